#pragma once

#include "tools/recovery/rebuild.h"
#include "tools/recovery/sightings.h"

/// The half of a rebuild that is about bytes, and not about who the Pokémon are.
namespace badegg {

/// Fills the gaps from the older copy, or else as a new game has them, counts the lists again, and says what that
/// costs.
void restock(Rebuilt& rebuilt, const Copy* older);

/// A sound record whose names or party part lay in a gap has got those of whoever had its slot before. This gives it
/// its own: those of `twin`, or else a new party part and the trainer's name.
AnyStored with_its_own_trimmings(const Copy& copy, const Sighting& one, const Sighting* twin);

/// Gives a save that has lost its trainer the one who caught most of its Pokémon.
void name_the_trainer(Rebuilt& rebuilt);

}  // namespace badegg
