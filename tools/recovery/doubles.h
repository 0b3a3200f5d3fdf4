#pragma once

#include "tools/recovery/sightings.h"

/// A copy that is part one save and part another shows a Pokémon that moved at both of its places. So does a clone.
namespace badegg {

/// Two sightings, by number, that may be of one Pokémon.
struct Double {
  size_t stale, fresh;
  bool is_sure;  ///< The older save shows all its slots, has the stale one, and lacks the fresh one.
};

/// `theirs` are the sightings in `older`. The fresh one gets the twin of the stale, if it is damaged or that is sure.
std::vector<Double> doubles_in(const Copy& copy, const std::vector<Sighting>& ours, const Copy* older,
                               const std::vector<Sighting>& theirs, Twins& twins);

}  // namespace badegg
