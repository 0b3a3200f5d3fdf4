#include "properties/codec/save_oracle.h"

#include "codec/save/formats.h"
#include "properties/law.h"

namespace badegg {
namespace {

/// The oracle's map in the codec's terms. Looking each name up again would take longer than loading the save.
struct Guide {
  std::vector<const AnyField*> numbers, names;
  std::vector<SlotId> first_slots;
};

Guide guide_to(const oracle::Map& map, const SaveLayout& layout) {
  require_equal(layout.data.size() + layout.item_lists.size(), map.numbers.size() + map.names.size() + map.lists.size(),
                "fields");
  require_equal(layout.slot_ranges.size(), map.rows.size(), "slot ranges");
  Guide guide;
  for (const oracle::Number& number : map.numbers) guide.numbers.push_back(&field_for(layout, number.name));
  for (const oracle::Name& name : map.names) guide.names.push_back(&field_for(layout, name.name));
  for (const oracle::Row& row : map.rows) guide.first_slots.push_back(slot_of(row, 0));
  for (const oracle::Name& list : map.lists) {
    const auto pocket = std::ranges::find(layout.item_lists, list.name, &ItemList::name);
    const bool is_pocket = pocket != layout.item_lists.end();
    require_equal(is_pocket ? pocket->at : field_for(layout, list.name).byte(), list.at, "the place of " + list.name);
    if (is_pocket)
      require_equal(2 + pocket->capacity * (pocket->has_quantities ? 2 : 1), list.size, "the size of " + list.name);
  }
  return guide;
}

void require_same_data(const oracle::Map& map, const Guide& guide, const Save& save, const Bytes& memory) {
  for (size_t i = 0; const AnyField* field : guide.numbers) {
    const oracle::Number& number = map.numbers[i++];
    const uint32_t got = get_number(save.contents, *field), expected = number.read(memory);
    if (got != expected && save.covers(field->byte(), field->size())) require_equal(got, expected, number.name);
  }
  for (size_t i = 0; const AnyField* field : guide.names) {
    const oracle::Name& name = map.names[i++];
    require_same(ByteView(save.contents).subspan(field->byte(), field->size()),
                 ByteView(memory).subspan(name.at, name.size), name.name);
  }
}

void require_same_records(const oracle::Map& map, const Guide& guide, const Save& save, const Bytes& memory) {
  for (size_t i = 0; const SlotId& first : guide.first_slots) {
    const oracle::Row& row = map.rows[i++];
    const size_t count = count_in(map, row, memory);
    // The ends of a row and of its list show any wrong offset, stride or count.
    for (size_t next = 0; const size_t index : {size_t{0}, count - 1, count, row.capacity - 1}) {
      if (index < next || index >= row.capacity) continue;
      next = index + 1;
      const SlotId where = {first.area, first.box, static_cast<unsigned>(first.slot + index)};
      const std::optional<AnyStored> record = record_at(save, where);
      // A section that the game skipped is absent here, and zero there.
      if (!record && map.generation == 3 && save.extents.size() < 14) continue;
      const ByteView got = record ? record->bytes() : ByteView();
      const Bytes expected = index < count ? oracle::read_slot(map, row, index, memory) : Bytes();
      if (!same_bytes(got, expected)) require_same(got, expected, to_string(where));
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
  if (field == nullptr) fail("the save has no " + name);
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

const Bytes* chip_of(const Bytes& file, size_t chip_size, Generation generation, Bytes& scratch) {
  if (generation == II) return file.size() >= 0x8000 ? &file : nullptr;
  if (file.size() == chip_size) return &file;
  scratch = file;
  if (generation == III && file.size() >= 0x10000 && file.size() <= 0x10000 + 48) {
    scratch.resize(0x10000);
    append(scratch, ByteView(file).first(0x10000));
  }
  scratch.resize(chip_size, 0xFF);
  return &scratch;
}

void require_loaded_alike(const std::string& key, ByteView file, const Bytes& chip) {
  const std::optional<oracle::Loaded> expected = oracle::load(key, chip);
  std::optional<Save> save;
  refuses([&] { save = load_save(file, as_layout(key)); });
  require((save && save->loads) == expected.has_value(),
          expected ? "the game loads this save" : "the game does not load this save");
  if (!expected) {
    require(!save || save->shows_damage(), "an unloadable save shows no damage");
    return;
  }
  require_equal(save->layout->key, key, "the layout");
  const oracle::Map& map = oracle::map_of(key);
  static std::map<const SaveLayout*, Guide> guides;
  if (!guides.contains(save->layout)) guides[save->layout] = guide_to(map, *save->layout);
  require_same_data(map, guides[save->layout], *save, expected->memory);
  require_same_records(map, guides[save->layout], *save, expected->memory);
}

void require_money_loads(const std::string& key, const Bytes& chip, uint32_t money) {
  const std::optional<oracle::Loaded> loaded = oracle::load(key, chip);
  require(loaded.has_value(), "the game does not load the edited save");
  const std::vector<oracle::Number>& numbers = oracle::map_of(key).numbers;
  require_equal(std::ranges::find(numbers, "trainer.money", &oracle::Number::name)->read(loaded->memory), money,
                "money");
}

}  // namespace badegg
