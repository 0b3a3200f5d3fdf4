#include "tools/recovery/gen2_cut.h"

#include <numeric>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/recovery/sightings.h"

namespace badegg {
namespace {

bool is_whole_list(const Save& save, const SlotRange& list) {
  const auto is_sound = [&](const std::optional<AnyStored>& member) {
    const AnyPlain plain = decrypt(member.value());
    const auto is_named = [&](FieldName field) {
      const AnyField& name = plain.layout().at(field);
      return is_terminated(plain.bytes().subspan(name.byte(), name.size()), *save.charset);
    };
    return is_legible(plain) && looks_played(plain) && is_named("nickname") && is_named("ot_name") &&
           (is_egg(plain) || plain.get("species") == plain.get("list_species"));
  };
  return has_sound_count(save, list) && std::ranges::all_of(slots_on(save, list), is_sound);
}

/// The save with the working copy in the place of the current box, if that is whole.
std::optional<Save> with_working_copy(const Copy& copy) {
  Save lent = copy.save;
  const SlotRange& box = current_box(lent);
  const Stretch banked = slots_in(lent, box), working = {gen2_layout(lent.layout->key).box_copy, banked.size};
  paste(lent.contents, banked.at, copy.bytes(working));
  return !copy.gaps.overlaps(working) && is_whole_list(lent, box) ? std::optional(lent) : std::nullopt;
}

/// The backup has no boxes of its own, but the working copy can stand in for what the current one has lost.
void part_with_boxes(Copy& older, const Copy& newest) {
  const SlotRange& current = current_box(older.save);
  const std::optional<Save> lent =
      newest.gaps.overlaps(slots_in(older.save, current)) ? with_working_copy(older) : std::nullopt;
  for (const SlotRange& range : older.save.layout->slot_ranges) {
    if (range.first.area == Area::box) older.gaps.add(slots_in(older.save, range));
  }
  if (!lent || length_of(*lent, current) == 0) return;
  older.save = *lent;
  older.gaps.remove(slots_in(older.save, current));
  older.doubtful.add(slots_in(older.save, current));
}

/// A box that was cut short begins as the working copy does, which has the rest. Other differences may be of play
/// that was never saved.
void finish_the_box(Copy& newest, Copy& older) {
  const SlotRange& box = current_box(newest.save);
  const Stretch banked = slots_in(newest.save, box);
  const bool is_whole = is_whole_list(newest.save, box);
  if (!is_whole) newest.doubtful.add(banked);
  const std::optional<Save> lent = with_working_copy(newest);
  if (!lent) return;
  const ByteView now = newest.bytes(banked), whole = ByteView(lent->contents).subspan(banked.at, banked.size);
  const size_t written = std::ranges::mismatch(now, whole).in1 - now.begin();
  const size_t unwritten =
      std::inner_product(now.begin(), now.end(), whole.begin(), 0, std::plus(), std::not_equal_to());
  const bool is_cut_short = written >= box.capacity + 2 || (written != 0 && !is_whole);
  if (!is_cut_short || unwritten <= 2 * kFewFlips) return;
  const std::vector<Sighting> before = sightings_in(newest);
  newest.save = *lent;
  newest.gaps.remove(banked);
  const std::vector<Sighting> after = sightings_in(newest);
  // Two Pokémon may begin alike, up to the trainer's ID.
  const auto is_spliced = [&](const Sighting& one) { return one.bytes.at + 8 < banked.at + written; };
  for (const Sighting& one : before) {
    if (one.is_sound && !is_spliced(one) && std::ranges::count(after, one.identity, &Sighting::identity) == 0)
      older.strays.push_back({one.record, {}, one.bytes.at});
  }
  newest.mends.push_back({0, {}, "take the current box from its working copy", 1});
}

/// Data that were cut short end as the backup does. If that begins inside the party, its list and its names no longer
/// go with its records, so they are given up from that member on.
void give_up_unwritten_party(Copy& newest, const Copy& older) {
  const SlotRange& party = newest.save.layout->slot_ranges[0];
  const Stretch list = slots_in(newest.save, party);
  if (!older.parts[0].is_sure) return newest.doubtful.add(list);
  const auto is_new = [&](size_t at) {  // One bit alone may have flipped.
    return !newest.gaps.overlaps({at, 1}) && newest.save.contents[at] != older.save.contents[at] &&
           count_flips(newest.bytes({at - 4, 5}), older.bytes({at - 4, 5})) > 1;
  };
  size_t cut = newest.parts[0].end();
  while (cut > list.at && !is_new(cut - 1)) --cut;
  const Stretch head = {list.at, party.capacity + 2};
  const Slots now = slots_on(newest.save, party), then = slots_on(older.save, party);
  const auto is_same = [](const std::optional<AnyStored>& a, const std::optional<AnyStored>& b) {
    const Identity one = identity_of(decrypt(a.value())), other = identity_of(decrypt(b.value()));
    return std::popcount(one[1] ^ other[1]) + std::popcount(one[2] ^ other[2]) <= 1 &&
           a->bytes().back() == b->bytes().back();
  };
  size_t written = std::ranges::mismatch(now, then, is_same).in1 - now.begin();
  if (cut <= list.at || cut > list.end() || written == now.size()) return;
  while (written < party.capacity && record_in(newest.save, party, written).end() <= cut) ++written;
  if (written < length_of(newest.save, party)) {
    cut = record_in(newest.save, party, written).at;
    newest.gaps.add({head.at, 1});
    newest.gaps.add({head.at + 1 + written, head.size - 1 - written});
  }
  newest.gaps.add({cut, list.end() - cut});
}

}  // namespace

void settle_gen2_cut(Copy& newest, Copy& older) {
  const Part& data = newest.parts[0];
  // A save that was cut short still has the checksum of the one before, and may have been mended to fit that.
  const bool is_finished =
      !newest.may_be_torn ||
      (data.is_sure && !data.checksums.empty() && (newest.mends.empty() || data.checksums != older.parts[0].checksums));
  newest.may_be_torn = !is_finished;
  older.may_be_torn = false;
  const AnyField& current = data_field(*newest.save.layout, "current_box");
  if (newest.gaps.overlaps(stretch_of(current)))
    paste(newest.save.contents, current.byte(), older.bytes(stretch_of(current)));
  if (!is_finished) finish_the_box(newest, older);
  if (!is_finished && data.is_sure) newest.doubtful.add(slots_in(newest.save, newest.save.layout->slot_ranges[0]));
  if (!is_finished && !data.is_sure && !data.has_only_flips) give_up_unwritten_party(newest, older);
  part_with_boxes(older, newest);
}

}  // namespace badegg
