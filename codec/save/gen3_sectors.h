#pragma once

#include "codec/record/bytes.h"

/// A Generation III sector: one section, and the footer that names and sums it.
namespace badegg {

inline constexpr size_t kSectorSize = 0x1000;
inline constexpr size_t kSections = 14;
inline constexpr size_t kIdAt = 0xFF4, kChecksumAt = 0xFF6, kSignatureAt = 0xFF8, kCounterAt = 0xFFC;
inline constexpr uint32_t kSignature = 0x08012025;

inline uint16_t section_sum(ByteView payload) {
  uint32_t sum = 0;
  for (size_t at = 0; at + 4 <= payload.size(); at += 4) sum += load<uint32_t>(payload.data() + at);
  return sum + (sum >> 16);
}

struct Sector {
  ByteView bytes;

  bool is_signed() const { return load32(bytes, kSignatureAt) == kSignature; }
  size_t id() const { return load16(bytes, kIdAt); }
  bool sum_holds(size_t size) const { return section_sum(bytes.first(size)) == load16(bytes, kChecksumAt); }
};

inline Sector sector_of(ByteView chip, size_t index) { return {chip.subspan(index * kSectorSize, kSectorSize)}; }

}  // namespace badegg
