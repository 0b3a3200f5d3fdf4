// From Generation III on, a record is a header with a checksum, then four blocks, shuffled and encrypted.
//
// All of this runs on bytes in a program, and on Z3's symbolic words in the proofs. So it never branches on a word.
#pragma once

#include "badegg/keystream.hpp"

namespace badegg {

/// In bytes.
struct Frame {
  size_t checksum_at;
  size_t data_at;
  size_t block_size;

  constexpr size_t data_size() const { return 4 * block_size; }
  constexpr size_t box_size() const { return data_at + data_size(); }
};

/// Element i is the block that is stored in position i.
using Order = std::array<uint8_t, 4>;

/// The games list the permutations in dictionary order.
inline constexpr std::array<Order, 24> kOrders = [] {
  std::array<Order, 24> orders{};
  size_t count = 0;
  for (unsigned n = 0; n < 256; ++n) {
    const Order order = {uint8_t(n >> 6), uint8_t(n >> 4 & 3), uint8_t(n >> 2 & 3), uint8_t(n & 3)};
    if ((1 << order[0] | 1 << order[1] | 1 << order[2] | 1 << order[3]) == 0xF) orders[count++] = order;
  }
  return orders;
}();

constexpr Order inverse(Order order) {
  Order positions{};
  for (uint8_t position = 0; position < 4; ++position) positions[order[position]] = position;
  return positions;
}

inline constexpr std::array<Order, 24> kInverseOrders = [] {
  std::array<Order, 24> inverses = kOrders;
  for (Order& order : inverses) order = inverse(order);
  return inverses;
}();

// A cipher's toggles encrypt or decrypt in place: the blocks, and the tail that a party record has after them.

/// Generation III: the blocks are XORed with the PID and the trainer's ID.
struct XorCipher {
  static constexpr Frame frame = {.checksum_at = 0x1C, .data_at = 0x20, .block_size = 12};
  using Unit = uint32_t;

  static constexpr auto order_number(const auto& pid) { return pid % 24; }
  static constexpr auto open_flag(const auto& record) { return word_at(record, 0) & 0; }  ///< It has none.
  static constexpr auto tail_open_flag(const auto& record) { return open_flag(record); }

  static constexpr auto key(const auto& record) { return word_at(record, 0) ^ word_at(record, 4); }

  static constexpr void toggle_data(auto& data, const auto& record) {
#pragma GCC unroll 12
    for (auto& word : data) word = word ^ key(record);
  }
  static constexpr void toggle_tail(auto& /*tail*/, const auto& /*record*/) {}
};

/// Generations IV and V: the checksum keys a stream for the blocks, and the PID one for the tail.
struct StreamCipher {
  static constexpr Frame frame = {.checksum_at = 0x06, .data_at = 0x08, .block_size = 32};
  using Unit = uint16_t;

  static constexpr auto order_number(const auto& pid) { return (pid >> 13 & 31) % 24; }

  /// 1 while a game has left the record decrypted in memory. Each size has its own flag.
  static constexpr auto open_flag(const auto& record) {
    return word_at(record, 4) >> (record.size() == frame.box_size()) & 1;
  }
  static constexpr auto tail_open_flag(const auto& record) { return open_flag(record); }

  static constexpr void toggle_data(auto& data, const auto& record) { apply_keystream(data, word_at(record, 4) >> 16); }
  static constexpr void toggle_tail(auto& tail, const auto& record) { apply_keystream(tail, word_at(record, 0)); }
};

template <class Gen>
concept Encrypted = requires { Gen::frame; };

/// The parts that a game has left decrypted.
struct Open {
  bool data = false;
  bool tail = data;
};

template <class Gen>
constexpr Open open_parts(const auto& record) {
  return {Gen::open_flag(record) != 0, Gen::tail_open_flag(record) != 0};
}

/// The four blocks as they stand.
template <class Gen>
constexpr auto data_of(const auto& record) {
  using Unit = typename Gen::Unit;
  return units_at<Unit, Gen::frame.data_size() / sizeof(Unit)>(record, Gen::frame.data_at);
}

/// Block i of the record becomes block `sources[i]` of `data`.
template <class Gen>
constexpr void set_data(const auto& record, const auto& data, const Order& sources) {
  using Unit = typename Gen::Unit;
  constexpr size_t kBlock = Gen::frame.block_size / sizeof(Unit);
  const auto set_block = [&](size_t i) {
    set_units<Unit, kBlock>(record, Gen::frame.data_at + i * Gen::frame.block_size, &data[sources[i] * kBlock]);
  };
  if (Gen::frame.data_at % 16 == 0) return set_block(0), set_block(1), set_block(2), set_block(3);
  // A later copy of the record reads across these stores, and must wait for them. Mixed in among them, it waits often.
#pragma GCC unroll 1
  for (size_t i = 0; i < 4; ++i) set_block(i);
}

/// What a party record has after its blocks, in either direction.
template <class Gen, class From>
[[gnu::always_inline]] constexpr void convert_tail(const From& from, const auto& to, Open open) {
  constexpr size_t kTail = (From::extent - Gen::frame.box_size()) / 2;
  if constexpr (kTail != 0) {
    auto tail = units_at<uint16_t, kTail, (kTail + 7) / 8 * 8>(from, Gen::frame.box_size());  // Whole vectors.
    if (!open.tail) Gen::toggle_tail(tail, from);
    set_units<uint16_t, kTail>(to, Gen::frame.box_size(), tail.data());
  }
}

enum class Direction : uint8_t { decrypt, encrypt };

/// `order` and `open` are what the header says, which this does not change. An open record is only reordered. `to` may
/// be `from`.
template <class Gen, Direction kDirection, class From>
[[gnu::always_inline]] constexpr void convert_record(const From& from, const auto& to, size_t order, Open open) {
  constexpr size_t kHeader = Gen::frame.data_at / 4;
  auto data = data_of<Gen>(from);
  set_units<uint32_t, kHeader>(to, 0, units_at<uint32_t, kHeader>(from, 0).data());
  if constexpr (kDirection == Direction::encrypt) {
    set_data<Gen>(to, data, kOrders[order]);
    data = data_of<Gen>(to);
  }
  if (!open.data) Gen::toggle_data(data, from);
  set_data<Gen>(to, data, kDirection == Direction::decrypt ? kInverseOrders[order] : kOrders[0]);
  convert_tail<Gen>(from, to, open);
}

/// The sum of the blocks' 16-bit halves as they stand.
template <class Gen>
constexpr auto data_sum(const auto& record) {
  decltype(half_at(record, 0)) sum{};
  for (size_t at = 0; at < Gen::frame.data_size(); at += 2) sum += half_at(record, Gen::frame.data_at + at);
  return low_half(sum);
}

template <class Gen>
constexpr auto stored_checksum(const auto& record) {
  return half_at(record, Gen::frame.checksum_at);
}

template <class Gen>
constexpr bool adds_up(const auto& plain) {
  return data_sum<Gen>(plain) == stored_checksum<Gen>(plain);
}

/// Gives a plain record its true checksum.
template <class Gen>
constexpr void seal(const auto& plain) {
  const auto sum = data_sum<Gen>(plain);
  set_units<uint16_t, 1>(plain, Gen::frame.checksum_at, &sum);
}

}  // namespace badegg
