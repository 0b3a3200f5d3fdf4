#include "codec/bulk/kernel_tables.h"

namespace badegg {

constinit const BulkTables kBulkTables = [] {
  BulkTables tables;
  auto& [jumps, gen4_offsets, gen3_offsets, gen3_words] = tables;
  for (uint32_t shift = 0; shift < 32; ++shift) {
    for (size_t i = 0; i < 4; ++i) {
      gen4_offsets[shift][i] = frame_of(IV).data_at + block_order(IV, shift << 13)[i] * frame_of(IV).block_size;
    }
  }
  for (const Direction direction : {Direction::decrypt, Direction::encrypt}) {
    const auto way = static_cast<size_t>(direction);
    for (uint32_t number = 0; number < kOrders.size(); ++number) {
      const Order sources = direction == Direction::decrypt ? kInverseOrders[number] : kOrders[number];
      for (int i = 0; i < 4; ++i) {
        gen3_offsets[way][number][i] = frame_of(III).data_at + sources[i] * frame_of(III).block_size;
        gen3_words[way][number][i] = i;
        for (int word = 0; word < 3; ++word) gen3_words[way][number][4 + 3 * i + word] = 4 + 3 * sources[i] + word;
      }
    }
  }
  return tables;
}();

}  // namespace badegg
