#pragma once

#include "codec/save/save.h"

namespace badegg {

/// Where one of the two copies lies.
struct Gen2Place {
  std::vector<Extent> data;
  size_t options, marker, checksum;

  bool is_marked(ByteView chip) const;
  bool sum_holds(ByteView chip) const;
  bool is_sound(ByteView chip) const;  ///< Its sum holds, and not just because it is all zeros.
  void write(ByteSpan chip, ByteView contents) const;
};

/// One of the five Generation II layouts. Offsets are those of the primary copy; 0 means that the field does not exist.
struct Gen2Layout {
  SaveLayout save;
  std::string_view charset;
  size_t chip_size;
  size_t data_end;  ///< The checksummed data are kGen2Data up to here.
  Gen2Place primary, backup;
  size_t box_copy, lucky_cache;
};

inline constexpr size_t kGen2Size = 0x8000;  ///< Japanese Crystal has one more byte that counts, in a second 32 KiB.
inline constexpr size_t kGen2Options = 0x2000;
inline constexpr size_t kGen2OptionsSize = 8;
inline constexpr size_t kGen2Marker = 0x2008;
inline constexpr size_t kGen2Data = 0x2009;
inline constexpr std::array<uint8_t, 2> kGen2Markers = {99, 127};

const std::array<Gen2Layout, 5>& gen2_layouts();
const Gen2Layout& gen2_layout(std::string_view key);  ///< Refuses an unknown key.

bool fits_options(const Gen2Layout& layout, const SaveOptions& options);
Chip gen2_chip(const Gen2Layout& layout, ByteView image);
uint16_t byte_sum(ByteView bytes);
const SlotRange& current_box(const Save& save);

}  // namespace badegg
