#include "codec/bulk/kernel_tables.h"

namespace badegg {

namespace {

/// Of an odd number, modulo 2^32, by Newton's method.
uint32_t reciprocal(uint32_t odd) {
  uint32_t guess = odd;
  while (odd * guess != 1) guess *= 2 - odd * guess;
  return guess;
}

}  // namespace

BulkTables::BulkTables() {
  for (uint32_t word = 0; word < 64; ++word) {
    const Jump to_word = jump(word + 1);
    const uint32_t multiplier = 2 * to_word.multiplier;
    multiplier_low[word] = multiplier & 0xFFFF;
    multiplier_high[word] = multiplier >> 16;
    for (const uint32_t odd : {0, 1}) {
      const uint32_t increment = to_word.increment + odd * to_word.multiplier;
      const uint32_t offset = increment / 2 * reciprocal(to_word.multiplier) & 0x7FFF;
      starts[odd].offset[word] = offset;
      starts[odd].addend[word] = (increment - multiplier * offset) >> 16;
    }
  }
  for (uint32_t shift = 0; shift < 32; ++shift) {
    for (size_t i = 0; i < 4; ++i) {
      gen4_offsets[shift][i] = frame_of(IV).data_at + block_order(IV, shift << 13)[i] * frame_of(IV).block_size;
    }
  }
  for (const Direction direction : {Direction::decrypt, Direction::encrypt}) {
    const auto way = static_cast<size_t>(direction);
    for (uint32_t number = 0; number < kOrders.size(); ++number) {
      const Order sources =
          direction == Direction::decrypt ? inverse(block_order(III, number)) : block_order(III, number);
      for (int i = 0; i < 4; ++i) {
        gen3_offsets[way][number][i] = frame_of(III).data_at + sources[i] * frame_of(III).block_size;
        gen3_words[way][number][i] = i;
        for (int word = 0; word < 3; ++word) gen3_words[way][number][4 + 3 * i + word] = 4 + 3 * sources[i] + word;
      }
    }
  }
}

const BulkTables& bulk_tables() {
  static const BulkTables tables;
  return tables;
}

}  // namespace badegg
