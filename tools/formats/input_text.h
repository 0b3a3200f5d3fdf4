#pragma once

#include "tools/formats/input.h"

/// Inputs in words, for people.
namespace badegg {

/// "Generation III save of Emerald".
std::string describe(const Input& input);

/// "box:3:12", "0x454EC (party:1)", or nothing for a loose record.
std::string place_of(const LocatedRecord& located);

/// What to say instead of "nothing is wrong", where not everything could be looked at. Else nothing.
std::string caveat_about(const Input& input);

}  // namespace badegg
