#include "tools/recovery/play.h"

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"

namespace badegg {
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
  const auto is_lost_in = [](const Copy& copy, const Sighting& one) {
    return touches(copy.gaps, copy.save, *one.range, one.index);
  };
  const bool showed_most = lost_slots(older) <= older.save.layout->slot_ranges[1].capacity;
  bool shows_all = lost_slots(newer) == 0 && newer.doubtful.empty();
  size_t setbacks = 0, changes = 0;
  for (size_t i = 0; i < ours.size(); ++i) {
    const Sighting& one = ours[i];
    shows_all = shows_all && (one.is_sound || twins[i]);
    if (twins[i]) {
      const Sighting& twin = theirs[*twins[i]];
      if (!twin.is_sound || twin.record == one.record) continue;
      // The party lies just after the play time, so a power cut seldom falls between them.
      const AnyPlain now = decrypt(one.record);
      const bool is_telling = is_certain(one) || (one.where.area == Area::party && is_legible(now));
      setbacks += is_telling && now.get("experience") < decrypt(twin.record).get("experience") ? 1 : 0;
    } else if (is_certain(one) && !is_lost_in(older, one)) {
      const auto is_clone = [&](const Sighting& other) {
        return &other != &one && is_certain(other) && is_same_pokemon(other, one) && !is_lost_in(older, other);
      };
      setbacks += showed_most && std::ranges::any_of(ours, is_clone) ? 1 : 0;
      ++changes;
    }
  }
  for (size_t j = 0; j < theirs.size(); ++j) {
    if (!theirs[j].is_sound || is_lost_in(newer, theirs[j]) || std::ranges::count(twins, j) != 0) continue;
    setbacks += shows_all && theirs[j].where.area == Area::party ? 1 : 0;
    ++changes;
  }
  return setbacks == 0 ? 0 : price::setbacks(setbacks, changes);
}

}  // namespace badegg
