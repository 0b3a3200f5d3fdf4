#include "properties/save_oracle.h"

#include "codec/save/formats.h"
#include "properties/law.h"
#include "tools/io/document.h"

namespace badegg {
namespace {

void require_same_data(const oracle::Map& map, const Save& save, const Bytes& memory) {
  const SaveLayout& layout = *save.layout;
  require_equal(layout.data.size() + layout.item_lists.size(), map.numbers.size() + map.names.size() + map.lists.size(),
                "fields");
  for (const oracle::Number& number : map.numbers) {
    const Field& field = data_field(layout, number.name);
    if (save.covers(field.byte(), field.size()))
      require_equal(get_number(save.contents, field), number.read(memory), number.name);
  }
  for (const oracle::Name& name : map.names) {
    const Field& field = data_field(layout, name.name);
    require_same(ByteView(save.contents).subspan(field.byte(), field.size()),
                 ByteView(memory).subspan(name.at, name.size), name.name);
  }
  for (const oracle::Name& list : map.lists) {
    const auto pocket = std::ranges::find(layout.item_lists, list.name, &ItemList::name);
    const bool is_pocket = pocket != layout.item_lists.end();
    require_equal(is_pocket ? pocket->at : data_field(layout, list.name).byte(), list.at, "the place of " + list.name);
    if (is_pocket)
      require_equal(2 + pocket->capacity * (pocket->has_quantities ? 2 : 1), list.size, "the size of " + list.name);
  }
}

void require_same_records(const oracle::Map& map, const Save& save, const Bytes& memory) {
  require_equal(save.layout->shelves.size(), map.rows.size(), "shelves");
  for (const oracle::Row& row : map.rows) {
    const std::vector<Bytes> expected = row_in(map, row, memory);
    // The ends of a row and of its list show any wrong offset, stride or count.
    for (const size_t index : {size_t{0}, expected.size() - 1, expected.size(), row.capacity - 1}) {
      if (index >= row.capacity) continue;
      const Where where = slot_of(row, index);
      const std::optional<Stored> record = record_at(save, where);
      // A section that the game skipped is absent here, and zero there.
      if (!record && map.generation == 3 && save.extents.size() < 14) continue;
      require_same(record ? record->bytes() : ByteView(), index < expected.size() ? expected[index] : Bytes(),
                   to_string(where));
    }
  }
}

}  // namespace

SaveOptions as_layout(const std::string& key) {
  const Game game = game_from_key(key.substr(0, key.find('_')));
  return {.game = game, .layout = generation_of(game) == 2 ? std::optional(key) : std::nullopt};
}

std::vector<Bytes> row_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory) {
  std::vector<Bytes> records;
  const size_t count = std::min<size_t>(row.count ? row.count->read(memory) : row.capacity, row.capacity);
  for (size_t index = 0; index < count; ++index) {
    if (map.generation == 2 && row.capacity > 1 && memory[row.at + 1 + index] == 0xFF) break;
    records.push_back(oracle::read_slot(map, row, index, memory));
  }
  return records;
}

Where slot_of(const oracle::Row& row, size_t index) {
  Where where = parse_where(row.first);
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

std::optional<Bytes> with_money_set(const Input& input, const std::function<Bytes(const Bytes&)>& chip_of) {
  Bytes file;
  if (refuses([&] { file = input.file_with(apply_documents(*input.save, R"({"trainer": {"money": 4321}})")); }))
    return std::nullopt;
  const std::string key(input.save->layout->key);
  const std::optional<oracle::Loaded> loaded = oracle::load(key, chip_of(file));
  require(loaded.has_value(), "the game does not load the edited save");
  const std::vector<oracle::Number>& numbers = oracle::map_of(key).numbers;
  require_equal(std::ranges::find(numbers, "trainer.money", &oracle::Number::name)->read(loaded->memory), 4321,
                "money");
  return file;
}

}  // namespace badegg
