#pragma once

#include "codec/save/slots.h"

/// Which Pokémon a record is, even when it is damaged.
namespace badegg::inline lab {

enum class Remains : uint8_t {
  nothing,  ///< An empty slot, perhaps with a few bits flipped, or one that is erased.
  pokemon,  ///< Sound, or damaged but still recognisable.
  noise,    ///< It may have been a Pokémon: one wrong bit in a Generation IV checksum turns all the data to noise.
};

Remains remains_of(const AnyStored& record);

/// A Pokémon that the game reads as one.
bool is_sound(const AnyStored& record);
std::vector<LocatedRecord> sound_among(std::vector<LocatedRecord> records);

/// The same PID and trainer (in Generation II, DVs and trainer), or nearly the same bytes.
bool is_same_pokemon(const AnyStored& a, const AnyStored& b);

/// Those of `wanted` that `held` lacks. Each record of `held` answers for one, so clones count.
std::vector<LocatedRecord> missing_from(std::vector<LocatedRecord> held, std::vector<LocatedRecord> wanted);

/// `Slaking "SLAKING"`. Safe to print.
std::string title_of(const AnyStored& record);

/// The same for a record that may be damaged, with its slot.
std::string mention_of(const LocatedRecord& located);

}  // namespace badegg::inline lab
