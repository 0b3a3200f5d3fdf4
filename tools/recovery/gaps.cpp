#include "tools/recovery/gaps.h"

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/gen3_key.h"
#include "tools/recovery/list_gaps.h"
#include "tools/recovery/textures.h"

namespace badegg {
namespace {

/// Whether even its header is noise, or is that of an empty slot. A few flipped bits do neither.
bool is_overwritten(const AnyStored& record) {
  if (remains_of(record) != Remains::noise) return false;
  const ByteView header = record.bytes().first(8);
  return record.generation() == III || std::popcount(load16(header, 4)) > 3 || std::ranges::count(header, 0) >= 7;
}

class GapSearch {
 public:
  GapSearch(Copy& copy, const Copy& other) : copy_(copy), other_(other), save_(copy.save) {
    const bool is_there = copy.is_there();
    for (const Part& part : copy.parts) {
      if (!part.is_sure && !is_there) copy.gaps.add(part);
      if (!part.is_sure && !copy.gaps.contains(part)) failing_.push_back(part);
    }
    for (const SlotRange& range : save_.layout->slot_ranges) {
      if (!failing_.empty() && range.first.area <= Area::box) slots_.add(slots_in(save_, range));
    }
  }

  void for_noise() {
    const Bytes expected = failing_.empty() ? Bytes() : rekeyed(other_, copy_);
    for (const Part& part : failing_) {
      for (const SlotRange& range : save_.layout->slot_ranges) {
        if (save_.generation() != II && slots_in(save_, range).overlaps(part)) in_slots(range, part);
      }
      outside_slots(part, expected);
    }
  }

  void for_blanks() {
    for (const Part& part : failing_) {
      for (const Stretch& run : blank_runs(copy_, part)) {
        if (is_gap(run, part)) copy_.gaps.add(run);
      }
    }
    for (const Part& part : failing_) spare_sound_records(part);
    for (const Extent& extent : save_.extents) {
      const size_t present = save_.chip.period < save_.chip.size ? save_.chip.size : save_.chip.present;
      const size_t left = std::min(extent.size, present - std::min(present, extent.chip_at));
      // Japanese Crystal's second 32 KiB hold only the trainer's gender.
      if (save_.generation() != II || present < 0x8000) copy_.gaps.add({extent.at + left, extent.size - left});
    }
  }

 private:
  /// Play changes a few bytes here and there, and noise all of a stretch.
  void outside_slots(const Part& part, ByteView expected) {
    const auto is_noise = [&](size_t at) {
      const Stretch cell = {at, kCell};
      if (!looks_random(copy_.bytes(cell))) return false;
      if (save_.generation() != II && slots_.overlaps(cell)) return copy_.gaps.overlaps(cell);
      // From Generation III on, the games keep some random or encrypted data of their own.
      if (save_.generation() != II && looks_random(expected.subspan(at, kCell))) return false;
      size_t same = 0;
      for (size_t i = at; i < cell.end(); ++i) same += save_.contents[i] == expected[i] ? 1 : 0;
      return same <= 2;
    };
    for (size_t at = part.at, end = at; at + kCell <= part.end(); at = end += kCell) {
      while (end + kCell <= part.end() && is_noise(end)) end += kCell;
      if (end - at >= 3 * kCell) copy_.gaps.add(part.within({at - std::min(at, kCell), end - at + 2 * kCell}));
    }
  }

  /// Whether the other copy has all of these bytes that lie in no gap.
  bool is_all_backed(const Stretch& bytes) const {
    Stretches rest;
    rest.add(bytes);
    for (const Stretch& gap : copy_.gaps) rest.remove(gap);
    return rest.empty() || (!other_.gaps.overlaps(bytes) && std::ranges::none_of(rest, [&](const Stretch& run) {
             return differs(save_, other_.save, run.at, run.size);
           }));
  }

  /// A record that is sound has lost nothing, though the blank beside it seems to reach into it.
  void spare_sound_records(const Part& part) {
    for (const SlotRange& range : save_.layout->slot_ranges) {
      if (!copy_.gaps.overlaps(slots_in(save_, range).within(part))) continue;
      for (size_t index = 0; index < range.capacity; ++index) {
        const Stretch bytes = record_in(save_, range, index);
        // A record of Generation II only looks sound, as noise may. The backup has it better if the rest agrees.
        if (!copy_.gaps.overlaps(bytes) || foreign_.overlaps(bytes) ||
            (save_.generation() == II && is_all_backed(bytes)))
          continue;
        const AnyStored record = slot_at(save_, range, index).value();
        const bool has_pid =
            save_.generation() < IV || !is_blank(record.bytes().first(2)) || !copy_.gaps.overlaps({bytes.at, 2});
        if (save_.generation() == II ? looks_played(decrypt(record)) : is_sound(record) && has_pid)
          copy_.gaps.remove(bytes);
      }
    }
  }

  bool is_gap(const Stretch& run, const Part& part) const {
    const bool has_other = !other_.gaps.overlaps(run) && (other_.is_sure(run) || !is_blank(other_.bytes(run)));
    const size_t flips = has_other ? count_flips(copy_.bytes(run), other_.bytes(run)) : 0;
    const bool has_taken_the_footer = part.checksums.empty() && run.end() == part.end();
    const bool is_unlike = flips > (has_taken_the_footer && other_.is_sure(run) ? 0 : kFewFlips);
    const bool is_in_slots = slots_.overlaps(run);
    if (save_.contents[run.at] != 0) {  // A chip is erased by the page, and the game's own FF end anywhere.
      const bool ends_a_page =
          run.end() == part.end() || (save_.chip_offset(run.end() - 1).value_or(0) + 1) % kPage <= 2;
      return is_unlike || is_in_slots || run.size == part.size || (!has_other && run.size >= kPage && ends_a_page);
    }
    if (is_unlike && (run.size >= kPage || part.checksums.empty() || !is_in_slots)) return true;
    if (run.contains(play_time_in(*save_.layout)) || run.contains(record_in(save_, save_.layout->slot_ranges[0], 0)))
      return true;
    if (save_.generation() >= IV && is_in_slots) return run.size >= kCell;
    // Zeros are an empty slot in Generation III, and a list's unused end in II. Where every footer is lost, nothing
    // speaks against zeros that both copies have.
    const bool has_footers = std::ranges::any_of(copy_.parts, [](const Part& one) { return !one.checksums.empty(); });
    if (!has_footers && !other_.gaps.overlaps(run) && filled_with(other_.bytes(run), 0)) return false;
    return (is_in_slots && run.size >= kCell && (part.checksums.empty() || !has_other)) || run.size == part.size;
  }

  /// One record of noise in a hundred has a header like a real one, so those amid others are taken too.
  void in_slots(const SlotRange& range, const Part& part) {
    const Slots slots = uncleared_slots_on(save_, {range.first, range.capacity, range.at, std::nullopt});
    std::vector<bool> is_lost;
    for (const std::optional<AnyStored>& slot : slots) is_lost.push_back(slot && is_overwritten(*slot));
    const auto has_lost_beside = [&](size_t index, ptrdiff_t step) {
      const size_t next = index + step, after = next + step;
      return next >= slots.size() ? range.first.area == Area::box
                                  : is_lost[next] || (after < slots.size() && is_lost[after]);
    };
    for (size_t index = 0; index < slots.size(); ++index) {
      const Stretch slot = bytes_of_slot(save_, range, index);
      const bool is_amid_noise = has_lost_beside(index, -1) && has_lost_beside(index, 1) && slots[index] &&
                                 remains_of(*slots[index]) == Remains::noise;
      if ((is_lost[index] || is_amid_noise) && !foreign_.overlaps(slot)) copy_.gaps.add(part.within(slot));
    }
  }

  Copy& copy_;
  const Copy& other_;
  const Save& save_;
  const Stretches foreign_ = copy_.gaps;  ///< Sectors that hold another save's sections.
  std::vector<Part> failing_;
  Stretches slots_;
};

}  // namespace

void find_gaps(Survey& survey) {
  auto& [first, second] = survey.sides;
  std::vector<GapSearch> searches = {{first, second}, {second, first}};
  if (survey.earlier) searches.emplace_back(*survey.earlier, first.is_whole() ? first : second);
  // Noise shows by itself. A blank shows only against the other copy, so that must be known not to be noise.
  for (GapSearch& search : searches) search.for_noise();
  for (GapSearch& search : searches) search.for_blanks();
  if (first.save.generation() == II) find_list_gaps(survey.sides);
}

}  // namespace badegg
