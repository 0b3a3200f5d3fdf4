#include "tools/recovery/hidden_cut.h"

#include "tools/recovery/sightings.h"

namespace badegg {

void doubt_past_a_hidden_cut(Copy& copy, const Copy& other) {
  if (!copy.may_be_torn) return;
  const std::vector<Sighting> ours = sightings_in(copy);
  const std::vector<Sighting> witnesses = other.may_be_torn ? std::vector<Sighting>() : sightings_in(other);
  const auto bytes_of = [&](const Sighting& one) { return record_in(copy.save, *one.range, one.index); };
  size_t last_before = 0, first_after = SIZE_MAX;
  Stretches after;
  for (const Sighting& early : ours) {
    for (const Sighting& late : ours) {
      const auto is_it = [&](const Sighting& one) { return is_same_pokemon(one, late); };
      const auto holds_both = [&](const Part& part) {
        return part.is_sure && part.contains(bytes_of(early)) && part.contains(bytes_of(late));
      };
      if (early.identity != late.identity || bytes_of(early).at >= bytes_of(late).at || !is_it(early)) continue;
      if (std::ranges::any_of(copy.parts, holds_both) || std::ranges::count_if(witnesses, is_it) > 1) continue;
      last_before = std::max(last_before, bytes_of(early).at);
      first_after = std::min(first_after, bytes_of(late).at);
      after.add(bytes_of(late));
    }
  }
  if (last_before >= first_after) return;
  for (const Stretch& record : after) copy.doubtful.add(record);
}

}  // namespace badegg
