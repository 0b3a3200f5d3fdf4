#include "tools/recovery/play.h"

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"

namespace badegg {

double time_bits(const Copy& newer, const Copy& older) {
  const std::optional<Trainer> now = trainer_of(newer), then = trainer_of(older);
  if (!now || !then) return 0;
  const Stretch time = play_time_in(*newer.save.layout);
  double bits = now->seconds_played < then->seconds_played ? price::kTimeBack
                                                           : price::sitting(now->seconds_played - then->seconds_played);
  for (const Copy* copy : {&newer, &older}) {
    // Where a gap explains why the checksum fails, a wrong time takes another harm.
    const Part& part = *std::ranges::find_if(copy->parts, [&](const Part& one) { return one.overlaps(time); });
    if (!part.is_sure) bits = std::min(bits, price::kFieldHit + (copy->gaps.overlaps(part) ? price::kAnyFlip : 0));
  }
  return bits;
}

double pokemon_bits(const Copy& newer, const Copy& older) {
  const auto counted_again = [](Copy copy, const Copy& other) { return recount(copy, other), sightings_in(copy); };
  const std::vector<Sighting> ours = counted_again(newer, older), theirs = counted_again(older, newer);
  const Twins twins = pair_up(ours, theirs);
  const auto is_certain = [](const Sighting& one) { return one.is_sound && !one.is_doubtful; };
  const auto is_lost_in = [](const Copy& copy, const Sighting& one) {
    return touches(copy.gaps, copy.save, *one.range, one.index);
  };
  const bool showed_most = lost_slots(older) <= older.save.layout->slot_ranges[1].capacity;
  bool shows_all = lost_slots(newer) == 0 && newer.doubtful.empty();
  size_t departures = 0, setbacks = 0, damaged = 0, clones = 0, changes = 0;
  for (size_t i = 0; i < ours.size(); ++i) {
    const Sighting& one = ours[i];
    shows_all = shows_all && (one.is_sound || twins[i]);
    const auto twin = twins[i] ? std::next(theirs.begin(), static_cast<ptrdiff_t>(*twins[i]))
                               : std::ranges::find(theirs, one.identity, &Sighting::identity);
    // The party lies just after the play time, so a power cut seldom falls between them.
    if (twin != theirs.end() && twin->identity[0] == one.identity[0] && twin->record != one.record &&
        (one.where.area == Area::party || (twins[i] && !one.is_doubtful))) {
      const AnyPlain now = decrypt(one.record), then = decrypt(twin->record);
      if (is_legible(now) && is_legible(then) && now.get("experience") < then.get("experience"))
        (one.is_sound && twin->is_sound ? setbacks : damaged) += 1;
    }
    if (!twins[i] && is_certain(one) && !is_lost_in(older, one)) {
      const auto is_clone = [&](const Sighting& other) {
        return &other != &one && is_certain(other) && is_same_pokemon(other, one);
      };
      const auto had_a_lost_slot = [&](const Sighting& other) { return is_clone(other) && is_lost_in(older, other); };
      clones +=
          showed_most && std::ranges::any_of(ours, is_clone) && std::ranges::none_of(ours, had_a_lost_slot) ? 1 : 0;
      ++changes;
    }
  }
  for (size_t j = 0; j < theirs.size(); ++j) {
    if (!theirs[j].is_sound || is_lost_in(newer, theirs[j]) || std::ranges::count(twins, j) != 0) continue;
    if (shows_all && theirs[j].where.area == Area::party) {
      // If the boxes that are taken for the older ones have it, they are rather the newer.
      const auto is_boxed = [&](const Sighting& other) {
        return other.where.area == Area::box && is_same_pokemon(other, theirs[j]);
      };
      ++(std::ranges::any_of(theirs, is_boxed) ? setbacks : departures);
    }
    ++changes;
  }
  const auto bits_of = [&](size_t count) { return count == 0 ? 0 : price::setbacks(count, changes); };
  return (departures != 0 ? price::kDeparture : 0) + (setbacks == 0 && damaged != 0 ? price::kFieldHit : 0) +
         std::min(bits_of(setbacks + clones), newer.may_be_torn ? bits_of(setbacks) + price::kTorn : INFINITY);
}

}  // namespace badegg
