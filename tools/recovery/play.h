#pragma once

#include "tools/recovery/copy.h"

/// The price of the play that a history implies between its two saves.
namespace badegg {

double time_bits(const Copy& newer, const Copy& older);

/// For each Pokémon that loses experience, is cloned, or leaves the party for no box.
double pokemon_bits(const Copy& newer, const Copy& older);

}  // namespace badegg
