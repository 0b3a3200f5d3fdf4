#include "tools/recovery/play.h"

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"

namespace badegg::inline recovery {
namespace {

size_t lost_slots(const Copy& copy) {
  size_t lost = 0;
  for (const SlotRange& range : copy.save.layout->slot_ranges) {
    if (range.first.area > Area::box || !copy.gaps.overlaps(slots_in(copy.save, range))) continue;
    for (size_t index = 0; index < range.capacity; ++index) lost += touches(copy.gaps, copy.save, range, index) ? 1 : 0;
  }
  return lost;
}

}  // namespace

double time_bits(const Copy& newer, const Copy& older) {
  const std::optional<Trainer> now = trainer_of(newer), then = trainer_of(older);
  if (!now || !then) return 0;
  const Stretch time = play_time_in(*newer.save.layout);
  const double bits = now->seconds_played < then->seconds_played
                          ? price::kTimeBack
                          : price::sitting(now->seconds_played - then->seconds_played);
  return newer.is_sure(time) && older.is_sure(time) ? bits : std::min(bits, price::kFlip);
}

double pokemon_bits(const Copy& newer, const Copy& older) {
  const auto counted_again = [](Copy copy, const Copy& other) { return recount(copy, other), sightings_in(copy); };
  const std::vector<Sighting> ours = counted_again(newer, older), theirs = counted_again(older, newer);
  const Twins twins = pair_up(ours, theirs);
  const auto is_certain = [](const Sighting& one) { return one.is_sound && !one.is_doubtful; };
  const auto was_lost = [&](const Sighting& one) { return touches(older.gaps, older.save, *one.range, one.index); };
  const bool is_much_lost = lost_slots(older) > older.save.layout->slot_ranges[1].capacity;
  size_t setbacks = 0;
  for (size_t i = 0; i < ours.size(); ++i) {
    // The party lies just after the play time, so a power cut seldom falls between them.
    if (!is_certain(ours[i]) && !(twins[i] && ours[i].where.area == Area::party && is_legible(decrypt(ours[i].record))))
      continue;
    const auto is_clone = [&](const Sighting& one) {
      return &one != &ours[i] && is_certain(one) && is_same_pokemon(one, ours[i]) && !was_lost(one);
    };
    if (!twins[i]) {
      setbacks += !is_much_lost && !was_lost(ours[i]) && std::ranges::any_of(ours, is_clone) ? 1 : 0;
    } else if (const Sighting& twin = theirs[*twins[i]]; twin.is_sound && twin.record != ours[i].record) {
      setbacks += get(decrypt(ours[i].record), "experience") < get(decrypt(twin.record), "experience") ? 1 : 0;
    }
  }
  bool shows_all = lost_slots(newer) == 0 && newer.doubtful.empty();
  for (size_t i = 0; i < ours.size(); ++i) shows_all = shows_all && (ours[i].is_sound || twins[i]);
  for (size_t j = 0; shows_all && j < theirs.size() && theirs[j].where.area == Area::party; ++j)
    setbacks += is_certain(theirs[j]) && std::ranges::count(twins, j) == 0 ? 1 : 0;
  return setbacks == 0 ? 0 : price::kSetback + std::min(std::log2(setbacks), 2.0);  // One editor explains them all.
}

}  // namespace badegg::inline recovery
