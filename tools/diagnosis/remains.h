#pragma once

#include "codec/game/record.h"

/// What is left of a record, whether or not a checksum vouches for it.
namespace badegg {

enum class Remains : uint8_t {
  nothing,  ///< An empty slot, perhaps with a few bits flipped, or one that is erased.
  pokemon,  ///< Sound, or damaged but still recognisable.
  noise,    ///< It may have been a Pokémon: one wrong bit in a Generation IV checksum turns all the data to noise.
};

Remains remains_of(const AnyStored& record);

/// A Pokémon that the game reads as one, and whose checksum holds.
bool is_sound(const AnyStored& record);

/// Whether its checksum fails, or the game has marked it. Nothing else makes a record damaged, however odd it is.
bool is_damaged(const AnyStored& record);

/// Generation III leaves its header unencrypted. One part of it may be damaged.
bool has_gen3_header(ByteView record);

/// A Generation III party record as some ROM hacks keep it: in plain form, with no checksum.
bool is_left_unencrypted(ByteView record);

/// As much of `title_of` as can be believed: `the damaged Slaking "SLAKING"`.
std::string mention_of(const AnyStored& record);

}  // namespace badegg
