#pragma once

#include <cstddef>
#include <cstdint>

#include "codec/base/generation.h"

namespace badegg {

/// From this many bytes on, a separate output is better off bypassing the cache.
inline constexpr size_t kStreamingBytes = size_t{16} << 20;

/// Consecutive box records of Generation III, IV or V. `to` is `from`, or does not overlap it; neither need be aligned.
struct Boxes {
  Generation generation;
  const uint8_t* from;
  uint8_t* to;
  uint8_t* checksum_ok;  ///< Gets 0 or 1 for each record.
  size_t count;
  size_t streaming_from = kStreamingBytes;  ///< At least 4096.
};

/// Converts between the stored and plain forms with the widest vectors that the processor has. Headers are copied
/// as they are, and their flags ignored. Returns how many checksums failed. Allocates nothing.
size_t convert_boxes(Direction direction, const Boxes& boxes);

/// The same for one record, without the cost of a batch. Returns whether its checksum holds.
bool convert_box(Direction direction, Generation generation, const uint8_t* from, uint8_t* to);

/// `convert_boxes` by the core, a record at a time: what the vector kernels are tested against.
size_t convert_boxes_reference(Direction direction, const Boxes& boxes);

}  // namespace badegg
