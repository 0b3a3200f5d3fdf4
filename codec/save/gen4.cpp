// Generation IV: two halves, each with a general and a storage block.

#include "codec/bulk/crc.h"
#include "codec/game/error.h"
#include "codec/game/game_access.h"
#include "codec/save/formats.h"
#include "codec/save/gen4_choice.h"
#include "codec/save/gen4_layouts.h"

namespace badegg {
namespace {

constexpr size_t kBoxStride = 0x1000, kBoxSize = size_t{30} * 136, kChangedBoxesAt = 18 * kBoxStride + 4;

/// The file may end just after the magic.
bool has_footer(ByteView image, const Extent& block) {
  const size_t end = block.chip_at + block.size;
  return image.size() >= end - 4 && load32(image, end - 12) == block.size && is_magic(load32(image, end - 8));
}

void seal(ByteSpan block, const Gen4Layout& layout) {
  store16(block, block.size() - 2, crc16(block.first(block.size() - layout.footer_size)));
}

Block read_block(ByteView chip, const Gen4Layout& layout, size_t id, size_t half) {
  const Extent extent = layout.block(id, half);
  const ByteView block = chip.subspan(extent.chip_at, extent.size);
  const size_t end = block.size();
  const size_t stored_id = layout.save.game == Game::hgss ? load16(block, end - 4) : block[end - 4];
  if (!has_footer(chip, extent) || load32(block, end - 8) != magic_of(chip, layout) || stored_id != id ||
      crc16(block.first(end - layout.footer_size)) != load16(block, end - 2)) {
    // On a chip of zeros, the first save erases just the footers of the other half.
    return {.blank = is_blank(block.first(end - layout.footer_size)) && is_blank(block.last(layout.footer_size))};
  }
  return {true, false, load32(block, end - layout.footer_size), load32(block, end - 16)};
}

/// The other general block, with the storage block that belongs to it.
Halves other_than(const Halves& live, Game game, const BlockPair& general, const BlockPair& storage) {
  const size_t g = 1 - live.general;
  if (general[g].blank) reject({Reason::other_copy_blank});
  const bool shared =
      game != Game::hgss && (storage[1 - live.storage].blank ||
                             (general[g].valid && general[g].save_counter == storage[live.storage].save_counter));
  return {g, shared ? live.storage : 1 - live.storage, false};
}

void note_blocks(Save& save, const std::array<BlockPair, 2>& blocks, const std::optional<Halves>& live) {
  const Extent last = gen4_layout(save.layout->game).block(kStorage, 1);
  if (save.chip.present < last.chip_at + last.size) save.symptoms.push_back({Sign::cut_short});
  for (const size_t id : {kGeneral, kStorage}) {
    for (const size_t half : {0, 1}) {
      if (!blocks[id][half].valid && !blocks[id][half].blank) save.symptoms.push_back({Sign::failed_block, {half}, id});
    }
  }
  if (!live || live->warns) save.symptoms.push_back({live ? Sign::falls_back : Sign::unloadable, save.copy});
}

}  // namespace

/// A general block's footer names the game. Where both are lost, a storage block's still does.
std::optional<Game> gen4_game_of(ByteView image) {
  for (const size_t id : {kGeneral, kStorage}) {
    for (const Game game : {Game::dp, Game::platinum, Game::hgss}) {
      for (const size_t half : {0, 1}) {
        if (has_footer(image, gen4_layout(game).block(id, half))) return game;
      }
    }
  }
  return std::nullopt;
}

std::optional<uint32_t> magic_of(ByteView chip, const Gen4Layout& layout) {
  std::array<uint32_t, 4> words{};
  for (size_t i = 0; i < words.size(); ++i) {
    const Extent block = layout.block(i % 2, i / 2);
    words[i] = load32(chip, block.chip_at + block.size - 8);
  }
  if (std::ranges::none_of(words, is_magic)) return std::nullopt;
  return std::ranges::count(words, kKoreanMagic) > std::ranges::count(words, kMagic) ? kKoreanMagic : kMagic;
}

void write_footer(ByteSpan block, const Gen4Layout& layout, size_t id, uint32_t magic) {
  store32(block, block.size() - 12, block.size());
  store32(block, block.size() - 8, magic);
  store16(block, block.size() - 4, id);
  seal(block, layout);
}

uint32_t unmarked_boxes(ByteView chip, const Gen4Layout& layout, size_t half) {
  const ByteView boxes = chip.subspan(layout.block(kStorage, half).chip_at);
  const ByteView others = chip.subspan(layout.block(kStorage, 1 - half).chip_at);
  uint32_t differing = 0;
  for (size_t at = 0; layout.save.game == Game::hgss && at + kBoxStride < kChangedBoxesAt; at += kBoxStride) {
    if (!same_bytes(boxes.subspan(at, kBoxStride), others.subspan(at, kBoxStride))) differing |= 1U << at / kBoxStride;
  }
  return differing & ~load32(boxes, kChangedBoxesAt);
}

void mark_changed_boxes(ByteSpan chip, const Gen4Layout& layout, size_t half) {
  if (layout.save.game != Game::hgss) return;
  const Extent extent = layout.block(kStorage, half);
  const ByteSpan block = chip.subspan(extent.chip_at, extent.size);
  // The game sums the padding after each box as zeros.
  for (size_t at = kBoxSize; at < kChangedBoxesAt; at += kBoxStride)
    std::ranges::fill(block.subspan(at, kBoxStride - kBoxSize), 0);
  store32(block, kChangedBoxesAt, load32(block, kChangedBoxesAt) | unmarked_boxes(chip, layout, half));
  seal(block, layout);
}

std::optional<Save> load_gen4(ByteView image, const SaveOptions& options) {
  const std::optional<Game> detected = gen4_game_of(image);
  if (!detected) return std::nullopt;
  const Game game = options.game && generation_of(*options.game) == IV ? *options.game : *detected;
  const Gen4Layout& layout = gen4_layout(game);

  Save save;
  save.layout = &layout.save;
  save.charset = &gen4_charset();
  save.chip = gen4_chip(image);
  Bytes scratch;
  const ByteView chip = whole_chip(image, save.chip, scratch);
  const BlockPair general = {read_block(chip, layout, kGeneral, 0), read_block(chip, layout, kGeneral, 1)};
  const BlockPair storage = {read_block(chip, layout, kStorage, 0), read_block(chip, layout, kStorage, 1)};
  const std::optional<Halves> live = loaded_halves(game, general, storage);
  Halves choice = live.value_or(Halves{best_half(general), best_half(storage), false});
  save.copy = {choice.general, choice.storage};
  note_blocks(save, {general, storage}, live);
  if (!live && offered_halves(game, general, storage)) {
    save.symptoms.push_back({Sign::fails_on_continue});
  } else if (live && !live->warns && storage[1 - live->storage].valid &&
             unmarked_boxes(chip, layout, live->storage) != 0) {
    save.symptoms.push_back({Sign::unmarked_boxes});
  }
  if (options.other_copy) {
    choice = other_than(choice, game, general, storage);
    save.copy = {choice.general, choice.storage};
  }
  save.loads = live && !options.other_copy;
  save.grounds = {options.other_copy ? Grounds::asked_for
                  : !live            ? Grounds::nothing_loads
                  : live->warns      ? Grounds::fallback
                                     : Grounds::first_choice,
                  general[choice.general].save_counter};
  for (const auto& [id, half] : {std::pair(kGeneral, choice.general), std::pair(kStorage, choice.storage)}) {
    if (!(id == kGeneral ? general : storage)[half].blank) add_extent(save, layout.block(id, half));
  }
  gather(save, chip, kGen4Storage + layout.blocks[kStorage].size);
  return save;
}

void store_gen4(ByteSpan chip, const Save& loaded, const Save& edited) {
  const Gen4Layout& layout = gen4_layout(loaded.layout->game);
  scatter(edited, chip);
  for (const Extent& block : edited.extents) {
    if (differs(loaded, edited, block.at, block.size)) seal(chip.subspan(block.chip_at, block.size), layout);
  }
  const Extent& storage = loaded.extents[kStorage];
  const bool is_first_save = is_blank(chip.subspan(storage.chip_at ^ kGen4Half, storage.size));
  if (!is_first_save || differs(loaded, edited, storage.at, storage.size))
    mark_changed_boxes(chip, layout, storage.chip_at / kGen4Half);
}

void furnish(ByteSpan contents, const SaveLayout& layout, const Charset& charset, uint32_t game) {
  for (const AnyField& field : layout.data) {
    if (field.type == Type::text) set_value(contents, field, charset, "EGG");
  }
  set_number(contents, data_field(layout, "trainer.language"), 2);
  set_number(contents, data_field(layout, "trainer.game"), game);
  const Generation generation = generation_of(layout.game);
  for (const SlotRange& range : layout.slot_ranges) {
    const AnyStored empty = empty_slot(record_layout(generation, size_in(range.first.area, generation)));
    for (size_t i = 0; i < range.capacity; ++i) paste(contents, range.at + i * empty.bytes().size(), empty.bytes());
    if (range.first.area == Area::party) store32(contents, range.at - 8, range.capacity);
  }
}

Bytes make_gen4(Game game) {
  const Gen4Layout& layout = gen4_layout(game);
  Bytes contents(kGen4Storage + layout.blocks[kStorage].size);
  furnish(contents, layout.save, gen4_charset(), game == Game::dp ? 0 : game == Game::platinum ? 12 : 7);
  Bytes chip(kGen4ChipSize, 0xFF);
  for (const uint32_t counter : {1, 2}) {
    for (const size_t id : {kGeneral, kStorage}) {
      const Extent extent = layout.block(id, counter % 2);
      const ByteSpan block = ByteSpan(chip).subspan(extent.chip_at, extent.size);
      paste(block, 0, ByteView(contents).subspan(extent.at, extent.size));
      store32(block, block.size() - layout.footer_size, counter);
      store32(block, block.size() - 16, counter);
      write_footer(block, layout, id, kMagic);
    }
  }
  return chip;
}

}  // namespace badegg
