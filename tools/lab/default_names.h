#pragma once

#include "codec/game/record.h"

/// What the games call a Pokémon until it gets a nickname.
namespace badegg::inline lab {

/// A name in the game's own codes, with `kEndOfName` for the terminator of either generation.
using Codes = std::vector<uint16_t>;
inline constexpr uint16_t kEndOfName = 0xFFFF;

Codes codes_of(const AnyPlain& record, const AnyField& text);

/// The name of a stored species index, terminated. It is in Japanese for that language and in English for all others,
/// and empty for an unknown species.
const Codes& species_name(Generation generation, uint32_t species, uint32_t language);

/// That of the record's species and language, or of a Generation IV egg.
const Codes& default_name(const AnyPlain& record);

}  // namespace badegg::inline lab
