#pragma once

#include "codec/game/record.h"

namespace badegg {

/// Stored bits, by number.
using Flips = std::vector<size_t>;

inline AnyStored flipped(AnyStored record, const Flips& flips) {
  for (const size_t bit : flips) flip_bit(record.bytes(), bit);
  return record;
}

/// The bits in which two box parts differ.
inline Flips flips_between(const AnyStored& a, const AnyStored& b) {
  Flips flips;
  for (size_t at = 0; at < frame_of(a.generation()).box_size(); ++at) {
    for (unsigned bits = a.bytes()[at] ^ b.bytes()[at]; bits != 0; bits &= bits - 1)
      flips.push_back(8 * at + std::countr_zero(bits));
  }
  return flips;
}

/// Over the length of the shorter.
inline size_t count_flips(ByteView a, ByteView b) {
  size_t flips = 0;
  for (size_t at = 0; at < std::min(a.size(), b.size()); ++at) flips += std::popcount<uint8_t>(a[at] ^ b[at]);
  return flips;
}

}  // namespace badegg
