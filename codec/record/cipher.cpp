#include "codec/record/cipher.h"

namespace badegg {
namespace {

/// Both generations list the permutations in dictionary order.
constexpr std::array<Order, kOrderCount> kOrders = [] {
  std::array<Order, kOrderCount> orders{};
  Order order = {0, 1, 2, 3};
  for (Order& next : orders) {
    next = order;
    std::next_permutation(order.begin(), order.end());
  }
  return orders;
}();

/// Position i of `to` gets position `sources[i]` of `from`.
void gather_blocks(const Frame& frame, ByteView from, ByteSpan to, const Order& sources) {
  for (size_t i = 0; i < 4; ++i) {
    paste(to, frame.data_at + i * frame.block_size,
          from.subspan(frame.data_at + sources[i] * frame.block_size, frame.block_size));
  }
}

void toggle_unless_open(const Layout& layout, ByteSpan record) {
  if (is_open(layout, record)) return;
  toggle_data(layout.generation(), record);
  if (layout.generation() == 4) toggle_tail(record);
}

}  // namespace

const std::array<Order, kOrderCount>& all_orders() { return kOrders; }

Order inverse(const Order& order) {
  Order positions{};
  for (uint8_t position = 0; position < 4; ++position) positions[order[position]] = position;
  return positions;
}

const Order& block_order(int generation, uint32_t pid) { return kOrders[order_number(generation, pid)]; }

Jump jump(uint32_t steps) {
  Jump total = {1, 0};
  for (Jump power = kStep; steps != 0; steps /= 2) {
    if (steps % 2 == 1) total = {total.multiplier * power.multiplier, power.from(total.increment)};
    power = {power.multiplier * power.multiplier, power.from(power.increment)};
  }
  return total;
}

void apply_keystream(ByteSpan words, uint32_t key) {
  for (size_t at = 0; at < words.size(); at += 2) {
    key = kStep.from(key);
    store16(words, at, load16(words, at) ^ (key >> 16));
  }
}

void toggle_data(int generation, ByteSpan record) {
  const Frame frame = frame_of(generation);
  const ByteSpan data = record.subspan(frame.data_at, frame.data_size());
  if (generation == 4) {
    apply_keystream(data, load16(record, frame.checksum_at));
    return;
  }
  const uint32_t key = load32(record, 0) ^ load32(record, 4);
  for (size_t at = 0; at < data.size(); at += 4) store32(data, at, load32(data, at) ^ key);
}

void toggle_tail(ByteSpan record) { apply_keystream(record.subspan(frame_of(4).box_size()), load32(record, 0)); }

uint16_t data_sum(int generation, ByteView record) {
  const Frame frame = frame_of(generation);
  uint16_t sum = 0;
  for (size_t at = frame.data_at; at < frame.box_size(); at += 2) sum += load16(record, at);
  return sum;
}

bool is_open(const Layout& layout, ByteView record) {
  return layout.generation() == 4 && (record[4] & (layout.is_party() ? 1 : 2)) != 0;
}

Plain decrypt(const Stored& record) {
  const int generation = record.generation();
  Plain plain(record.layout(), record.bytes());
  if (generation == 2) return plain;
  toggle_unless_open(plain.layout(), plain.bytes());
  const Plain shuffled = plain;
  gather_blocks(frame_of(generation), shuffled.bytes(), plain.bytes(),
                inverse(block_order(generation, load32(record.bytes(), 0))));
  return plain;
}

Stored encrypt(const Plain& record) {
  if (record.generation() == 2) return {record.layout(), record.bytes()};
  return encrypt(record, block_order(record.generation(), load32(record.bytes(), 0)));
}

Stored encrypt(const Plain& record, const Order& order) {
  Stored stored(record.layout(), record.bytes());
  gather_blocks(frame_of(record.generation()), record.bytes(), stored.bytes(), order);
  toggle_unless_open(stored.layout(), stored.bytes());
  return stored;
}

bool checksum_ok(const Plain& record) {
  const int generation = record.generation();
  return generation == 2 ||
         data_sum(generation, record.bytes()) == load16(record.bytes(), frame_of(generation).checksum_at);
}

Plain sealed(Plain record) {
  const int generation = record.generation();
  if (generation != 2) store16(record.bytes(), frame_of(generation).checksum_at, data_sum(generation, record.bytes()));
  return record;
}

size_t plain_bit(const Stored& record, size_t stored_bit) {
  const Frame frame = frame_of(record.generation());
  if (record.generation() == 2 || stored_bit < 8 * frame.data_at || stored_bit >= 8 * frame.box_size()) {
    return stored_bit;
  }
  const size_t block_bits = 8 * frame.block_size;
  const size_t offset = stored_bit - 8 * frame.data_at;
  const size_t block = block_order(record.generation(), load32(record.bytes(), 0))[offset / block_bits];
  return 8 * frame.data_at + block * block_bits + offset % block_bits;
}

}  // namespace badegg
