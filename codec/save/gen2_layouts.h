#pragma once

#include "codec/save/save.h"

namespace badegg {

/// One of the five Generation II layouts. Offsets are those of the primary copy; 0 means that the field does not exist.
struct Gen2Layout {
  SaveLayout save;
  std::string_view charset;
  size_t chip_size;
  size_t data_end;  ///< The checksummed data are kGen2Data up to here.
  size_t checksum, backup_checksum, backup_marker, backup_options;
  std::vector<Extent> backup;
  size_t box_copy, lucky_cache;
};

inline constexpr size_t kGen2Options = 0x2000;
inline constexpr size_t kGen2OptionsSize = 8;
inline constexpr size_t kGen2Marker = 0x2008;
inline constexpr size_t kGen2Data = 0x2009;

const std::array<Gen2Layout, 5>& gen2_layouts();
const Gen2Layout& gen2_layout(std::string_view key);  ///< Refuses an unknown key.

}  // namespace badegg
