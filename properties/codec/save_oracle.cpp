#include "properties/codec/save_oracle.h"

#include "codec/save/formats.h"
#include "properties/law.h"

namespace badegg::inline codec_laws {
namespace {

void require_same_data(const oracle::Map& map, const Save& save, const Bytes& memory) {
  const SaveLayout& layout = *save.layout;
  require_equal(layout.data.size() + layout.item_lists.size(), map.numbers.size() + map.names.size() + map.lists.size(),
                "fields");
  for (const oracle::Number& number : map.numbers) {
    const AnyField& field = field_for(layout, number.name);
    if (save.covers(field.byte(), field.size()))
      require_equal(get_number(save.contents, field), number.read(memory), number.name);
  }
  for (const oracle::Name& name : map.names) {
    const AnyField& field = field_for(layout, name.name);
    require_same(ByteView(save.contents).subspan(field.byte(), field.size()),
                 ByteView(memory).subspan(name.at, name.size), name.name);
  }
  for (const oracle::Name& list : map.lists) {
    const auto pocket = std::ranges::find(layout.item_lists, list.name, &ItemList::name);
    const bool is_pocket = pocket != layout.item_lists.end();
    require_equal(is_pocket ? pocket->at : field_for(layout, list.name).byte(), list.at, "the place of " + list.name);
    if (is_pocket)
      require_equal(2 + pocket->capacity * (pocket->has_quantities ? 2 : 1), list.size, "the size of " + list.name);
  }
}

void require_same_records(const oracle::Map& map, const Save& save, const Bytes& memory) {
  require_equal(save.layout->slot_ranges.size(), map.rows.size(), "slot ranges");
  for (const oracle::Row& row : map.rows) {
    const size_t count = count_in(map, row, memory);
    // The ends of a row and of its list show any wrong offset, stride or count.
    for (const size_t index : {size_t{0}, count - 1, count, row.capacity - 1}) {
      if (index >= row.capacity) continue;
      const SlotId where = slot_of(row, index);
      const std::optional<AnyStored> record = record_at(save, where);
      // A section that the game skipped is absent here, and zero there.
      if (!record && map.generation == 3 && save.extents.size() < 14) continue;
      require_same(record ? record->bytes() : ByteView(),
                   index < count ? oracle::read_slot(map, row, index, memory) : Bytes(), to_string(where));
    }
  }
}

}  // namespace

SaveOptions as_layout(const std::string& key) {
  const Game game = game_from_key(key.substr(0, key.find('_')));
  return {.game = game, .layout = generation_of(game) == II ? std::optional(key) : std::nullopt};
}

const AnyField& field_for(const SaveLayout& layout, const std::string& name) {
  const AnyField* field = search_data(layout, name);
  require(field != nullptr, "the save has no " + name);
  return *field;
}

size_t count_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory) {
  if (map.generation == 5 && row.first.starts_with("daycare")) return row.count->read(memory) == 1 ? 1 : 0;
  const size_t count = std::min<size_t>(row.count ? row.count->read(memory) : row.capacity, row.capacity);
  for (size_t index = 0; map.generation == 2 && row.capacity > 1 && index < count; ++index) {
    if (memory[row.at + 1 + index] == 0xFF) return index;
  }
  return count;
}

std::vector<Bytes> row_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory) {
  std::vector<Bytes> records(count_in(map, row, memory));
  for (size_t index = 0; index < records.size(); ++index) records[index] = oracle::read_slot(map, row, index, memory);
  return records;
}

SlotId slot_of(const oracle::Row& row, size_t index) {
  SlotId where = parse_slot_id(row.first);
  where.slot += index;
  return where;
}

void require_loaded_alike(const std::string& key, ByteView file, const Bytes& chip) {
  const std::optional<oracle::Loaded> expected = oracle::load(key, chip);
  std::optional<Save> save;
  refuses([&] { save = load_save(file, as_layout(key)); });
  require((save && save->loads) == expected.has_value(),
          expected ? "the game loads this save" : "the game does not load this save");
  if (!expected) {
    require(!save || std::ranges::any_of(save->findings, &Finding::is_damage), "an unloadable save shows no damage");
    return;
  }
  require_same_data(oracle::map_of(key), *save, expected->memory);
  require_same_records(oracle::map_of(key), *save, expected->memory);
}

}  // namespace badegg::inline codec_laws
