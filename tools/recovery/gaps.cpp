#include "tools/recovery/gaps.h"

#include <bitset>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/gen3_key.h"

namespace badegg::inline recovery {
namespace {

constexpr size_t kPage = 0x100, kCell = 32;

/// Erased bytes, and whole pages of any one byte. The games write many zeros, and seldom more than a few FF.
std::vector<Stretch> blank_runs(const Copy& copy, const Stretch& bounds) {
  std::vector<Stretch> runs;
  for (const Extent& extent : copy.save.extents) {
    const Stretch piece = bounds.within({extent.at, extent.size});
    const ByteView bytes = copy.save.contents;
    for (size_t at = piece.at, end = at; at < piece.end(); at = end) {
      const auto is_flipped = [&] {
        return is_blank(bytes.subspan(at, 1)) && std::popcount<uint8_t>(bytes[end] ^ bytes[at]) <= 2 &&
               filled_with(copy.bytes(piece.within({end + 1, 8})), bytes[at]);
      };
      while (end < piece.end() && (bytes[end] == bytes[at] || is_flipped())) ++end;
      const bool is_first = at == piece.at, is_last = end == piece.end();
      if (bytes[at] == 0xFF && (end - at >= kCell || ((is_first || is_last) && end - at >= 4)))
        runs.push_back({at, end - at});
      if (!is_blank(bytes.subspan(at, 1)) && end - at >= kPage) runs.push_back({at, end - at});
      if (bytes[at] != 0) continue;
      const size_t shift = extent.chip_at - extent.at;
      const size_t from = is_first ? at : at + -(at + shift) % kPage, to = is_last ? end : end - (end + shift) % kPage;
      if (from < end && to <= end && from < to) runs.push_back({from, to - from});
    }
  }
  return runs;
}

/// Whether even its header is noise, or is that of an empty slot. A few flipped bits do neither.
bool is_overwritten(const AnyStored& record) {
  if (remains_of(record) != Remains::noise) return false;
  const ByteView header = record.bytes().first(8);
  return record.generation() == III || std::popcount(load16(header, 4)) > 3 || std::ranges::count(header, 0) >= 7;
}

/// Of 32 random bytes about 30 differ. What the games write repeats itself more.
bool looks_random(ByteView cell) {
  std::bitset<256> seen;
  for (const uint8_t byte : cell) seen.set(byte);
  return seen.count() >= 24;
}

/// Neither its own fields nor its list bear a member of a Generation II list out.
bool is_wiped(const AnyStored& member) {
  const AnyPlain plain = decrypt(member);
  return get(plain, "species") != get(plain, "list_species") && !is_legible(plain) && !is_bad_clone(member);
}

class GapSearch {
 public:
  GapSearch(Copy& copy, const Copy& other) : copy_(copy), other_(other), save_(copy.save) {
    for (const Part& part : copy.parts) {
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
    for (const SlotRange& range : save_.layout->slot_ranges) {
      if (save_.generation() != II) break;
      if (range.first.area == Area::box) in_box(range);
      for (size_t index = 0; copy_.gaps.overlaps(slots_in(save_, range)) && index < range.capacity; ++index)
        fit_to_member(range, index);
    }
  }

 private:
  /// No checksum would show that the two ends of a Generation II record are of different Pokémon. A name has lost
  /// nothing if only blanks follow its terminator.
  void fit_to_member(const SlotRange& range, size_t index) {
    const std::vector<Extent> pieces = pieces_of(save_, range, index);
    if (const Stretch record = record_in(save_, range, index); copy_.gaps.overlaps(record))
      return copy_.gaps.add(record);
    for (const Extent& piece : {pieces[1], pieces[2]}) {
      const Stretch name = {piece.chip_at, piece.size};
      const Stretches lost = copy_.gaps.within(name);
      if (!lost.empty() && is_blank(copy_.bytes(*lost.begin())) &&
          is_terminated(copy_.bytes({name.at, lost.begin()->at - name.at}), *save_.charset))
        copy_.gaps.remove(name);
    }
  }

  /// Play changes a few bytes here and there, and noise all of a stretch.
  void outside_slots(const Part& part, ByteView expected) {
    const auto is_noise = [&](size_t at) {
      const Stretch cell = {at, kCell};
      if (!looks_random(copy_.bytes(cell))) return false;
      if (save_.generation() != II && slots_.overlaps(cell)) return copy_.gaps.overlaps(cell);
      size_t same = 0;
      for (size_t i = at; i < cell.end(); ++i) same += save_.contents[i] == expected[i] ? 1 : 0;
      return same <= 2;
    };
    for (size_t at = part.at, end = at; at + kCell <= part.end(); at = end += kCell) {
      while (end + kCell <= part.end() && is_noise(end)) end += kCell;
      if (end - at >= 3 * kCell) copy_.gaps.add(part.within({at - std::min(at, kCell), end - at + 2 * kCell}));
    }
  }

  /// Whether a Generation II list begins with random bytes, which name none of its records.
  bool is_noise(const SlotRange& range) const {
    size_t named = 0;
    for (size_t index = 0; index < range.capacity; ++index) {
      const AnyStored member = slot_at(save_, range, index).value();
      named += member.bytes().front() == member.bytes().back() ? 1 : 0;
    }
    return named <= 2 && looks_random(copy_.bytes({range.at, kCell}));
  }

  /// No checksum covers the boxes of Generation II, so there only what a list counts can be missed.
  void in_box(const SlotRange& range) {
    const std::vector<Stretch> runs = blank_runs(copy_, slots_in(save_, range));
    const Stretch head = {range.at, range.capacity + 2};
    const bool is_broken = !has_sound_count(save_, range);
    const bool has_no_head = is_broken && std::ranges::any_of(runs, [&](const Stretch& run) {
                               return run.size >= kCell && run.overlaps({range.at, 2});
                             });
    if (is_broken && is_noise(range)) copy_.gaps.add(head);
    const ByteView species = copy_.bytes(head).subspan(1);
    const size_t end_mark = std::ranges::find(species, 0xFF) - species.begin();
    std::vector<Stretch> counted;
    Stretches wiped;
    for (size_t index = 0; index < (end_mark <= range.capacity ? end_mark : length_of(save_, range)); ++index) {
      const AnyStored member = slot_at(save_, range, index).value();
      const Stretch record = record_in(save_, range, index);
      // Noise seldom begins or ends with a record.
      if (!is_broken && is_wiped(member)) wiped.add({record.at - 1, record.size + 2});
      if (is_bad_clone(member)) continue;
      // Past its terminator a name may rightly be blank.
      for (const Extent& piece : pieces_of(save_, range, index)) {
        if (piece.size > 1 && (piece.at == 0 || !is_terminated(copy_.bytes({piece.chip_at, 1}), *save_.charset)))
          counted.push_back(piece.at == 0 ? Stretch{piece.chip_at, piece.size} : Stretch{piece.chip_at + 1, 1});
      }
    }
    for (size_t index = 0; !wiped.empty() && index < length_of(save_, range); ++index) {
      const AnyPlain member = decrypt(slot_at(save_, range, index).value());
      const bool is_odd =
          !looks_played(member) || (!is_egg(member) && get(member, "species") != get(member, "list_species"));
      if (is_odd && wiped.overlaps(record_in(save_, range, index))) copy_.gaps.add(record_in(save_, range, index));
    }
    for (const Stretch& run : runs) {
      const auto is_hit = [&](const Stretch& piece) {
        return run.overlaps(piece) && run.at < piece.end() - (piece.size == 1 ? 1 : 0);
      };
      if (run.size >= kCell && (has_no_head || std::ranges::any_of(counted, is_hit))) copy_.gaps.add(run);
    }
  }

  /// A record that is sound has lost nothing, though the blank beside it seems to reach into it.
  void spare_sound_records(const Part& part) {
    for (const SlotRange& range : save_.layout->slot_ranges) {
      if (!copy_.gaps.overlaps(slots_in(save_, range).within(part))) continue;
      for (size_t index = 0; index < range.capacity; ++index) {
        const Stretch bytes = record_in(save_, range, index);
        if (!copy_.gaps.overlaps(bytes) || foreign_.overlaps(bytes)) continue;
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
    const bool is_unlike = has_other && count_flips(copy_.bytes(run), other_.bytes(run)) > kFewFlips;
    const bool is_in_slots = slots_.overlaps(run);
    if (save_.contents[run.at] != 0)
      return is_unlike || is_in_slots || run.size == part.size || (!has_other && run.size >= kPage);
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

  void in_slots(const SlotRange& range, const Part& part) {
    const Slots slots = uncleared_slots_on(save_, {range.first, range.capacity, range.at, std::nullopt});
    for (size_t index = 0; index < slots.size(); ++index) {
      const Extent slot = bytes_of_slot(save_, range, index);
      const Stretch bytes = part.within({slot.at, slot.size});
      if (slots[index] && !foreign_.overlaps({slot.at, slot.size}) && is_overwritten(*slots[index]))
        copy_.gaps.add(bytes);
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

bool is_bad_clone(const AnyStored& member) {
  const ByteView bytes = member.bytes();
  return filled_with(bytes.first(bytes.size() - 1), 0) && bytes.back() != 0;
}

void find_gaps(Survey& survey) {
  auto& [first, second] = survey.sides;
  std::vector<GapSearch> searches = {{first, second}, {second, first}};
  if (survey.earlier) searches.emplace_back(*survey.earlier, first.is_whole() ? first : second);
  // Noise shows by itself. A blank shows only against the other copy, so that must be known not to be noise.
  for (GapSearch& search : searches) search.for_noise();
  for (GapSearch& search : searches) search.for_blanks();
}

}  // namespace badegg::inline recovery
