#pragma once

#include <optional>

#include "codec/base/bytes.h"

namespace badegg {

/// A save that was read over a dirty contact has one bit the same in every byte. Returns that bit, if the other seven
/// spell the marks of a save.
std::optional<unsigned> stuck_bit_of(ByteView image);

}  // namespace badegg
