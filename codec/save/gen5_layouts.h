#pragma once

#include "codec/save/gen4_layouts.h"

/// Generation V has Generation IV's chip. On it lie a main copy and a backup, each of some seventy blocks and a table.
namespace badegg {

inline constexpr uint32_t kGen5Magic = 0x31053527;
inline constexpr size_t kGen5Trainer = 0x19400;

/// A save's contents are the blocks of one copy, each at its own offset.
struct Gen5Layout {
  SaveLayout save;
  size_t copy_size;
  std::vector<Extent> blocks;  ///< In the main copy. A write counter and a CRC follow each.
  size_t table, footer;        ///< The table repeats the blocks' CRCs.

  Extent block(size_t id, size_t copy) const {
    return {blocks[id].at, blocks[id].at + copy * copy_size, blocks[id].size};
  }
};

const Gen5Layout& gen5_layout(Game game);

/// With the right size and magic. The file may end just after those.
bool has_gen5_footer(ByteView image, const Gen5Layout& layout, size_t copy);

/// One copy on the chip.
struct Gen5Copy {
  const Gen5Layout& layout;
  ByteView bytes;

  Gen5Copy(const Gen5Layout& of, ByteView chip, size_t number)
      : layout(of), bytes(chip.subspan(number * of.copy_size, of.copy_size)) {}

  ByteView block(size_t id) const { return bytes.subspan(layout.blocks[id].at, layout.blocks[id].size); }
  uint16_t stored_crc(size_t id) const { return load16(bytes, layout.blocks[id].at + layout.blocks[id].size + 2); }
  uint16_t listed_crc(size_t id) const { return load16(bytes, layout.table + 2 * id); }
  uint32_t counter() const { return load32(bytes, layout.footer); }

  bool has_valid_table() const;
};

/// Gives a block of a copy its CRC, beside it and in the table, and the table its footer.
void seal_gen5_block(ByteSpan chip, const Gen5Layout& layout, size_t id, size_t copy);

}  // namespace badegg
