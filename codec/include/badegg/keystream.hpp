// The keystream of Generations IV and V: the top half of each state of the games' random number generator.
#pragma once

#include "badegg/words.hpp"

namespace badegg {

/// Some steps of the generator, as one multiplication and one addition.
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

/// The jump to each key, in 16-bit pieces: any vector unit multiplies eight of those at once.
///
/// With a seed of 65536 high + 2 rest + odd, the state is 2 multiplier (rest + offset) + 65536 (addend + multiplier
/// high), give or take its lowest bit. The offset cancels the increment's low half, so nothing carries into the key.
struct alignas(64) KeyJumps {
  using Row = std::array<uint16_t, 64>;
  struct Start {
    Row offset, addend;
  };
  Row multiplier, twice_low, twice_high;
  std::array<Start, 2> starts;  ///< For even seeds and for odd ones.
};

inline constexpr KeyJumps kKeyJumps = [] {
  KeyJumps all{};
  for (uint32_t i = 0; i < all.multiplier.size(); ++i) {
    const Jump to_key = jump(i + 1);
    uint32_t reciprocal = to_key.multiplier;  // Modulo 2^32, by Newton's method.
    while (to_key.multiplier * reciprocal != 1) reciprocal *= 2 - to_key.multiplier * reciprocal;
    all.multiplier[i] = low_half(to_key.multiplier);
    all.twice_low[i] = low_half(2 * to_key.multiplier);
    all.twice_high[i] = low_half(2 * to_key.multiplier >> 16);
    for (uint32_t odd = 0; odd < 2; ++odd) {
      const uint32_t offset = to_key.from(odd) / 2 * reciprocal & 0x7FFF;
      all.starts[odd].offset[i] = low_half(offset);
      all.starts[odd].addend[i] = low_half((to_key.from(odd) - 2 * to_key.multiplier * offset) >> 16);
    }
  }
  return all;
}();

/// XORs each half with its key. No key waits for the one before, so compilers work out a vector of them at once.
template <class Half, size_t kCount>
constexpr void apply_keystream(std::array<Half, kCount>& halves, const auto& seed) {
  static_assert(kCount <= kKeyJumps.multiplier.size());
  const Half rest = low_half(low_half(seed) >> 1), high = low_half(seed >> 16);
  const auto& start = row_for(seed & 1, kKeyJumps.starts);
  for (size_t i = 0; i < kCount; ++i) {
    const Half factor = low_half(rest + start.offset[i]);
    const auto key = (product(factor, kKeyJumps.twice_low[i]) >> 16) + product(factor, kKeyJumps.twice_high[i]) +
                     product(high, kKeyJumps.multiplier[i]) + start.addend[i];
    halves[i] = low_half(halves[i] ^ key);
  }
}

}  // namespace badegg
