#pragma once

#include "codec/base/bytes.h"
#include "codec/bulk/bulk.h"

namespace badegg {

/// What the vector kernels look up, worked out while compiling from the cipher's own definitions.
struct BulkTables {
  /// The core's. As constants they would not fit the registers, and WebAssembly would build each anew for every record.
  alignas(64) KeyJumps jumps = kKeyJumps;

  /// Generation IV, by shift value: the plain offset of the block in each stored position.
  std::array<std::array<uint8_t, 4>, 32> gen4_offsets{};

  /// Generation III, by direction and order number: the offset that each block of the output comes from.
  std::array<std::array<std::array<uint8_t, 4>, kOrders.size()>, 2> gen3_offsets{};

  /// The same as a permutation of the record's last sixteen 32-bit words.
  alignas(64) std::array<std::array<std::array<int32_t, 16>, kOrders.size()>, 2> gen3_words{};
};

extern const BulkTables kBulkTables;

}  // namespace badegg
