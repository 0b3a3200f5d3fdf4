#include "codec/save/gen2_lists.h"

#include "codec/game/error.h"

namespace badegg {
namespace {

size_t entry_size_of(const ItemList& list) { return list.has_quantities ? 2 : 1; }

}  // namespace

bool is_well_formed(ByteView bytes, size_t at, unsigned capacity, size_t entry_size) {
  return bytes[at] <= capacity && bytes[at + 1 + bytes[at] * entry_size] == 0xFF;
}

bool is_well_formed(ByteView bytes, const ItemList& list) {
  return is_well_formed(bytes, list.at, list.capacity, entry_size_of(list));
}

size_t list_length(ByteView bytes, size_t at, unsigned capacity, size_t entry_size) {
  size_t length = 0;
  while (length < std::min<size_t>(bytes[at], capacity) && bytes[at + 1 + length * entry_size] != 0xFF) ++length;
  return length;
}

std::vector<Item> read_items(ByteView contents, const ItemList& list) {
  std::vector<Item> items(list_length(contents, list.at, list.capacity, entry_size_of(list)));
  size_t at = list.at + 1;
  for (Item& item : items) {
    item.id = contents[at++];
    item.quantity = list.has_quantities ? contents[at++] : 1;
  }
  return items;
}

void write_items(ByteSpan contents, const ItemList& list, const std::vector<Item>& items) {
  const std::vector<Item> held = read_items(contents, list);
  if (items == held) return;
  if (items.size() > list.capacity)
    reject({.code = Reason::too_many_items, .field = list.name, .limit = list.capacity});
  Bytes bytes = {static_cast<uint8_t>(items.size())};
  for (const Item& item : items) {
    const bool possible = item.id >= 1 && item.id <= 254 && item.quantity >= 1 && item.quantity <= 99;
    if (!possible && std::ranges::find(held, item) == held.end()) {
      reject({Reason::bad_item, list.name});
    }
    bytes.push_back(item.id);
    if (list.has_quantities) bytes.push_back(item.quantity);
  }
  bytes.push_back(0xFF);
  paste(contents, list.at, bytes);
}

std::array<Piece, 4> entry_pieces(const Layout& entry, size_t list_at, unsigned capacity, size_t index) {
  const size_t record = entry.at("ot_name").byte();
  const size_t name = entry.at("ot_name").size();
  const size_t records_at = list_at + capacity + 2;
  const size_t names_at = records_at + capacity * record;
  return {{{0, records_at + index * record, record},
           {record, names_at + index * name, name},
           {record + name, names_at + (capacity + index) * name, name},
           {record + 2 * name, list_at + 1 + index, 1}}};
}

size_t list_size(const Layout& entry, unsigned capacity) { return 2 + capacity * entry.bytes(); }

}  // namespace badegg
