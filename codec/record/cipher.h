#pragma once

#include "codec/record/record.h"

namespace badegg {

/// Generations III and IV are one idea: a header with a checksum, then four blocks, shuffled and encrypted.
struct Frame {
  size_t checksum_at;
  size_t data_at;
  size_t block_size;

  constexpr size_t data_size() const { return 4 * block_size; }
  constexpr size_t box_size() const { return data_at + data_size(); }
};

constexpr Frame frame_of(int generation) { return generation == 3 ? Frame{0x1C, 0x20, 12} : Frame{0x06, 0x08, 32}; }

/// Element i is the block that is stored in position i.
using Order = std::array<uint8_t, 4>;
inline constexpr unsigned kOrderCount = 24;

const std::array<Order, kOrderCount>& all_orders();
Order inverse(const Order& order);

constexpr unsigned order_number(int generation, uint32_t pid) {
  return (generation == 3 ? pid : pid >> 13 & 31) % kOrderCount;
}

const Order& block_order(int generation, uint32_t pid);

/// Some steps of the games' random number generator, as one multiplication and one addition.
struct Jump {
  uint32_t multiplier;
  uint32_t increment;

  constexpr uint32_t from(uint32_t state) const { return state * multiplier + increment; }
};

inline constexpr Jump kStep = {0x41C64E6D, 0x6073};
Jump jump(uint32_t steps);

/// XORs 16-bit words with the Generation IV keystream. Twice restores them.
void apply_keystream(ByteSpan words, uint32_t key);

/// Encrypts or decrypts the four blocks where they lie, with the key that the header gives.
void toggle_data(int generation, ByteSpan record);

/// The same for what follows the first 136 bytes of a Generation IV record.
void toggle_tail(ByteSpan record);

/// The sum of the blocks' 16-bit words as they stand.
uint16_t data_sum(int generation, ByteView record);

/// Whether a Generation IV record's governing flag says that its bytes are plaintext just now.
bool is_open(const Layout& layout, ByteView record);

/// Exact inverses for any bytes: a wrong checksum is kept, and an open record is only reordered.
Plain decrypt(const Stored& record);
Stored encrypt(const Plain& record);

/// Encrypts with the blocks in an order other than the PID's.
Stored encrypt(const Plain& record, const Order& order);

bool checksum_ok(const Plain& record);

/// The record with its true checksum.
Plain sealed(Plain record);

/// Where a stored bit lies in the plain form.
size_t plain_bit(const Stored& record, size_t stored_bit);

}  // namespace badegg
