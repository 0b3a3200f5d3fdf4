#pragma once

#include "tools/recovery/copy.h"

/// Parts, slots and games, as people are told of them.
namespace badegg {

/// "slot A", "the backup", ...
std::string copy_name(Generation generation, CopyId copy);

/// "section 3 of slot A".
std::string part_text(const Copy& copy, size_t number);

/// What else than Pokémon lies in these bytes of a part: "the trainer and the Pokédex". Empty for the boxes alone.
std::string contents_text(const Save& save, const Stretches& bytes);

/// The slots that these bytes touch: "box:1:1 to box:2:20, daycare:1".
std::string slots_text(const Save& save, const Stretches& bytes);
std::string slots_text(const Save& save, const Stretch& bytes);

/// "the party" or "box 3".
std::string list_text(const SlotRange& range);

/// "the game of RED (ID 1234, played 262:10, 367 Pokémon)".
std::string game_text(const Copy& copy);

}  // namespace badegg
