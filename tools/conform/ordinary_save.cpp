// What play leaves in the parts of a save that badegg has no fields for, and that other readers look at.

#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen5_layouts.h"
#include "corpus/generators/saves.h"
#include "tools/conform/save_states.h"

namespace badegg::conform {
namespace {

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
    const Extent extent = bytes_of_slot(save, range.first);
    keep(extent.at, extent.size);
    keep(range.count->byte(), 1);
  }
  save.contents = told;
}

/// The bag's quantities and the statistics are XORed with the money key, even where they are 0. Emerald is told from
/// Ruby by its Battle Frontier data, which lie past the end of Ruby's first section.
void tell_gen3_story(Choices& choices, Save& save) {
  const Gen3Layout& layout = gen3_layout(save.layout->game);
  if (!layout.keyed) return;
  const Gen3Keyed& keyed = *layout.keyed;
  const uint32_t key = load32(save.contents, keyed.key);
  for (size_t at = keyed.bag; at < keyed.bag_end; at += 4) {
    store32(save.contents, at, (at == keyed.bag ? 0x0005000D : 0) ^ key << 16);
  }
  for (size_t i = 0; i < 63; ++i) store32(save.contents, keyed.statistics + 4 * i, key ^ choices.below(100));
  if (save.layout->game != Game::emerald) return;
  const size_t ruby_end = gen3_layout(Game::rs).trainer_size;
  choices.fill(ByteSpan(save.contents).subspan(ruby_end, layout.trainer_size - ruby_end));
}

}  // namespace

Bytes ordinary_save(Choices& choices, std::string_view layout_key) {
  Bytes file = populated_save(choices, layout_key);
  const Generation generation = load_save(file)->generation();
  if (generation == II) edit_save(file, std::bind_front(tell_gen2_story, std::ref(choices)));
  if (generation == V) {  // A finished save leaves the copies equal.
    const Save save = load_save(file).value();
    const size_t size = gen5_layout(save.layout->game).copy_size;
    paste(file, save.copy.other().side * size, ByteView(file).subspan(save.copy.side * size, size));
  }
  if (generation != III) return file;
  const uint32_t even = 2 * choices.between(1, 1000);
  const bool first_is_newer = choices.one_in(2);
  for (const bool first : {!first_is_newer, first_is_newer}) {
    set_counters(file, even, first ? even - 1 : even + 1);
    edit_save(file, std::bind_front(tell_gen3_story, std::ref(choices)));
  }
  return file;
}

}  // namespace badegg::conform
