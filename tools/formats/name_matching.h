#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "codec/game/tables.h"

/// Matching the names that people type against the names in the tables.
namespace badegg {

/// Lower case, without spaces and punctuation, and typable on any keyboard: "Poké Ball" becomes "pokeball".
std::string folded(std::string_view name);

/// Every id that has this name, once folded.
std::vector<uint32_t> ids_named(Names names, std::string_view name);

/// ` (did you mean "Slaking"?)`, or nothing if no candidate is near. Where there are only a few, all of them.
std::string suggestion(std::string_view typed, const std::vector<std::string_view>& candidates);

}  // namespace badegg
