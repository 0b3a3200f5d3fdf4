#pragma once

#include "tools/recovery/copy.h"

namespace badegg {

/// A power cut leaves a Pokémon that was moved both before and after it. Where the signs of a cut would be lost, and
/// one cut explains every Pokémon that is seen twice, the later sightings become doubtful. A player's clones seldom
/// line up so.
void doubt_past_a_hidden_cut(Copy& copy, const Copy& other);

}  // namespace badegg
