#include "tools/conform/save_lists.h"

#include "codec/save/gen2_lists.h"

namespace badegg::conform {

std::vector<SaveList> lists_in(const Save& save) {
  std::vector<SaveList> lists;
  for (const ItemList& pocket : save.layout->item_lists) {
    auto& entries = lists.emplace_back(SaveList{pocket.name}).entries;
    for (size_t index = 0; const Item& item : read_items(save.contents, pocket)) {
      const std::string key = numbered(pocket.name, index++);
      entries.emplace_back(pocket.has_quantities ? key + ".item" : key, std::to_string(item.id));
      if (pocket.has_quantities) entries.emplace_back(key + ".quantity", std::to_string(item.quantity));
    }
  }
  for (const AnyField& field : save.layout->data) {
    if (field.type != Type::bit_set) continue;
    auto& entries = lists.emplace_back(SaveList{field.name}).entries;
    for (size_t bit = 0; bit < field.width; ++bit) {
      if (test_bit(save.contents, field.first_bit + bit))
        entries.emplace_back(numbered(field.name, entries.size()), std::to_string(bit + 1));
    }
  }
  return lists;
}

}  // namespace badegg::conform
