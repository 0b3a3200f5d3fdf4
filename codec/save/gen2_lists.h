#pragma once

#include "codec/save/save.h"

/// Generation II lists: a count, an entry for each member, then FF.
namespace badegg {

bool is_well_formed(ByteView bytes, size_t at, unsigned capacity, size_t entry_size = 1);
bool is_well_formed(ByteView bytes, const ItemList& list);

/// The entries before the count or the FF ends the list, whichever comes first.
size_t list_length(ByteView bytes, size_t at, unsigned capacity, size_t entry_size = 1);

struct Item {
  uint8_t id;
  uint8_t quantity;  ///< 1 for a key item.

  bool operator==(const Item&) const = default;
};

std::vector<Item> read_items(ByteView contents, const ItemList& list);

/// A list that already reads as `items` keeps its bytes, well formed or not.
void write_items(ByteSpan contents, const ItemList& list, const std::vector<Item>& items);

std::array<Piece, 4> entry_pieces(const Layout& entry, size_t list_at, unsigned capacity, size_t index);

size_t list_size(const Layout& entry, unsigned capacity);

}  // namespace badegg
