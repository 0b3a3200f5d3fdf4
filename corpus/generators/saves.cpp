#include "corpus/generators/saves.h"

#include "codec/game/cipher.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen5_layouts.h"
#include "corpus/generators/records.h"

namespace badegg::inline corpus {
namespace {

Save loaded(ByteView image, bool other_copy = false) { return load_save(image, {.other_copy = other_copy}).value(); }

void play(Choices& choices, Save& save) {
  for (const DataName name : std::initializer_list<DataName>{"trainer.tid", "trainer.money", "play_time.minutes"}) {
    const AnyField& field = data_field(*save.layout, name);
    set_number(save.contents, field, choices.between(1, field.limit));
  }
  Edits edits;
  const auto fill = [&](const SlotRange& range, unsigned from, unsigned count) {
    fill_slots(choices, save, range, from, count, edits);
  };
  const std::vector<SlotRange>& slot_ranges = save.layout->slot_ranges;
  const auto day_care =
      std::ranges::find(slot_ranges, Area::daycare, [](const SlotRange& range) { return range.first.area; });
  const SlotRange& last_box = *(day_care - 1);
  fill(slot_ranges[0], 0, choices.between(1, 6));
  fill(slot_ranges[1], 0, choices.one_in(4) ? slot_ranges[1].capacity : choices.between(1, 3));
  fill(last_box, last_box.capacity - 1, 1);
  fill(*day_care, 0, choices.below(2));
  apply_edits(save, edits);
}

/// The game's key changes as it runs, and Berry Powder, which lies XORed with it, is often not zero.
void give_money_key(Choices& choices, Save& save) {
  const Game game = save.layout->game;
  if (game != Game::emerald && game != Game::frlg) return;
  const uint32_t key = choices.word() | 2;
  store32(save.contents, gen3_layout(game).keyed.value().key, key);
  store32(save.contents, game == Game::emerald ? 0x1F4 : 0xAF8, key ^ choices.below(1000));
}

}  // namespace

void edit_save(Bytes& image, const std::function<void(Save&)>& change) {
  const Save before = loaded(image);
  Save after = before;
  change(after);
  image = write_save(image, before, after);
}

void fill_slots(Choices& choices, const Save& save, const SlotRange& range, size_t first, size_t count, Edits& edits) {
  for (size_t index = first; index < first + count; ++index)
    edits[slot_in(range, index)] = encrypt(ordinary_record(choices, slot_layout(save, range.first)));
}

Bytes populated_save(Choices& choices, std::string_view layout_key) {
  Bytes image = make_save(layout_key);
  if (loaded(image).generation() == II) return edit_save(image, std::bind_front(play, std::ref(choices))), image;
  const bool first_is_newer = choices.one_in(2);
  const uint32_t even = 2 * choices.between(1, 1000);
  for (const bool first : {!first_is_newer, first_is_newer}) {
    set_counters(image, even, first ? even - 1 : even + 1);
    for (const auto step : {give_money_key, play}) edit_save(image, std::bind_front(step, std::ref(choices)));
  }
  return image;
}

void damage_copy(Choices& choices, Bytes& image, bool loaded_copy, Damage damage) {
  if (damage == Damage::none) return;
  const Save save = loaded(image, !loaded_copy);
  if (save.generation() == II) {
    const size_t money_at = data_field(*save.layout, "trainer.money").byte();
    flip_bit(image, 8 * save.chip_offset(money_at).value() + choices.below(24));
  } else if (damage == Damage::flipped) {
    const Extent& extent = choices.pick(save.extents);
    flip_bit(image, 8 * extent.chip_at + choices.below(8 * (extent.size - (save.generation() == V ? 0 : 20))));
  } else {
    const size_t size = save.generation() == III  ? kSlotSize
                        : save.generation() == IV ? kGen4Half
                                                  : gen5_layout(save.layout->game).copy_size;
    const size_t at = save.extents[0].chip_at / size * size;
    std::ranges::fill(ByteSpan(image).subspan(at, size), damage == Damage::erased ? 0xFF : 0);
  }
}

void set_counters(Bytes& image, uint32_t first, uint32_t second) {
  const Game game = loaded(image).layout->game;
  if (generation_of(game) == III) {
    for (size_t at = 0; at < 2 * kSlotSize; at += kSectorSize)
      store32(image, at + kCounterAt, at < kSlotSize ? first : second);
  } else if (generation_of(game) == V) {
    const Gen5Layout& layout = gen5_layout(game);
    store32(image, layout.footer, first);
    store32(image, layout.copy_size + layout.footer, second);
  } else if (generation_of(game) == IV) {
    const Gen4Layout& layout = gen4_layout(game);
    for (const Extent& block : layout.blocks) {
      for (const size_t before_end : {layout.footer_size, size_t{16}}) {
        store32(image, block.chip_at + block.size - before_end, first);
        store32(image, kGen4Half + block.chip_at + block.size - before_end, second);
      }
    }
  }
}

}  // namespace badegg::inline corpus
