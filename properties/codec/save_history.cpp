// What happens to a save between the console and us: power cuts, wear, and counters that wrap.

#include "badegg.h"
#include "codec/save/audit.h"
#include "codec/save/formats.h"
#include "corpus/generators/saves.h"
#include "properties/codec/patched_save.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"

namespace badegg {
namespace {

void take_counters(Choices& input, Bytes& chip) {
  const auto counter = [&] {
    return input.pick({0U, 1U, 2U, 3U, 0x7FFFFFFFU, 0x80000000U, UINT32_MAX - 1, UINT32_MAX});
  };
  const uint32_t first = counter();
  const uint32_t second = input.one_in(2) ? counter() : first + input.pick({1, -1});
  set_counters(chip, first, second);
}

void a_power_cut_loads_what_the_game_loads(Choices& input) {
  const std::string& key = pick_layout(input);
  Bytes chip = sound_save(key);
  if (input.one_in(2)) take_counters(input, chip);
  Bytes memory = oracle::load(key, chip).value().memory;
  // Each whole save turns the sections of Generation III one place further.
  for (size_t turns = oracle::map_of(key).generation == 3 ? input.below(14) : 0; turns > 0; --turns) {
    for (const oracle::Write& write : oracle::next_save(key, chip, memory)) paste(chip, write.at, write.bytes);
  }
  for (const oracle::Number& number : oracle::map_of(key).numbers) {
    if (number.name.starts_with("trainer.") || number.name.starts_with("wallpapers."))
      number.write(memory, number.read(memory) ^ 1);
  }
  const std::vector<oracle::Write> writes = oracle::next_save(key, chip, memory);
  const size_t whole = input.below(writes.size() + 1);
  for (size_t i = 0; i < whole; ++i) paste(chip, writes[i].at, writes[i].bytes);
  if (whole < writes.size()) {
    // The footer comes last, so favour the end.
    const ByteView bytes = writes[whole].bytes;
    const size_t missing = input.below(input.one_in(2) ? bytes.size() : std::min<size_t>(bytes.size(), 24));
    paste(chip, writes[whole].at, bytes.first(bytes.size() - missing));
  }
  require_loaded_alike(key, chip, chip);
}

void any_damage_loads_what_the_game_loads(Choices& input) {
  const std::string& key = pick_layout(input);
  Bytes sound = sound_save(key);
  const bool any_counters = input.one_in(2);
  if (any_counters) take_counters(input, sound);
  Bytes chip = sound;
  bool any_flipped = false;
  for (const bool loaded_copy : {true, false}) {
    Bytes worn = sound;
    const Damage damage = input.pick({Damage::none, Damage::flipped, Damage::erased, Damage::zeroed});
    damage_copy(input, worn, loaded_copy, damage);
    for (size_t at = 0; at < chip.size(); at += 8) {
      store(&chip[at], load<uint64_t>(&chip[at]) ^ load<uint64_t>(&worn[at]) ^ load<uint64_t>(&sound[at]));
    }
    any_flipped = any_flipped || damage == Damage::flipped;
  }
  require_loaded_alike(key, chip, chip);
  const std::optional<Save> save = load_save(chip);
  if (save && save->loads && (save->generation() != III || save->extents.size() == 14)) {
    Save edited = *save;
    set_number(edited.contents, field_for(*save->layout, "trainer.money"), 4321);
    require_money_loads(key, write_save(chip, *save, edited), 4321);
  }
  if (any_counters || !save || !save->loads || save->generation() == II) return;
  require(save->shows_damage() == any_flipped, "damage is misjudged: a blank copy is none");
}

void a_made_save_is_sound(Choices& input) {
  const std::string& key = pick_layout(input);
  const Bytes chip = make_save(key);
  require_equal(oracle::detect(oracle::map_of(key).generation, chip).value_or("none"), key, "the layout");
  require_loaded_alike(key, chip, chip);
  const std::optional<Save> save = load_save(chip);
  require(save && save->loads && save->symptoms.empty() && audit(*save).records == 0,
          "the save is not sound and empty");
  require(has_save_footer(chip) == (save->generation() != II), "a footer is misjudged");
  const Generation asked = input.pick({II, III, IV, V});
  require(refuses([&] { load_save(chip, {.generation = asked}); }) == (asked != save->generation()),
          "the wrong generations are refused");

  Bytes through_c(chip.size() - input.below(2));
  require_equal(badegg_make_save(key.c_str(), through_c.data(), through_c.size()), chip.size(), "the size, from C");
  require(through_c.size() == chip.size() ? through_c == chip : filled_with(through_c, 0), "C makes another save");
  require_equal(badegg_make_save((key + "_").c_str(), nullptr, 0), 0, "the size for an unknown layout");
}

const Registration kSaveHistory({.name = "save-history",
                                 .summary = "Power cuts, worn and blank copies, and wrapped counters",
                                 .max_size = 40,
                                 .cases = 300,
                                 .takes_turns = true,
                                 .laws = {{"power-cut", a_power_cut_loads_what_the_game_loads, 8},
                                          {"wear", any_damage_loads_what_the_game_loads, 4},
                                          {"made", a_made_save_is_sound}}});

}  // namespace
}  // namespace badegg
