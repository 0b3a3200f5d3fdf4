// From Generation III on, a record is a header with a checksum, then four blocks, shuffled and encrypted.
//
// All of this works on 32-bit words of any type `Word`: uint32_t in a program, Z3's symbolic words in the proofs. So it
// never branches on a word.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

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

/// Some steps of the games' random number generator, as one multiplication and one addition.
struct Jump {
  uint32_t multiplier;
  uint32_t increment;

  template <class Word>
  constexpr Word from(const Word& state) const {
    return state * multiplier + increment;
  }
};

inline constexpr Jump kStep = {0x41C64E6D, 0x6073};

constexpr Jump jump(uint32_t steps) {
  Jump total = {1, 0};
  for (Jump power = kStep; steps != 0; steps /= 2) {
    if (steps % 2 == 1) total = {total.multiplier * power.multiplier, power.from(total.increment)};
    power = {power.multiplier * power.multiplier, power.from(power.increment)};
  }
  return total;
}

/// XORs each 16 bits of the words `first` to `end` with the top half of the generator's next state.
template <class Word>
constexpr void apply_keystream(auto& words, size_t first, size_t end, Word state) {
  for (size_t i = first; i < end; ++i) {
    const Word low = kStep.from(state);
    state = kStep.from(low);
    words[i] = words[i] ^ (low >> 16 | (state & 0xFFFF0000));
  }
}

template <class Gen>
constexpr auto stored_checksum(const auto& words) {
  return words[Gen::frame.checksum_at / 4] >> 8 * (Gen::frame.checksum_at % 4) & 0xFFFF;
}

// A cipher's toggles encrypt or decrypt in place: the blocks, and the tail that a party record has after them.

/// Generation III: the blocks are XORed with the PID and the trainer's ID.
struct XorCipher {
  static constexpr Frame frame = {.checksum_at = 0x1C, .data_at = 0x20, .block_size = 12};

  static constexpr auto order_number(const auto& pid) { return pid % 24; }
  static constexpr auto open_flag(const auto& words) { return words[0] & 0; }  ///< It has none.
  static constexpr auto tail_open_flag(const auto& words) { return open_flag(words); }

  static constexpr auto key(const auto& words) { return words[0] ^ words[1]; }

  static constexpr void toggle_data(auto& words) {
    for (size_t i = frame.data_at / 4; i < frame.box_size() / 4; ++i) words[i] = words[i] ^ key(words);
  }
  static constexpr void toggle_tail(auto& /*words*/) {}
};

/// Generations IV and V: the checksum keys a stream for the blocks, and the PID one for the tail.
struct StreamCipher {
  static constexpr Frame frame = {.checksum_at = 0x06, .data_at = 0x08, .block_size = 32};

  static constexpr auto order_number(const auto& pid) { return (pid >> 13 & 31) % 24; }

  /// 1 while a game has left the record decrypted in memory. Each size has its own flag.
  static constexpr auto open_flag(const auto& words) { return words[1] >> (4 * words.size() == frame.box_size()) & 1; }
  static constexpr auto tail_open_flag(const auto& words) { return open_flag(words); }

  static constexpr void toggle_data(auto& words) {
    apply_keystream(words, frame.data_at / 4, frame.box_size() / 4, stored_checksum<StreamCipher>(words));
  }
  static constexpr void toggle_tail(auto& words) {
    apply_keystream(words, frame.box_size() / 4, words.size(), words[0]);
  }
};

template <class Gen>
concept Encrypted = requires { Gen::frame; };

/// Block i of the result is block `sources[i]` of `from`.
template <class Gen, class Word, size_t kCount>
constexpr std::array<Word, kCount> gather_blocks(const std::array<Word, kCount>& from, Order sources) {
  constexpr size_t kFirst = Gen::frame.data_at / 4, kBlock = Gen::frame.block_size / 4;
  std::array<Word, kCount> to = from;
  for (size_t block = 0; block < 4; ++block) {
    for (size_t i = 0; i < kBlock; ++i) to[kFirst + block * kBlock + i] = from[kFirst + sources[block] * kBlock + i];
  }
  return to;
}

/// The parts that a game has left decrypted.
struct Open {
  bool data = false;
  bool tail = data;
};

template <class Gen>
constexpr Open open_parts(const auto& words) {
  return {Gen::open_flag(words) != 0, Gen::tail_open_flag(words) != 0};
}

template <class Gen>
constexpr void toggle(auto& words, Open open = {}) {
  if (!open.data) Gen::toggle_data(words);
  if (!open.tail) Gen::toggle_tail(words);
}

/// `order` and `open` are what the header says, which neither of these changes. An open record is only reordered.
template <class Gen>
constexpr auto decrypt_words(auto stored, Order order, Open open = {}) {
  toggle<Gen>(stored, open);
  return gather_blocks<Gen>(stored, inverse(order));
}

template <class Gen>
constexpr auto encrypt_words(const auto& plain, Order order, Open open = {}) {
  auto stored = gather_blocks<Gen>(plain, order);
  toggle<Gen>(stored, open);
  return stored;
}

/// The sum of the blocks' 16-bit halves as they stand.
template <class Gen>
constexpr auto data_sum(const auto& words) {
  auto sum = words[0] & 0;
  for (size_t i = Gen::frame.data_at / 4; i < Gen::frame.box_size() / 4; ++i) sum = sum + words[i] + (words[i] >> 16);
  return sum & 0xFFFF;
}

/// Plain words with their true checksum.
template <class Gen>
constexpr auto seal_words(auto plain) {
  constexpr size_t kAt = Gen::frame.checksum_at;
  plain[kAt / 4] = plain[kAt / 4] ^ (stored_checksum<Gen>(plain) ^ data_sum<Gen>(plain)) << 8 * (kAt % 4);
  return plain;
}

}  // namespace badegg
