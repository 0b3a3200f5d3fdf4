#include "corpus/generators/choices.h"

#include <utility>

namespace badegg {

Choices Choices::seeded(uint64_t seed) {
  Choices choices({});
  choices.state_ = seed * 0xD1342543DE82EF95;  // So that the streams of neighbouring seeds lie far apart.
  return choices;
}

uint8_t Choices::byte() {
  if (state_) {  // SplitMix64
    uint64_t mixed = *state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    return (mixed ^ mixed >> 27) * 0x94D049BB133111EB >> 56;
  }
  if (bytes_.empty()) return 0;
  return std::exchange(bytes_, bytes_.subspan(1))[0];
}

uint32_t Choices::word() { return below(uint64_t{1} << 32); }

Bytes Choices::bytes(size_t count) {
  Bytes result(count);
  fill(result);
  return result;
}

void Choices::fill(ByteSpan bytes) {
  const size_t given = std::min(bytes.size(), bytes_.size());
  std::copy_n(bytes_.begin(), given, bytes.begin());
  bytes_ = bytes_.subspan(given);
  for (uint8_t& next : bytes.subspan(given)) next = byte();
}

uint32_t Choices::below(uint64_t bound) {
  // A little more than the bound needs, so that the remainder is nearly even.
  const uint64_t span = std::has_single_bit(bound) ? bound : 8 * bound;
  uint64_t value = 0;
  for (unsigned shift = 0; uint64_t{1} << shift < span; shift += 8) value |= uint64_t{byte()} << shift;
  return bound == 0 ? 0 : value % bound;
}

ByteView Choices::rest() { return std::exchange(bytes_, {}); }

}  // namespace badegg
