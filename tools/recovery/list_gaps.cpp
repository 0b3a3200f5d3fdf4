#include "tools/recovery/list_gaps.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/recovery/textures.h"

namespace badegg {
namespace {

/// A member begins with its record's species, and ends with the one that its list gives.
bool is_named(const AnyStored& member) { return member.bytes().front() == member.bytes().back(); }

/// Whether a list begins with random bytes, which name none of its records but by chance.
bool has_noise_for_a_head(const Copy& copy, const SlotRange& box) {
  size_t named = 0;
  for (size_t index = 0; index < box.capacity; ++index)
    named += is_named(slot_at(copy.save, box, index).value()) ? 1 : 0;
  return named <= 2 && looks_random(copy.bytes({box.at, kCell}));
}

/// Members that neither their own fields nor the list bear out. Noise seldom begins or ends with a record, so their
/// neighbours go too if they are odd.
void add_overwritten(Stretches& gaps, const Save& save, const SlotRange& box) {
  const Slots members = slots_on(save, box);
  const auto is_noise = [&](size_t index) {
    if (index >= members.size()) return false;
    const AnyStored& member = members[index].value();
    return !is_named(member) && !is_legible(decrypt(member)) && !is_bad_clone(member);
  };
  for (size_t index = 0; index < members.size(); ++index) {
    if (!is_noise(index) && !is_noise(index - 1) && !is_noise(index + 1)) continue;
    const AnyPlain plain = decrypt(members[index].value());
    if (!looks_played(plain) || (!is_egg(plain) && !is_named(*members[index]))) gaps.add(record_in(save, box, index));
  }
}

/// The bytes that cannot be blank in a sound list: each record, and the start of each name.
std::vector<Stretch> counted_in(const Copy& copy, const SlotRange& box) {
  const ByteView species = copy.bytes({box.at + 1, box.capacity + 1});
  const size_t end_mark = std::ranges::find(species, 0xFF) - species.begin();
  std::vector<Stretch> counted;
  for (size_t index = 0; index < (end_mark <= box.capacity ? end_mark : length_of(copy.save, box)); ++index) {
    if (is_bad_clone(slot_at(copy.save, box, index).value())) continue;
    const std::vector<Piece> pieces = pieces_of(copy.save, box, index);
    counted.push_back({pieces[0].at, pieces[0].size});
    for (const Piece& name : {pieces[1], pieces[2]}) {
      if (!is_terminated(copy.bytes({name.at, 1}), *copy.save.charset)) counted.push_back({name.at, 1});
    }
  }
  return counted;
}

Stretches gaps_in(const Copy& copy, const SlotRange& box) {
  Stretches gaps;
  std::vector<Stretch> counted = counted_in(copy, box);
  if (has_sound_count(copy.save, box)) {
    add_overwritten(gaps, copy.save, box);
  } else {
    if (has_noise_for_a_head(copy, box)) gaps.add({box.at, box.capacity + 2});
    counted.push_back({box.at, 2});
  }
  const auto has_blank_end = [&](const Stretch& bytes) {
    return is_blank(copy.bytes({bytes.at, 1})) || is_blank(copy.bytes({bytes.end() - 1, 1}));
  };
  if (std::ranges::none_of(counted, has_blank_end)) return gaps;
  std::vector<Stretch> runs = blank_runs(copy, slots_in(copy.save, box));
  std::erase_if(runs, [](const Stretch& run) { return run.size < kCell; });
  // Without its head, a list may have counted any slot.
  const bool has_no_head = !has_sound_count(copy.save, box) && !runs.empty() && runs[0].overlaps({box.at, 2});
  for (const Stretch& run : runs) {
    if (has_no_head || std::ranges::any_of(counted, [&](const Stretch& bytes) { return run.overlaps(bytes); }))
      gaps.add(run);
  }
  return gaps;
}

/// No checksum would show that the two ends of a record are of different Pokémon. A name has lost nothing if only
/// blanks follow its terminator.
void fit_to_member(Copy& copy, const SlotRange& range, size_t index) {
  const std::vector<Piece> pieces = pieces_of(copy.save, range, index);
  const Stretch record = record_in(copy.save, range, index);
  if (copy.gaps.overlaps(record)) return copy.gaps.add(record);
  for (const Piece& piece : {pieces[1], pieces[2]}) {
    const Stretch name = {piece.at, piece.size};
    const Stretches lost = copy.gaps.within(name);
    if (!lost.empty() && is_blank(copy.bytes(*lost.begin())) &&
        is_terminated(copy.bytes({name.at, lost.begin()->at - name.at}), *copy.save.charset))
      copy.gaps.remove(name);
  }
}

}  // namespace

void find_list_gaps(std::array<Copy, 2>& copies) {
  for (const SlotRange& range : copies[0].save.layout->slot_ranges) {
    const Stretches gaps = range.first.area == Area::box ? gaps_in(copies[0], range) : Stretches();
    for (Copy& copy : copies) {
      for (const Stretch& gap : gaps) copy.gaps.add(gap);
      if (!copy.gaps.overlaps(slots_in(copy.save, range))) continue;
      for (size_t index = 0; index < range.capacity; ++index) fit_to_member(copy, range, index);
    }
  }
}

bool is_bad_clone(const AnyStored& member) {
  const ByteView bytes = member.bytes();
  return filled_with(bytes.first(bytes.size() - 1), 0) && bytes.back() != 0;
}

}  // namespace badegg
