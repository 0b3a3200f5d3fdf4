#include "properties/tools/played_save.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "codec/save/gen3_layouts.h"
#include "corpus/generators/records.h"
#include "properties/codec/save_oracle.h"

namespace badegg {
namespace {

constexpr size_t kParty = 0;

void change(std::optional<AnyStored>& record, FieldName field, const auto& next) {
  AnyPlain plain = decrypt(record.value());
  plain.set(field, next(plain.get(field)));
  record = encrypt(sealed(plain));
}

void fight(std::optional<AnyStored>& record) {
  if (level_of(decrypt(record.value())) < 100) change(record, "experience", [](uint32_t points) { return points + 1; });
  change(record, "friendship", [](uint32_t friendship) { return friendship ^ 3; });
}

bool keeps_no_gaps(const oracle::Row& row) { return row.count.has_value(); }

}  // namespace

Console::Console(const std::string& key, uint64_t seed)
    : key_(key), map_(&oracle::map_of(key)), chip_(make_save(key)), choices_(Choices::seeded(seed)) {
  const Save blank = load_save(chip_).value();
  for (const oracle::Row& row : map_->rows) layouts_.push_back(&slot_layout(blank, parse_slot_id(row.first)));
}

Console Console::after_years(const std::string& key, unsigned variant) {
  static std::map<std::pair<std::string, unsigned>, Console> consoles;
  if (const auto known = consoles.find({key, variant}); known != consoles.end()) return known->second;
  Console console(key, variant + 10 * key.size());
  console.changes_keys_ = variant != 0 && (key == "frlg" || key == "emerald");
  console.begin_a_new_game();
  console.pass_time(262 * 60);
  for (const size_t row : {0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 5, 5, 5}) console.catch_one(row);
  for (size_t row = 3; console.map_->rows[row].capacity > 1; row += 2) console.catch_one(row);
  for (unsigned turns = 0; turns < 2 + 3 * variant; ++turns) console.save();
  if (variant == 2) {
    for (const size_t row : {5, 8}) console.put(row, console.rows_[1][2].value());
    while (console.rows_[3].size() < console.map_->rows[3].capacity) console.catch_one(3);
    console.save();
    console.play_for_an_hour();
    console.save();
  }
  return consoles.emplace(std::pair(key, variant), console).first->second;
}

void Console::begin_a_new_game() {
  memory_ = oracle::load(key_, make_save(key_)).value().memory;
  rows_.assign(map_->rows.size(), {});
  set_number("trainer.tid", choices_.between(1, 0xFFFF));
  set_number("trainer.money", choices_.below(1000000));
  catch_one(kParty);
}

void Console::play(Choices& choices) {
  const auto some_box = [&] { return choices.pick<size_t>({1, 2, 4, 5, 6, 8, 9}); };
  const size_t current = some_box();
  if (map_->generation == 2) {  // It saves in order to change boxes.
    set_number("current_box", current - 1);
    save();
  }
  const auto any_box = [&] { return map_->generation == 2 ? current : some_box(); };
  const auto with_a_boxed_one = [&](const auto& act) {
    const size_t row = any_box(), index = choices.below(4);
    if (index < rows_[row].size() && rows_[row][index]) act(row, index);
  };
  pass_time(choices.between(1, 90));
  set_number("trainer.money", choices_.below(1000000));
  fight(rows_[kParty][0]);
  for (size_t acts = choices.below(6); acts > 0; --acts) {
    const size_t members = rows_[kParty].size();
    switch (choices.below(6)) {
      case 0: catch_one(members < 6 && choices.one_in(2) ? kParty : any_box()); break;
      case 1: with_a_boxed_one([&](size_t row, size_t index) { take(row, index); }); break;
      case 2: with_a_boxed_one([&](size_t row, size_t index) { put(any_box(), take(row, index)); }); break;
      case 3:
        with_a_boxed_one([&](size_t row, size_t index) {
          change(rows_[row][index], "held_item", [](uint32_t item) { return item == 0 ? 17U : 0U; });
        });
        break;
      case 4:
        if (members < 6) with_a_boxed_one([&](size_t row, size_t index) { put(kParty, take(row, index)); });
        break;
      default:
        if (const size_t member = choices.below(members); members > 1) put(any_box(), take(kParty, member));
    }
  }
}

void Console::play_for_an_hour() {
  pass_time(60);
  const auto first_in = [&](size_t row) -> size_t {
    return std::ranges::find_if(rows_[row], [](const auto& one) { return one.has_value(); }) - rows_[row].begin();
  };
  take(1, first_in(1));
  put(6, take(2, first_in(2)));
  put(7, take(kParty, rows_[kParty].size() - 1));
  fight(rows_[kParty][0]);
  for (const size_t row : {0, 1, 4}) catch_one(row);
}

std::vector<oracle::Write> Console::writes(bool variant) {
  for (size_t row = 0; map_->rows[row].capacity > 1; ++row) write_row(row);
  if (key_ == "hgss") mark_changed_boxes();
  std::vector<oracle::Write> all = oracle::next_save(key_, chip_, memory_);
  if (map_->generation == 2) {  // It keeps its boxes on the chip itself, and writes them before the first checksum.
    for (size_t row = map_->rows.size(); row-- > 1;) {
      const auto& [first, capacity, at, record_size, count] = map_->rows[row];
      const ByteView list = ByteView(memory_).subspan(at, 2 + capacity * (33 + 2 * map_->name_size));
      if (capacity > 1) all.insert(all.begin() + 4, {at, to_bytes(list)});
      if (row == number("current_box") + 1) paste(chip_, oracle::box_copy_at(key_), list);  // Play has changed this.
    }
  } else if (map_->generation == 5) {  // Either copy may go first.
    if (variant) std::rotate(all.begin(), all.begin() + std::ssize(all) / 2, all.end());
  } else if (variant && (key_ == "dp" || key_ == "platinum") &&
             std::equal(memory_.begin() + oracle::kStorage, memory_.end(), saved_memory_.begin() + oracle::kStorage)) {
    // Boxes that have not changed are not written, and the counter that ties them to the rest stays.
    all.pop_back();
    Bytes& general = all[0].bytes;
    store32(general, general.size() - 20, load32(general, general.size() - 20) - 1);
  }
  return all;
}

const Bytes& Console::save(bool variant) {
  for (const oracle::Write& write : writes(variant)) paste(chip_, write.at, write.bytes);
  saved_memory_ = memory_;
  return chip_;
}

Moment Console::moment() const {
  Moment now = {{}, number("trainer.money"), 60 * number("play_time.hours") + number("play_time.minutes")};
  for (size_t row = 0; row < rows_.size(); ++row) {
    for (size_t index = 0; index < rows_[row].size(); ++index) {
      if (const auto& record = rows_[row][index]) now.pokemon.emplace(slot_of(map_->rows[row], index), *record);
    }
  }
  return now;
}

AnyStored& Console::record_at(const SlotId& where) { return rows_.at(where.box).at(where.slot - 1).value(); }

uint32_t Console::number(const std::string& name) const {
  return std::ranges::find(map_->numbers, name, &oracle::Number::name)->read(memory_);
}

void Console::set_number(const std::string& name, uint32_t value) {
  std::ranges::find(map_->numbers, name, &oracle::Number::name)->write(memory_, value);
}

void Console::pass_time(uint32_t minutes) {
  const uint32_t played = moment().minutes + minutes;
  set_number("play_time.hours", played / 60);
  set_number("play_time.minutes", played % 60);
  if (changes_keys_) change_key(played * 0x9E3779B1);
}

/// The oracle encrypts the money. The empty bag and the statistics are zeros under the key.
void Console::change_key(uint32_t key) {
  const Gen3Keyed& keyed = gen3_layout(key_ == "frlg" ? Game::frlg : Game::emerald).keyed.value();
  const auto in_memory = [](size_t at) { return at < kGen3World ? at : at - kGen3World + oracle::kWorld; };
  store32(memory_, keyed.key, key);
  for (size_t at = keyed.bag; at < keyed.bag_end; at += 4) store16(memory_, in_memory(at) + 2, key);
  for (size_t i = 0; i < 64; ++i) store32(memory_, in_memory(keyed.statistics) + 4 * i, key);
  for (const size_t at : keyed.words) store32(memory_, in_memory(at), key);
}

void Console::catch_one(size_t row) {
  AnyPlain record = ordinary_record(choices_, *layouts_[row]);
  record.set("tid", number("trainer.tid"));
  put(row, encrypt(sealed(record)));
}

void Console::put(size_t row, const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  const bool is_party = layouts_[row]->is_party();
  rows_[row].emplace_back(encrypt(is_party == plain.layout().is_party() ? plain
                                  : is_party                            ? withdraw(plain)
                                                                        : resized(plain, Box)));
}

AnyStored Console::take(size_t row, size_t index) {
  const AnyStored record = std::exchange(rows_[row][index], std::nullopt).value();
  if (keeps_no_gaps(map_->rows[row])) std::erase(rows_[row], std::nullopt);
  return record;
}

/// A Generation II list keeps whatever lies past its end.
void Console::write_row(size_t row) {
  const oracle::Row& place = map_->rows[row];
  const Row& records = rows_[row];
  const AnyStored empty = empty_slot(*layouts_[row]);
  for (size_t index = 0; index < (map_->generation == 2 ? records.size() : place.capacity); ++index) {
    const AnyStored& record = index < records.size() && records[index] ? *records[index] : empty;
    oracle::write_slot(*map_, place, index, memory_, to_bytes(record.bytes()));
  }
  if (map_->generation == 2) {  // The end mark moves up one place at a time.
    const size_t longest = std::max<size_t>(memory_[place.at], records.size());
    std::fill(&memory_[place.at + 1 + records.size()], &memory_[place.at + 2 + longest], 0xFF);
  }
  if (place.count) place.count->write(memory_, records.size());
}

/// No more than the game needs: the boxes that differ in the half to be written, or from the save before.
void Console::mark_changed_boxes() {
  uint32_t boxes = 0;
  for (size_t box = 0; box < 18; ++box) {
    const ByteView now = ByteView(memory_).subspan(oracle::kStorage + 0x1000 * box, 0x1000);
    for (const size_t at : {0xF700, 0x4F700}) {
      if (!same_bytes(now, ByteView(chip_).subspan(at + 0x1000 * box, 0x1000))) boxes |= 1U << box;
    }
  }
  store32(memory_, oracle::kStorage + 0x12004, boxes);
}

const PlayedSave& played_save(const std::string& key, unsigned variant) {
  static std::map<std::pair<std::string, unsigned>, PlayedSave> saves;
  const auto [known, is_new] = saves.try_emplace({key, variant});
  if (!is_new) return known->second;
  Console console = Console::after_years(key, variant);
  known->second.older = console.chip();
  variant == kVariants - 1 && oracle::map_of(key).generation != 2 ? console.begin_a_new_game()
                                                                  : console.play_for_an_hour();
  known->second.newer = console.save();
  return known->second;
}

std::vector<oracle::Range> ranges_of_loaded_copy(const std::string& key, const Bytes& chip) {
  return oracle::load(key, chip).value().owned;
}

}  // namespace badegg
