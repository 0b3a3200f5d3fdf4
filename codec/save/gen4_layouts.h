#pragma once

#include "codec/save/save.h"

namespace badegg {

/// A save's contents are its general block, and from here on its storage block.
inline constexpr size_t kGen4Storage = 0xF700;

inline constexpr uint32_t kMagic = 0x20060623, kKoreanMagic = 0x20070903;

struct Gen4Layout {
  SaveLayout save;
  std::array<Extent, 2> blocks;  ///< General and storage, in the first half, footers included.
  size_t footer_size;
};

const Gen4Layout& gen4_layout(Game game);

}  // namespace badegg
