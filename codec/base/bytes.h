#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

namespace badegg {

using Bytes = std::vector<uint8_t>;
using ByteView = std::span<const uint8_t>;
using ByteSpan = std::span<uint8_t>;

template <class Word>
Word load(const uint8_t* from) {
  std::array<uint8_t, sizeof(Word)> bytes;
  std::memcpy(bytes.data(), from, sizeof(Word));
  return std::bit_cast<Word>(bytes);
}

template <class Word>
void store(uint8_t* to, const Word& word) {
  std::memcpy(to, &word, sizeof word);
}

inline uint16_t load16(ByteView bytes, size_t at) { return load<uint16_t>(bytes.subspan(at, 2).data()); }
inline uint32_t load32(ByteView bytes, size_t at) { return load<uint32_t>(bytes.subspan(at, 4).data()); }
inline void store16(ByteSpan bytes, size_t at, uint16_t word) { store(bytes.subspan(at, 2).data(), word); }
inline void store32(ByteSpan bytes, size_t at, uint32_t word) { store(bytes.subspan(at, 4).data(), word); }

inline void paste(ByteSpan bytes, size_t at, ByteView part) {
  std::copy(part.begin(), part.end(), bytes.subspan(at, part.size()).begin());
}

inline void append(Bytes& bytes, ByteView more) {
  bytes.resize(bytes.size() + more.size());
  paste(bytes, bytes.size() - more.size(), more);
}

/// Bit n is bit n mod 8 of byte n / 8.
inline bool test_bit(ByteView bytes, size_t bit) { return (bytes[bit / 8] >> (bit % 8) & 1) != 0; }
inline void flip_bit(ByteSpan bytes, size_t bit) { bytes[bit / 8] ^= 1U << (bit % 8); }
inline void set_bit(ByteSpan bytes, size_t bit, bool value) {
  if (test_bit(bytes, bit) != value) flip_bit(bytes, bit);
}

inline bool same_bytes(ByteView a, ByteView b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); }

inline bool filled_with(ByteView bytes, uint8_t fill) {
  return bytes.empty() || (bytes[0] == fill && same_bytes(bytes.first(bytes.size() - 1), bytes.subspan(1)));
}

inline Bytes to_bytes(ByteView bytes) { return {bytes.begin(), bytes.end()}; }
inline ByteView as_bytes(std::string_view text) { return {reinterpret_cast<const uint8_t*>(text.data()), text.size()}; }
inline std::string_view as_text(ByteView bytes) { return {reinterpret_cast<const char*>(bytes.data()), bytes.size()}; }

}  // namespace badegg
