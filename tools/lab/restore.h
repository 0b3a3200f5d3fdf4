#pragma once

#include "codec/save/copies.h"

namespace badegg::inline lab {

/// Undoes the damage to each part whose own checksum then holds again. Returns what it did, in words.
std::vector<std::string> restore_parts(Copy& copy, const std::vector<Copy>& others);

}  // namespace badegg::inline lab
