#pragma once

#include "codec/save/save.h"

namespace badegg {

/// A save's contents are its 14 sections in order, each given this many bytes.
inline constexpr size_t kGen3Payload = 0xF80;
inline constexpr size_t kGen3World = kGen3Payload;
inline constexpr size_t kGen3Storage = 5 * kGen3Payload;

struct Gen3Layout {
  SaveLayout save;
  size_t trainer_size;
  size_t world_end_size;
  std::optional<size_t> money_key;

  size_t section_size(size_t id) const {
    return id == 0 ? trainer_size : id == 4 ? world_end_size : id == 13 ? 0x7D0 : kGen3Payload;
  }
};

const Gen3Layout& gen3_layout(Game game);

}  // namespace badegg
