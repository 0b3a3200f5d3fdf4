// Each edit is made twice, by the codec on the file and by the oracle on what the game loads, and the results compared.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_lists.h"
#include "corpus/generators/records.h"
#include "properties/codec/patched_save.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"

namespace badegg {
namespace {

class Edit {
 public:
  explicit Edit(Choices& input)
      : key(pick_layout(input)), map(oracle::map_of(key)), save(start().save), expected(start().memory) {
    note(key);
  }

  const oracle::Number& number(const std::string& name) const {
    return *std::ranges::find(map.numbers, name, &oracle::Number::name);
  }

  /// Writes the edit, and requires that the game loads `expected` from the file and from any backup or later save.
  void require_written() const {
    const Bytes& before = sound_save(key);
    const Bytes file = write_save(before, start().save, save);
    require_equal(file.size(), before.size(), "the file's size");
    const std::optional<oracle::Loaded> loaded = oracle::load(key, file);
    require(loaded.has_value(), "the game does not load the edited save");
    require_same(loaded->memory, expected, "what the game loads");
    Bytes rest = file;
    for (const oracle::Range& range : loaded->owned)
      paste(rest, range.at, ByteView(before).subspan(range.at, range.size));
    require_same(rest, before, "the rest of the file");
    require_loaded_alike(key, file, file);
    if (map.generation == 2) require_box_copy(file);
    const std::optional<oracle::Loaded> later = oracle::load(key, without_the_loaded_copy(file, *loaded));
    require(later && later->memory == expected, "the edit is not in the backup, or does not survive the next save");
  }

  std::string key;
  const oracle::Map& map;
  Save save;
  Bytes expected;

 private:
  struct Start {
    Save save;
    Bytes memory;
  };

  const Start& start() const {
    static std::map<std::string, Start> starts;
    if (!starts.contains(key))
      starts[key] = {load_save(sound_save(key)).value(), oracle::load(key, sound_save(key)).value().memory};
    return starts[key];
  }

  void require_box_copy(ByteView file) const {
    const oracle::Row& box = map.rows[1 + number("current_box").read(expected)];
    const size_t size = 2 + box.capacity * (33 + 2 * map.name_size);
    require_same(file.subspan(oracle::box_copy_at(key), size), file.subspan(box.at, size),
                 "the copy of the current box");
  }

  Bytes without_the_loaded_copy(Bytes file, const oracle::Loaded& loaded) const {
    if (map.generation != 2) {
      for (const oracle::Write& write : oracle::next_save(key, file, loaded.memory)) paste(file, write.at, write.bytes);
    }
    file[map.generation == 2 ? 0x2009 : loaded.owned[0].at] ^= 1;
    return file;
  }
};

void a_number_is_edited(Choices& input) {
  Edit edit(input);
  const bool tied_to_others = edit.map.generation == 2 && input.one_in(4);
  const std::string name = tied_to_others ? input.pick({"current_box", "lucky_number", "trainer.gender"})
                                          : input.pick(edit.map.numbers).name;
  if (std::ranges::count(edit.map.numbers, name, &oracle::Number::name) == 0) return skip();
  const AnyField& field = field_for(*edit.save.layout, name);
  const uint32_t value = edge_value(input, field);
  if (edit.map.generation == 2 && name == "trainer.gender" && value != edit.number(name).read(edit.expected)) {
    edit.number("trainer.palette").write(edit.expected, value);
  }
  set_number(edit.save.contents, field, value);
  edit.number(name).write(edit.expected, value);
  edit.require_written();
}

void a_name_is_edited(Choices& input) {
  Edit edit(input);
  const oracle::Name& name = input.one_in(2) ? edit.map.names[0] : input.pick(edit.map.names);
  const AnyField& field = field_for(*edit.save.layout, name.name);
  const std::string text = any_name(input, *edit.save.charset, field);
  set_value(edit.save.contents, field, *edit.save.charset, text);
  Bytes bytes = edit.save.charset->encode(text, name.size, field.limit);
  // Two zeros at the end of a Generation III trainer's name would make the save look Japanese.
  if (edit.map.generation == 3 && name.at == 0 && load16(bytes, 6) == 0)
    std::fill(std::ranges::find(bytes, 0xFF), bytes.end(), 0xFF);
  paste(edit.expected, name.at, bytes);
  edit.require_written();
}

void a_pocket_is_edited(Choices& input) {
  Edit edit(input);
  if (edit.map.generation != 2) return skip();
  const ItemList& list = input.pick(edit.save.layout->item_lists);
  std::vector<Item> items(input.below(list.capacity + 2));
  Bytes bytes = {static_cast<uint8_t>(items.size())};
  bool possible = items.size() <= list.capacity;
  for (Item& item : items) {
    item = {static_cast<uint8_t>(input.between(1, 255)),
            static_cast<uint8_t>(list.has_quantities ? input.between(1, 100) : 1)};
    append(bytes, list.has_quantities ? Bytes{item.id, item.quantity} : Bytes{item.id});
    possible = possible && item.id != 255 && item.quantity != 100;
  }
  require(refuses([&] { write_items(edit.save.contents, list, items); }) != possible, "the wrong lists are refused");
  if (!possible) return;
  bytes.push_back(0xFF);
  paste(edit.expected, list.at, bytes);
  require(read_items(edit.save.contents, list) == items, "the items read back otherwise");
  edit.require_written();
}

Bytes empty_record(const oracle::Row& row) {
  Bytes record(row.record_size);
  if (record.size() == 100) record[0x55] = 0xFF;
  if (record.size() > 100) oracle::crypt_data(4, record);
  oracle::crypt_tail(record);
  return record;
}

/// Writes the row as a naive editor would: a list closes up, and a box keeps its gaps.
void expect_row(Edit& edit, const oracle::Row& row, const std::vector<Bytes>& before, const std::vector<Bytes>& slots) {
  size_t next = 0;
  for (const Bytes& record : slots) {
    if (!record.empty() || !row.count)
      oracle::write_slot(edit.map, row, next++, edit.expected, record.empty() ? empty_record(row) : record);
  }
  if (row.count) row.count->write(edit.expected, next);
  if (edit.map.generation == 2 && row.capacity > 1) edit.expected[row.at + 1 + next] = 0xFF;
  for (; edit.map.generation != 2 && next < before.size(); ++next)
    oracle::write_slot(edit.map, row, next, edit.expected, empty_record(row));
  if (edit.key == "hgss" && row.capacity == 30 && row_in(edit.map, row, edit.expected) != before) {
    set_bit(edit.expected, 8 * (oracle::kStorage + 0x12004) + slot_of(row, 0).box - 1, true);
  }
}

/// Adds edits of one row, and what they should do.
void edit_row(Choices& input, Edit& edit, const oracle::Row& row, Edits& edits) {
  const std::vector<Bytes> before = row_in(edit.map, row, edit.expected);
  std::vector<Bytes> slots = before;
  slots.resize(row.capacity);
  for (size_t left = input.between(1, 3); left > 0; --left) {
    const size_t index = input.below(input.one_in(2) ? row.capacity : std::min<size_t>(row.capacity, 3));
    const SlotId where = slot_of(row, index);
    const Layout& layout = slot_layout(edit.save, where);
    Choices choices = Choices::seeded(input.word());
    AnyPlain record = ordinary_record(choices, layout.resized(input.pick({Box, Party})));
    if (edit.map.generation == 2 && row.first == "daycare:3") record.set("list_species", uint32_t{kGen2EggMark});
    const Cartridge cartridge = {2, edit.key == "dp"         ? 10U
                                    : edit.key == "platinum" ? 12U
                                    : edit.key == "hgss"     ? 7U
                                    : edit.key == "bw"       ? 21U
                                                             : 23U};
    const AnyPlain fitted = record.layout().is_party() ? resized(record, layout.is_party() ? Party : Box)
                            : layout.is_party()        ? withdraw(record, cartridge)
                                                       : record;
    const bool removes = input.one_in(2);
    edits[where] = removes ? std::nullopt : std::optional(encrypt(record));
    slots[index] = removes ? Bytes() : to_bytes(encrypt(fitted).bytes());
  }
  expect_row(edit, row, before, slots);
}

void records_are_placed_and_removed(Choices& input) {
  Edit edit(input);
  Edits edits;
  edit_row(input, edit, input.one_in(2) ? edit.map.rows[input.below(2)] : input.pick(edit.map.rows), edits);
  apply_edits(edit.save, edits);
  edit.require_written();
}

/// Each day-care slot is a row of its own, and the last rows are theirs.
void neighbouring_rows_are_edited_together(Choices& input) {
  Edit edit(input);
  Edits edits;
  const size_t first =
      input.one_in(2) ? edit.map.rows.size() - input.between(2, 4) : input.below(edit.map.rows.size() - 1);
  for (size_t row = first; row < std::min(first + 3, edit.map.rows.size()); ++row)
    edit_row(input, edit, edit.map.rows[row], edits);
  apply_edits(edit.save, edits);
  edit.require_written();
}

void a_number_takes_what_the_game_allows(Choices& input) {
  const Edit edit(input);
  for (const oracle::Number& number : edit.map.numbers) {
    const AnyField& field = field_for(*edit.save.layout, number.name);
    const uint32_t most = oracle::most_in(edit.map, number);
    Bytes zeros(field.byte() + field.size());
    require(!refuses([&] { set_number(zeros, field, most); }), number.name + " refuses its largest value");
    require(most == UINT32_MAX || refuses([&] { set_number(zeros, field, most + 1); }),
            number.name + " takes more than " + std::to_string(most));
  }
}

/// Each slot that the oracle knows has a name, and takes a record of its own generation alone.
void a_slot_takes_only_what_belongs_there(Choices& input) {
  Edit edit(input);
  const oracle::Row& row = input.pick(edit.map.rows);
  require_equal(to_string(slot_of(row, 0)), row.first, "the slot's name");
  const std::string misspelt = row.first + input.pick({":1", "x", " ", ":"});
  require(refuses([&] { parse_slot_id(misspelt); }), "a misspelt slot is taken");

  const bool is_past_the_end = input.one_in(2);
  SlotId where = slot_of(row, 0);
  if (is_past_the_end) where.slot = 31;
  const int generation = is_past_the_end ? edit.map.generation : 2 + (edit.map.generation - 1 + input.below(3)) % 4;
  Choices choices = Choices::seeded(input.word());
  const Layout& layout = record_layout(std::array{II, III, IV, V}[generation - 2], Box);
  const Edits edits = {{where, encrypt(ordinary_record(choices, layout))}};
  require(refuses([&] { apply_edits(edit.save, edits); }), "a record is put where it cannot be");
  require_same(edit.save.contents, load_save(sound_save(edit.key)).value().contents, "the save after a refusal");
}

const Registration kSaveEdits(
    {.name = "save-edits",
     .summary = "An edit reads back, changes nothing else, and leaves a save that the game loads",
     .max_size = 120,
     .cases = 300,
     .takes_turns = true,
     .laws = {{"number", a_number_is_edited, 4},
              {"name", a_name_is_edited, 4},
              {"pocket", a_pocket_is_edited, 8},
              {"records", records_are_placed_and_removed, 8},
              {"rows", neighbouring_rows_are_edited_together, 4},
              {"misplaced", a_slot_takes_only_what_belongs_there},
              {"limits", a_number_takes_what_the_game_allows}}});

}  // namespace
}  // namespace badegg
