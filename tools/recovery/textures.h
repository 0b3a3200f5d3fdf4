#pragma once

#include "tools/recovery/copy.h"

/// What bytes look like once something other than the game has written them.
namespace badegg {

/// The least that a chip writes, and the least in which noise can be told.
inline constexpr size_t kPage = 0x100, kCell = 32;

/// Erased bytes, and whole pages of any one byte. The games write many zeros, and seldom more than a few FF.
std::vector<Stretch> blank_runs(const Copy& copy, const Stretch& bounds);

bool looks_random(ByteView cell);

}  // namespace badegg
