#pragma once

#include "tools/recovery/copy.h"

namespace badegg {

/// The contents of `donor`, fit to be mixed with those of `copy`. Emerald, FireRed and LeafGreen encrypt the money, the
/// bag and the like under a key that differs from one save to the next.
Bytes rekeyed(const Copy& donor, const Copy& copy);

/// Whether a key is repeated where that game repeats it.
bool shows_the_key_of(Game game, const Copy& copy);

/// Whether the key is lost, with all that repeats it. The money is then a guess.
bool has_lost_its_key(const Copy& copy);

}  // namespace badegg
