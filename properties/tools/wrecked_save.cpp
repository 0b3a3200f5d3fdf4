#include "properties/tools/wrecked_save.h"

#include <map>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "codec/save/slots.h"
#include "corpus/generators/records.h"
#include "properties/law.h"

namespace badegg::inline tool_laws {
namespace {

constexpr unsigned kVariants = 4, kNewGame = kVariants - 1;

/// The game's memory, and the chip that it saves to.
class Console {
 public:
  Console(const std::string& key, uint64_t seed)
      : key_(key),
        map_(oracle::map_of(key)),
        chip_(make_save(key)),
        blank_(load_save(chip_).value()),
        memory_(oracle::load(key, chip_).value().memory),
        choices_(Choices::seeded(seed)) {}

  void begin(uint32_t hours) {
    memory_ = oracle::load(key_, make_save(key_)).value().memory;
    rows_.assign(map_.rows.size(), {});
    number("trainer.tid").write(memory_, choices_.between(1, 0xFFFF));
    number("trainer.money").write(memory_, choices_.below(1000000));
    number("play_time.hours").write(memory_, hours);
    catch_one(0);
  }

  void play_for_years() {
    for (size_t row : {0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 5, 5, 5}) catch_one(row);
    for (size_t row = 3; row < map_.rows.size() && map_.rows[row].capacity > 1; row += 2) catch_one(row);
  }

  void play_for_an_hour() {
    number("play_time.hours").write(memory_, number("play_time.hours").read(memory_) + 1);
    rows_[1].erase(rows_[1].begin());  // Released. In a box that keeps no gaps here, the next one takes its slot.
    rows_[6].push_back(rows_[2].back());
    rows_[2].pop_back();
    rows_[7].push_back(resized(rows_[0].back(), Box));
    rows_[0].pop_back();
    set(rows_[0][0], "friendship", get(rows_[0][0], "friendship") ^ 3);
    for (const size_t row : {0, 1, 4}) catch_one(row);
  }

  const Bytes& save() {
    for (size_t row = 0; row < rows_.size() && map_.rows[row].capacity > 1; ++row)
      write_row(map_.rows[row], rows_[row]);
    if (key_ == "hgss") oracle::write_le(memory_, oracle::kStorage + 0x12004, 4, changed_boxes());
    for (const oracle::Write& write : oracle::next_save(key_, chip_, memory_)) paste(chip_, write.at, write.bytes);
    for (const oracle::Row& row : map_.rows) {  // Generation II keeps its boxes on the chip itself.
      const size_t size = 2 + row.capacity * (33 + 2 * map_.name_size);
      if (map_.generation == 2 && row.at >= 0x4000) paste(chip_, row.at, ByteView(memory_).subspan(row.at, size));
    }
    return chip_;
  }

 private:
  const oracle::Number& number(const std::string& name) const {
    return *std::ranges::find(map_.numbers, name, &oracle::Number::name);
  }

  const Layout& layout_of(const oracle::Row& row) const { return slot_layout(blank_, parse_slot_id(row.first)); }

  void catch_one(size_t row) {
    AnyPlain record = ordinary_record(choices_, layout_of(map_.rows[row]));
    set(record, "tid", number("trainer.tid").read(memory_));
    rows_[row].push_back(record);
  }

  void write_row(const oracle::Row& row, const std::vector<AnyPlain>& records) {
    for (size_t index = 0; index < (map_.generation == 2 ? records.size() : row.capacity); ++index) {
      const AnyStored stored = index < records.size() ? encrypt(sealed(records[index])) : empty_slot(layout_of(row));
      oracle::write_slot(map_, row, index, memory_, to_bytes(stored.bytes()));
    }
    if (row.count) row.count->write(memory_, records.size());
    if (map_.generation == 2) memory_[row.at + 1 + records.size()] = 0xFF;
  }

  /// No more than the game needs: the boxes that differ in the half to be written, or from the save before.
  uint32_t changed_boxes() const {
    uint32_t boxes = 0;
    for (size_t box = 0; box < 18; ++box) {
      const ByteView now = ByteView(memory_).subspan(oracle::kStorage + 0x1000 * box, 0x1000);
      for (const size_t at : {0xF700, 0x4F700}) {
        if (!same_bytes(now, ByteView(chip_).subspan(at + 0x1000 * box, 0x1000))) boxes |= 1U << box;
      }
    }
    return boxes;
  }

  std::string key_;
  const oracle::Map& map_;
  Bytes chip_;
  Save blank_;
  Bytes memory_;
  Choices choices_;
  std::vector<std::vector<AnyPlain>> rows_;
};

/// Where the first bytes of a slot lie in the newer copy.
std::optional<size_t> place_of_a_record(Choices& input, const WreckedSave& save) {
  const oracle::Map& map = oracle::map_of(save.key);
  const oracle::Row& row = map.rows[input.pick({0, 1, 4, 5})];
  const Bytes record = oracle::read_slot(map, row, input.below(2), save.truth);
  if (map.generation != 2 && oracle::read_le(record, 0, 4) == 0) return std::nullopt;
  for (const oracle::Range& range : ranges_of_loaded_copy(save.key, save.newer)) {
    const size_t at =
        as_text(ByteView(save.newer).subspan(range.at, range.size)).find(as_text(record).substr(0, row.record_size));
    if (at != std::string_view::npos) return range.at + at;
  }
  return std::nullopt;
}

void flip_in_a_record(Choices& input, const WreckedSave& save, Bytes& chip) {
  const Generation generation = generation_numbered(oracle::map_of(save.key).generation).value();
  const std::optional<size_t> at = place_of_a_record(input, save);
  for (size_t flips = input.between(1, 2); at && flips > 0; --flips)
    flip_bit(chip, 8 * *at + input.below(8 * record_layout(generation, Box).bytes()));
}

void overwrite(Choices& input, ByteSpan bytes) {
  const uint8_t fill = input.pick({0xFF, 0, 1});
  std::ranges::fill(bytes, fill);
  if (fill == 1) Choices::seeded(input.byte()).fill(bytes);
}

void garble_party_counts(Choices& input, WreckedSave& save) {
  const oracle::Map& map = oracle::map_of(save.key);
  const uint8_t count = input.pick<uint8_t>({0xFF, 0, 7, 1, 6, 0x44});
  const size_t before = map.rows[0].at + (map.generation == 2 ? 8 : 0) - map.rows[0].count->at;
  for (const Bytes* chip : {&save.newer, &save.older}) {
    const Bytes lead = oracle::read_slot(map, map.rows[0], 0, oracle::load(save.key, *chip).value().memory);
    const std::string_view start = as_text(lead).substr(0, map.rows[0].record_size), file = as_text(save.newer);
    for (size_t at = file.find(start); at != std::string_view::npos; at = file.find(start, at + 1))
      save.file[at - before] = count;
  }
}

void harm(Choices& input, WreckedSave& save) {
  const Generation generation = generation_numbered(oracle::map_of(save.key).generation).value();
  const std::vector<oracle::Range>& footers = oracle::landmarks(save.key);
  const oracle::Range footer = input.pick(footers);
  const size_t used = generation == II ? 0x8000 : generation == III ? 0x1C000 : generation == IV ? 0x22000 : 0x48000;
  size_t anywhere = input.below(used);
  if (generation == IV && input.one_in(2)) anywhere += 0x40000;
  const ByteSpan chip = save.file;
  switch (input.below(7)) {
    case 0: flip_in_a_record(input, save, save.file); break;
    case 1: flip_bit(chip, 8 * anywhere + input.below(8)); break;
    case 2: overwrite(input, chip.subspan(anywhere / 0x1000 * 0x1000, 0x1000)); break;
    case 3: overwrite(input, chip.subspan(anywhere / 0x100 * 0x100, 0x100)); break;
    case 4: flip_bit(chip, 8 * footer.at + input.below(8 * footer.size)); break;
    case 5: garble_party_counts(input, save); break;
    default: {
      const uint8_t blank = input.pick({0xFF, 0});
      for (const oracle::Range& one : input.one_in(2) ? footers : std::vector{footer})
        std::ranges::fill(chip.subspan(one.at, one.size), blank);
    }
  }
}

/// Each save lands in the first half, and so does the Hall of Fame.
void save_to_a_small_chip(Choices& input, WreckedSave& save) {
  constexpr size_t kHalf = 0x10000;
  Bytes small(kHalf, 0xFF);
  for (const Bytes* chip : {&save.older, &save.newer}) {
    for (const oracle::Range& range : ranges_of_loaded_copy(save.key, *chip))
      paste(small, range.at / 0x1000 * 0x1000 % kHalf, ByteView(save.file).subspan(range.at / 0x1000 * 0x1000, 0x1000));
  }
  for (size_t sector = 12; sector < 14 && input.one_in(2); ++sector) {
    Choices::seeded(sector).fill(ByteSpan(small).subspan(sector * 0x1000, 0xF80));
    oracle::overwrite(small, sector * 0x1000 + 0xFF4, {0x77, 0x77, 0, 0, 0x25, 0x20, 0x01, 0x08, 0, 0, 0, 0});
  }
  save.file = small;
}

}  // namespace

std::vector<oracle::Range> ranges_of_loaded_copy(const std::string& key, const Bytes& chip) {
  return oracle::load(key, chip).value().owned;
}

const WreckedSave& played_save(const std::string& key, unsigned variant) {
  static std::map<std::pair<std::string, unsigned>, WreckedSave> saves;
  const auto [known, is_new] = saves.try_emplace({key, variant});
  WreckedSave& save = known->second;
  if (!is_new) return save;
  Console console(key, variant + 10 * key.size());
  console.begin(262);
  console.play_for_years();
  for (unsigned turns = 0; turns < 1 + 3 * variant; ++turns) console.save();
  save = {key, console.save(), {}, {}, {}, variant == kNewGame && oracle::map_of(key).generation != 2};
  save.has_two_games ? console.begin(0) : console.play_for_an_hour();
  save.file = save.newer = console.save();
  save.truth = oracle::load(key, save.newer).value().memory;
  return save;
}

WreckedSave take_wrecked_save(Choices& input) {
  const std::string key = pick_any_layout(input);
  WreckedSave save = played_save(key, input.below(kVariants));
  if (input.one_in(4)) {  // The damage struck in memory, and the game saved it.
    flip_in_a_record(input, save, save.file);
    oracle::reseal_save(key, save.file);
    save.newer = save.file;
  }
  for (size_t harms = input.below(4); harms > 0; --harms) harm(input, save);
  if (input.one_in(8)) save.file.resize(input.between(0x1000, save.file.size()) / 4 * 4 - 0x34);
  if (oracle::map_of(key).generation == 3 && save.file.size() == save.newer.size() && input.one_in(6))
    save_to_a_small_chip(input, save);
  return save;
}

}  // namespace badegg::inline tool_laws
