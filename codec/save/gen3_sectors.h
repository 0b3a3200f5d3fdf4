#pragma once

#include "codec/base/bytes.h"

/// A Generation III sector: one section, and the footer that names and sums it.
namespace badegg {

inline constexpr size_t kSectorSize = 0x1000;
inline constexpr size_t kSections = 14;
inline constexpr size_t kSlotSize = kSections * kSectorSize;
inline constexpr size_t kGen3Payload = 0xF80;  ///< The longest section.
inline constexpr size_t kIdAt = 0xFF4, kChecksumAt = 0xFF6, kSignatureAt = 0xFF8, kCounterAt = 0xFFC;
inline constexpr uint32_t kSignature = 0x08012025;

inline uint32_t word_sum(ByteView payload) {
  uint32_t sum = 0;
  for (size_t at = 0; at + 4 <= payload.size(); at += 4) sum += load<uint32_t>(payload.data() + at);
  return sum;
}

inline uint16_t folded(uint32_t sum) { return sum + (sum >> 16); }
inline uint16_t section_sum(ByteView payload) { return folded(word_sum(payload)); }

struct Sector {
  ByteView bytes;

  ByteView payload() const { return bytes.first(kGen3Payload); }
  size_t id() const { return load16(bytes, kIdAt); }
  uint16_t checksum() const { return load16(bytes, kChecksumAt); }
  uint32_t signature() const { return load32(bytes, kSignatureAt); }
  uint32_t counter() const { return load32(bytes, kCounterAt); }

  bool is_signed() const { return signature() == kSignature; }
  bool sum_holds(size_t size) const { return section_sum(bytes.first(size)) == checksum(); }
};

/// The file may end just after it.
inline bool has_signature(ByteView image, size_t index) {
  const size_t at = index * kSectorSize + kSignatureAt;
  return image.size() >= at + 4 && load32(image, at) == kSignature;
}

inline Sector sector_of(ByteView chip, size_t index) { return {chip.subspan(index * kSectorSize, kSectorSize)}; }

inline void write_section(ByteSpan sector, size_t id, ByteView payload, uint32_t counter) {
  paste(sector, 0, payload);
  store16(sector, kIdAt, id);
  store16(sector, kChecksumAt, section_sum(payload));
  store32(sector, kSignatureAt, kSignature);
  store32(sector, kCounterAt, counter);
}

}  // namespace badegg
