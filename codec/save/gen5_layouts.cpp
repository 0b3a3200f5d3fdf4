#include "codec/save/gen5_layouts.h"

#include "codec/bulk/crc.h"
#include "codec/save/field_list.h"

namespace badegg {
namespace {

constexpr unsigned kGen5Boxes = 24;
constexpr size_t kFooterSize = 16;
constexpr size_t kPartyBlock = 26, kFusedBlock = 43, kBattleBoxBlock = 49, kDayCareBlock = 50, kMoneyBlock = 52;
constexpr size_t kGlobalLinkBlock = 35, kGtsBlock = 46;
constexpr size_t kDayCareSlot = 228;

/// The sizes of the blocks that follow the boxes.
constexpr uint16_t kBlackSizes[] = {0x9C0, 0x534, 0x68,  0x9C,  0x1338, 0x7C4,  0xD54, 0x2C,  0x658, 0xA94, 0x1AC,
                                    0x3EC, 0x5C,  0x1E0, 0xA8,  0x460,  0x1400, 0x2A4, 0x2DC, 0x34C, 0x3EC, 0xF8,
                                    0x2FC, 0x94,  0x35C, 0x1CC, 0x168,  0xEC,   0x1B0, 0x1C,  0x4D4, 0x34,  0x3C,
                                    0x1AC, 0xB90, 0x9C,  0x850, 0x28,   0x284,  0x10,  0x5C,  0x16C, 0x40,  0xFC};
constexpr uint16_t kBlack2Sizes[] = {
    0x9EC,  0x534, 0xB0, 0xA8,  0x1338, 0x7C4, 0xD54, 0x94,  0x658, 0xA94, 0x1AC,  0x3EC, 0x5C,  0x1E0, 0xA8,  0x460,
    0x1400, 0x2A4, 0xE0, 0x34C, 0x4E0,  0xF8,  0x2FC, 0x94,  0x35C, 0x1D4, 0x1E0,  0xF0,  0x1B4, 0x4DC, 0x34,  0x3C,
    0x1AC,  0xB90, 0xAC, 0x850, 0x284,  0x10,  0xA8,  0x16C, 0x80,  0xFC,  0x16A8, 0x498, 0x60,  0xFC,  0x3E4, 0xF0};

std::vector<AnyField> gen5_data(const std::vector<Extent>& blocks) {
  FieldList f;
  f.text("trainer.name", kGen5Trainer + 4, 16, 7);
  f.number("trainer.tid", kGen5Trainer + 0x14, 2);
  f.number("trainer.sid", kGen5Trainer + 0x16, 2);
  f.number("trainer.money", blocks[kMoneyBlock].at, 4);
  f.at_most(9999999);
  f.number("trainer.gender", kGen5Trainer + 0x21, 1);
  f.at_most(1);
  f.number("trainer.language", kGen5Trainer + 0x1E, 1);
  f.number("trainer.badges", blocks[kMoneyBlock].at + 4, 1);
  f.number("trainer.game", kGen5Trainer + 0x1F, 1);
  f.number("play_time.hours", kGen5Trainer + 0x24, 2);
  f.number("play_time.minutes", kGen5Trainer + 0x26, 1);
  f.at_most(59);
  f.number("play_time.seconds", kGen5Trainer + 0x27, 1);
  f.at_most(59);
  for (size_t i = 0; i < 2; ++i)
    f.number(numbered("day_care.steps", i), blocks[kDayCareBlock].at + kDayCareSlot * (i + 1) - 4, 4);
  f.flag("day_care.egg_waiting", blocks[kDayCareBlock].at + 0x1C8, 0);
  f.number("current_box", 0, 4);
  f.at_most(kGen5Boxes - 1);
  for (size_t box = 0; box < kGen5Boxes; ++box) f.text(numbered("box_names", box), 4 + 40 * box, 40, 8);
  f.array("wallpapers", 0x3C4, 8, kGen5Boxes);
  f.number("open_boxes", 0x3DD, 1);
  f.at_most(kGen5Boxes);
  return f.take();
}

std::vector<SlotRange> gen5_slots(Game game, const std::vector<Extent>& blocks) {
  const auto count_at = [](size_t at, uint32_t most) { return AnyField{"count", at, 0, 32, Type::number, most}; };
  const size_t party = blocks[kPartyBlock].at;
  std::vector<SlotRange> ranges = {{{Area::party, 0, 1}, 6, party + 8, count_at(party + 4, 6)}};
  for (unsigned box = 1; box <= kGen5Boxes; ++box) ranges.push_back({{Area::box, box, 1}, 30, blocks[box].at, {}});
  for (unsigned slot = 0; slot < 2; ++slot) {
    const size_t at = blocks[kDayCareBlock].at + slot * kDayCareSlot;
    ranges.push_back({{Area::daycare, 0, slot + 1}, 1, at + 4, count_at(at, 1)});
  }
  ranges.push_back({{Area::battle_box, 0, 1}, 6, blocks[kBattleBoxBlock].at, {}});
  if (game == Game::b2w2) ranges.push_back({{Area::fused, 0, 1}, 1, blocks[kFusedBlock].at + 4, {}});
  return ranges;
}

Gen5Layout laid_out(Game game, size_t copy_size, std::span<const uint16_t> later_sizes) {
  std::vector<Extent> blocks;
  size_t at = 0;
  for (size_t id = 0; id <= kGen5Boxes + later_sizes.size(); ++id) {
    const size_t size = id == 0 ? 0x3E0 : id <= kGen5Boxes ? 0xFF0 : later_sizes[id - kGen5Boxes - 1];
    blocks.push_back({at, at, size});
    at = (at + size + 4 + 0xFF) / 0x100 * 0x100;
  }
  const size_t footer = at + 2 * blocks.size() + 2;
  const std::vector<Lodging> lodgings = {{Area::global_link, blocks[kGlobalLinkBlock].at + 8, Gen5::box_size},
                                         {Area::gts, blocks[kGtsBlock].at, Gen5::box_size}};
  return {
      {game_key(game), game, gen5_data(blocks), gen5_slots(game, blocks), {}, lodgings}, copy_size, blocks, at, footer};
}

uint16_t table_crc(const Gen5Layout& layout, ByteView copy) {
  return crc16(copy.subspan(layout.table, layout.footer - layout.table));
}

}  // namespace

const Gen5Layout& gen5_layout(Game game) {
  static const Gen5Layout black = laid_out(Game::bw, 0x24000, kBlackSizes);
  static const Gen5Layout black2 = laid_out(Game::b2w2, 0x26000, kBlack2Sizes);
  return game == Game::bw ? black : black2;
}

bool has_gen5_footer(ByteView image, const Gen5Layout& layout, size_t copy) {
  const size_t at = copy * layout.copy_size + layout.footer;
  return image.size() >= at + 12 && load32(image, at + 4) == layout.footer + kFooterSize &&
         load32(image, at + 8) == kGen5Magic;
}

bool Gen5Copy::has_valid_table() const {
  return has_gen5_footer(bytes, layout, 0) &&
         table_crc(layout, bytes) == load16(bytes, layout.footer + kFooterSize - 2);
}

void seal_gen5_block(ByteSpan chip, const Gen5Layout& layout, size_t id, size_t copy) {
  const ByteSpan bytes = chip.subspan(copy * layout.copy_size, layout.copy_size);
  const Extent& block = layout.blocks[id];
  const uint16_t crc = crc16(bytes.subspan(block.at, block.size));
  store16(bytes, block.at + block.size + 2, crc);
  store16(bytes, layout.table + 2 * id, crc);
  store32(bytes, layout.footer + 4, layout.footer + kFooterSize);
  store32(bytes, layout.footer + 8, kGen5Magic);
  store16(bytes, layout.footer + kFooterSize - 2, table_crc(layout, bytes));
}

}  // namespace badegg
