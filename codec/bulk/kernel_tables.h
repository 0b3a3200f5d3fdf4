#pragma once

#include "codec/base/bytes.h"
#include "codec/bulk/bulk.h"

namespace badegg {

/// What the vector kernels look up, worked out once from the cipher's own definitions.
struct BulkTables {
  BulkTables();

  /// Generation IV. The state at each word is multiplier x (key / 2 + offset) + 65536 x addend, give or take its lowest
  /// bit. With half the key, an offset that cancels the increment's low half fits in the same 16 bits: nothing carries.
  using Lanes = std::array<uint16_t, 64>;
  alignas(64) Lanes multiplier_low{}, multiplier_high{};
  struct Start {
    Lanes offset, addend;
  };
  alignas(64) std::array<Start, 2> starts{};  ///< For even keys and for odd ones.

  /// Generation IV, by shift value: the plain offset of the block in each stored position.
  std::array<std::array<uint8_t, 4>, 32> gen4_offsets{};

  /// Generation III, by direction and order number: the offset that each block of the output comes from.
  std::array<std::array<std::array<uint8_t, 4>, kOrders.size()>, 2> gen3_offsets{};

  /// The same as a permutation of the record's last sixteen 32-bit words.
  alignas(64) std::array<std::array<std::array<int32_t, 16>, kOrders.size()>, 2> gen3_words{};
};

const BulkTables& bulk_tables();

}  // namespace badegg
