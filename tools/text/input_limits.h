#pragma once

#include <cstddef>

#include "tools/text/refusal.h"

namespace badegg {

/// For an input, and for what it inflates to.
inline constexpr size_t kMaxInputBytes = size_t{64} << 20;
inline constexpr size_t kMaxJsonDepth = 32;
inline constexpr size_t kMaxJsonKeys = 1000;  ///< In one object.

// These bound the memory that an input can take. 64 MiB of what decode prints has at most 5.5 million values.
inline constexpr size_t kMaxJsonValues = 6'500'000;
inline constexpr size_t kMaxHexLines = 4'000'000;
inline constexpr size_t kMaxRecords = 500'000;  ///< In a text.

inline void require_at_most(size_t limit, size_t count, const char* things) {
  if (count > limit) throw Refusal("there are more than the limit of " + std::to_string(limit) + " " + things);
}

inline constexpr const char* kWhatItUnpacksTo = "what the input unpacks to is";

inline void require_within_limit(size_t bytes, const char* what = "the input is") {
  if (bytes > kMaxInputBytes) throw Refusal(std::string(what) + " larger than the limit of 64 MiB");
}

/// `room` is what is left of that limit.
inline void require_room(size_t size, size_t room) {
  if (size > room) require_within_limit(SIZE_MAX, kWhatItUnpacksTo);
}

}  // namespace badegg
