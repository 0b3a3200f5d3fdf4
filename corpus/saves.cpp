#include "corpus/saves.h"

#include "codec/record/cipher.h"
#include "codec/record/refusal.h"
#include "codec/save/formats.h"
#include "codec/save/gen4_layouts.h"
#include "codec/save/shelves.h"
#include "corpus/records.h"

namespace badegg {
namespace {

constexpr size_t kSector = 0x1000, kSlot = 14 * kSector, kHalf = 0x40000;

Save loaded(ByteView image, bool other_copy = false) {
  std::optional<Save> save = load_save(image, {.other_copy = other_copy});
  if (!save) throw Refusal("this is no save");
  return std::move(*save);
}

Bytes played(Choices& choices, ByteView image) {
  const Save before = loaded(image);
  Save save = before;
  for (const char* name : {"trainer.tid", "trainer.money", "play_time.minutes"}) {
    const Field& field = data_field(*save.layout, name);
    set_number(save.contents, field, choices.between(1, field.limit));
  }
  Edits edits;
  const auto fill = [&](const Shelf& shelf, unsigned from, unsigned count) {
    for (unsigned slot = from; slot < from + count; ++slot) {
      const Where where = {shelf.first.area, shelf.first.box, shelf.first.slot + slot};
      edits[where] = encrypt(ordinary_record(choices, slot_layout(save, where)));
    }
  };
  const std::vector<Shelf>& shelves = save.layout->shelves;
  const auto day_care = std::ranges::find(shelves, Area::daycare, [](const Shelf& shelf) { return shelf.first.area; });
  const Shelf& last_box = *(day_care - 1);
  fill(shelves[0], 0, choices.between(1, 6));
  fill(shelves[1], 0, choices.one_in(4) ? shelves[1].capacity : choices.between(1, 3));
  fill(last_box, last_box.capacity - 1, 1);
  fill(*day_care, 0, choices.below(2));
  apply_edits(save, edits);
  return write_save(image, before, save);
}

/// The game's key changes as it runs, and Berry Powder, which lies XORed with it, is often not zero.
void give_money_key(Choices& choices, Bytes& image) {
  const Save before = loaded(image);
  const Game game = before.layout->game;
  if (game != Game::emerald && game != Game::frlg) return;
  Save save = before;
  const uint32_t key = choices.word() | 2;
  store32(save.contents, game == Game::emerald ? 0xAC : 0xF20, key);
  store32(save.contents, game == Game::emerald ? 0x1F4 : 0xAF8, key ^ choices.below(1000));
  image = write_save(image, before, save);
}

}  // namespace

Bytes populated_save(Choices& choices, std::string_view layout_key) {
  Bytes image = make_save(layout_key);
  if (loaded(image).generation() == 2) return played(choices, image);
  const bool first_is_newer = choices.one_in(2);
  const uint32_t even = 2 * choices.between(1, 1000);
  for (const bool first : {!first_is_newer, first_is_newer}) {
    set_counters(image, even, first ? even - 1 : even + 1);
    give_money_key(choices, image);
    image = played(choices, image);
  }
  return image;
}

void wear_copy(Choices& choices, Bytes& image, bool loaded_copy, Wear wear) {
  if (wear == Wear::none) return;
  const Save save = loaded(image, !loaded_copy);
  if (save.generation() == 2) {
    const size_t money_at = data_field(*save.layout, "trainer.money").byte();
    // A later extent overrides an earlier one.
    const auto holder = std::find_if(save.extents.rbegin(), save.extents.rend(),
                                     [&](const Extent& extent) { return money_at - extent.at < extent.size; });
    flip_bit(image, 8 * (holder->chip_at + money_at - holder->at) + choices.below(24));
  } else if (wear == Wear::flipped) {
    const Extent& extent = choices.pick(save.extents);
    flip_bit(image, 8 * extent.chip_at + choices.below(8 * (extent.size - 20)));
  } else {
    const size_t size = save.generation() == 3 ? kSlot : kHalf;
    const size_t at = save.extents[0].chip_at / size * size;
    std::ranges::fill(ByteSpan(image).subspan(at, size), wear == Wear::erased ? 0xFF : 0);
  }
}

void set_counters(Bytes& image, uint32_t first, uint32_t second) {
  const Game game = loaded(image).layout->game;
  if (generation_of(game) == 3) {
    for (size_t at = 0; at < 2 * kSlot; at += kSector) store32(image, at + kSector - 4, at < kSlot ? first : second);
  } else if (generation_of(game) == 4) {
    const Gen4Layout& layout = gen4_layout(game);
    for (const Extent& block : layout.blocks) {
      for (const size_t before_end : {layout.footer_size, size_t{16}}) {
        store32(image, block.chip_at + block.size - before_end, first);
        store32(image, kHalf + block.chip_at + block.size - before_end, second);
      }
    }
  }
}

}  // namespace badegg
