#pragma once

#include <cstddef>

#include "codec/record/refusal.h"

namespace badegg {

/// For an input, and for what it inflates to.
inline constexpr size_t kMaxInputBytes = size_t{64} << 20;
inline constexpr size_t kMaxJsonDepth = 32;
inline constexpr size_t kMaxJsonKeys = 1000;  ///< In one object.

inline void require_within_limit(size_t bytes, const char* what = "the input is") {
  if (bytes > kMaxInputBytes) throw Refusal(std::string(what) + " larger than the limit of 64 MiB");
}

}  // namespace badegg
