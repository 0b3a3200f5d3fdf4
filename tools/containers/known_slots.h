#pragma once

#include "tools/containers/memory.h"

/// Where the English games keep the party, the opponent and the boxes while they run.
namespace badegg {

struct KnownSlots {
  std::optional<Game> game;
  std::vector<std::pair<size_t, SlotId>> slots;  ///< With their offsets, which may lie past the end of the memory.

  void add_party(Area area, size_t offset, size_t stride, unsigned count) {
    for (unsigned slot = 0; slot < count; ++slot) slots.emplace_back(offset + slot * stride, SlotId{area, 0, slot + 1});
  }

  void add_boxes(size_t offset, size_t stride, unsigned boxes) {
    for (unsigned i = 0; i < 30 * boxes; ++i)
      slots.emplace_back(offset + i * stride, SlotId{Area::box, i / 30 + 1, i % 30 + 1});
  }
};

/// `found` is what the scan found, in order. It is the evidence that a game's addresses fit.
KnownSlots gba_slots(ByteView memory, const std::optional<MemoryMap>& map, const std::vector<size_t>& found,
                     std::optional<Game> game);
KnownSlots ds_slots(ByteView memory, size_t ram_at, const std::vector<size_t>& found, std::optional<Game> game);

/// Whether one of a party's six slots holds a record that the scan found.
inline bool holds_any(const std::vector<size_t>& found, size_t party, size_t stride) {
  for (size_t slot = 0; slot < 6; ++slot) {
    if (std::ranges::binary_search(found, party + slot * stride)) return true;
  }
  return false;
}

}  // namespace badegg
