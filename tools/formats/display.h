#pragma once

#include "codec/game/record.h"

/// A slot as a player would see it.
namespace badegg {

/// What a player who looked at the slot now would see: "an Egg", `Slaking "SLAKING", level 100`. Safe to print.
std::string display_of(const AnyStored& record);

/// The header flags that are set, without "flags.".
std::vector<std::string> flags_of(const AnyStored& record);

}  // namespace badegg
