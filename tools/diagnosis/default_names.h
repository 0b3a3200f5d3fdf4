#pragma once

#include "codec/game/record.h"

/// What the games call a Pokémon until it gets a nickname.
namespace badegg {

/// A name in the game's own codes, with `kEndOfName` for the terminator of any generation. Generation V's
/// are given as those of IV, so that one model of spelling serves both.
using Codes = std::vector<uint16_t>;
inline constexpr uint16_t kEndOfName = 0xFFFF;

Codes codes_of(const AnyPlain& record, const AnyField& text);
uint16_t stored_code(Generation generation, uint16_t code);

/// The name of a stored species index, terminated. It is in Japanese for that language and in English for all others,
/// and empty for an unknown species, or in Japanese for one that is new in Generation V.
const Codes& species_name(Generation generation, uint32_t species, uint32_t language);

/// That of the record's species and language, or of an egg from Generation IV on.
const Codes& default_name(const AnyPlain& record);

}  // namespace badegg
