#include "corpus/generators/saves.h"

#include "codec/game/cipher.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen5_layouts.h"
#include "corpus/generators/records.h"

namespace badegg {
namespace {

Save loaded(ByteView image, bool other_copy = false) { return load_save(image, {.other_copy = other_copy}).value(); }

void play(Choices& choices, Save& save, Crowd crowd) {
  for (const DataName name : std::initializer_list<DataName>{"trainer.tid", "trainer.money", "play_time.minutes"}) {
    const AnyField& field = data_field(*save.layout, name);
    set_number(save.contents, field, choices.between(1, field.limit));
  }
  Edits edits;
  const auto fill = [&](const SlotRange& range, unsigned from, unsigned count) {
    for (size_t index = from; index < from + count; ++index)
      edits[slot_in(range, index)] = encrypt(ordinary_record(choices, slot_layout(save, range.first)));
  };
  const std::vector<SlotRange>& slot_ranges = save.layout->slot_ranges;
  const auto day_care =
      std::ranges::find(slot_ranges, Area::daycare, [](const SlotRange& range) { return range.first.area; });
  const SlotRange& last_box = *(day_care - 1);
  fill(slot_ranges[0], 0, choices.between(1, 6));
  fill(slot_ranges[1], 0, choices.one_in(4) ? slot_ranges[1].capacity : choices.between(1, 3));
  fill(last_box, last_box.capacity - 1, 1);
  fill(*day_care, 0, choices.below(2));
  if (crowd == Crowd::full) {
    for (const SlotRange& range : slot_ranges) fill(range, 0, range.capacity);
  }
  apply_edits(save, edits);
}

/// Event flags, the map and the like, all through the data. Among zeros, a misplaced piece of the backup would not
/// show.
void tell_gen2_story(Choices& choices, Save& save) {
  const Gen2Layout& layout = gen2_layout(save.layout->key);
  Bytes told = save.contents;
  choices.fill(ByteSpan(told).subspan(kGen2Data, layout.data_end - kGen2Data));
  const auto keep = [&](size_t at, size_t size) { paste(told, at, ByteView(save.contents).subspan(at, size)); };
  for (const AnyField& field : save.layout->data) keep(field.byte(), field.size());
  for (const ItemList& list : save.layout->item_lists) keep(list.at, 2 + list.capacity * (list.has_quantities ? 2 : 1));
  for (const SlotRange& range : save.layout->slot_ranges) {
    const Stretch extent = bytes_of_slot(save, range.first);
    keep(extent.at, extent.size);
    keep(range.count->byte(), 1);
  }
  save.contents = told;
}

/// Berry Powder, the bag's quantities and the statistics are XORed with the money key, even where they are 0. Emerald
/// is told from Ruby by its Battle Frontier data, which lie past the end of Ruby's first section.
void tell_gen3_story(Choices& choices, Save& save) {
  const Gen3Layout& layout = gen3_layout(save.layout->game);
  if (!layout.keyed) return;
  const Gen3Keyed& keyed = *layout.keyed;
  const uint32_t key = choices.word() | 2;
  store32(save.contents, keyed.key, key);
  store32(save.contents, save.layout->game == Game::emerald ? 0x1F4 : 0xAF8, key ^ choices.below(1000));
  for (size_t at = keyed.bag; at < keyed.bag_end; at += 4) {
    store32(save.contents, at, (at == keyed.bag ? 0x0005000D : 0) ^ key << 16);
  }
  for (size_t i = 0; i < 63; ++i) store32(save.contents, keyed.statistics + 4 * i, key ^ choices.below(100));
  if (save.layout->game != Game::emerald) return;
  const size_t ruby_end = gen3_layout(Game::rs).trainer_size;
  choices.fill(ByteSpan(save.contents).subspan(ruby_end, layout.trainer_size - ruby_end));
}

}  // namespace

void edit_save(Bytes& image, const std::function<void(Save&)>& change) {
  const Save before = loaded(image);
  Save after = before;
  change(after);
  image = write_save(image, before, after);
}

Bytes ordinary_save(Choices& choices, std::string_view layout_key, Crowd crowd) {
  Bytes image = make_save(layout_key);
  const Generation generation = loaded(image).generation();
  const auto sitting = [&](Save& save) {
    play(choices, save, crowd);
    if (generation == II) tell_gen2_story(choices, save);
    if (generation == III) tell_gen3_story(choices, save);
  };
  if (generation == II) return edit_save(image, sitting), image;
  const bool first_is_newer = choices.one_in(2);
  const uint32_t even = 2 * choices.between(1, 1000);
  for (const bool first : {!first_is_newer, first_is_newer}) {
    set_counters(image, even, first ? even - 1 : even + 1);
    edit_save(image, sitting);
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

}  // namespace badegg
