#pragma once

#include "codec/save/copies.h"

namespace badegg::inline lab {

/// Undoes the damage to each part whose own checksum then holds again. Returns what it did to each copy, in words.
std::vector<std::vector<std::string>> restore_parts(std::vector<Copy>& copies);

}  // namespace badegg::inline lab
