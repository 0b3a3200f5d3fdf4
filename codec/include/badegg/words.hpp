// How the cipher reads and writes a record. A program gives it bytes. The proofs give it Z3's symbolic words, and
// overload what is here.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>

namespace badegg {

static_assert(std::endian::native == std::endian::little, "words are loaded in the games' own byte order");

/// In pieces that fit a register, which a compiler can follow from one copy to the next, and so leave the copies out.
template <size_t kSize>
void copy_bytes(const void* from, void* to) {
  constexpr size_t kPiece = kSize >= 16 ? 16 : kSize % 8 == 4 ? 4 : kSize, kWhole = kSize / kPiece * kPiece;
  const auto* source = static_cast<const uint8_t*>(from);
  auto* target = static_cast<uint8_t*>(to);
#pragma GCC unroll 16
  for (size_t at = 0; at < kWhole; at += kPiece) std::memcpy(target + at, source + at, kPiece);
  std::memcpy(target + kWhole, source + kWhole, kSize - kWhole);
}

/// `kCount` bytes, 16-bit halves or words from byte `at`, then zeros up to `kRoom`.
template <class Unit, size_t kCount, size_t kRoom = kCount, class Byte, size_t kSize>
constexpr std::array<Unit, kRoom> units_at(std::span<Byte, kSize> record, size_t at) {
  std::array<Unit, kRoom> units;
  for (size_t i = std::is_constant_evaluated() ? 0 : kCount; i < kRoom; ++i) units[i] = 0;
  if (!std::is_constant_evaluated()) copy_bytes<kCount * sizeof(Unit)>(record.data() + at, units.data());
  for (size_t i = 0; std::is_constant_evaluated() && i < kCount * sizeof(Unit); ++i)
    units[i / sizeof(Unit)] |= Unit(Unit(record[at + i]) << i % sizeof(Unit) * 8);
  return units;
}

template <class Unit, size_t kCount, size_t kSize>
constexpr void set_units(std::span<uint8_t, kSize> record, size_t at, const Unit* units) {
  if (!std::is_constant_evaluated()) copy_bytes<kCount * sizeof(Unit)>(units, record.data() + at);
  for (size_t i = 0; std::is_constant_evaluated() && i < kCount * sizeof(Unit); ++i)
    record[at + i] = uint8_t(units[i / sizeof(Unit)] >> i % sizeof(Unit) * 8);
}

constexpr auto word_at(const auto& record, size_t at) { return units_at<uint32_t, 1>(record, at)[0]; }
constexpr auto half_at(const auto& record, size_t at) { return units_at<uint16_t, 1>(record, at)[0]; }

constexpr uint16_t low_half(uint32_t word) { return uint16_t(word); }
constexpr uint32_t product(uint16_t a, uint16_t b) { return uint32_t{a} * b; }

/// `bit` is 0 or 1.
template <class Row>
constexpr const Row& row_for(uint32_t bit, const std::array<Row, 2>& rows) {
  return rows[bit];
}

}  // namespace badegg
