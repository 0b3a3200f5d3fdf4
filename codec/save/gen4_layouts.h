#pragma once

#include "codec/save/save.h"

namespace badegg {

/// A save's contents are its general block, and from here on its storage block.
inline constexpr size_t kGen4Storage = 0xF700;

inline constexpr size_t kGen4ChipSize = 0x80000, kGen4Half = kGen4ChipSize / 2;
inline constexpr size_t kGeneral = 0, kStorage = 1;  ///< The blocks' ids.
inline constexpr uint32_t kMagic = 0x20060623, kKoreanMagic = 0x20070903;

constexpr bool is_magic(uint32_t word) { return word == kMagic || word == kKoreanMagic; }

struct Gen4Layout {
  SaveLayout save;
  std::array<Extent, 2> blocks;  ///< General and storage, in the first half, footers included.
  size_t footer_size;

  Extent block(size_t id, size_t half) const {
    return {blocks[id].at, blocks[id].chip_at + half * kGen4Half, blocks[id].size};
  }
};

const Gen4Layout& gen4_layout(Game game);

inline Chip gen4_chip(ByteView image) { return {kGen4ChipSize, std::min(image.size(), kGen4ChipSize), kGen4ChipSize}; }

/// A game accepts only its own magic, and the file does not say which game wrote it. So the four footers vote.
std::optional<uint32_t> magic_of(ByteView chip, const Gen4Layout& layout);

/// All but the counters.
void write_footer(ByteSpan block, const Gen4Layout& layout, size_t id, uint32_t magic);

/// HeartGold's next save copies only the boxes that are marked as changed to the other half, yet sums them all. So
/// every box that differs between the halves is marked in the storage block of `half`.
void mark_changed_boxes(ByteSpan chip, const Gen4Layout& layout, size_t half);
/// A bit for each box that needs such a mark and lacks it.
uint32_t unmarked_boxes(ByteView chip, const Gen4Layout& layout, size_t half);

/// Gives the contents of a Generation IV or V save a trainer, names and empty slots.
void furnish(ByteSpan contents, const SaveLayout& layout, const Charset& charset, uint32_t game);

}  // namespace badegg
