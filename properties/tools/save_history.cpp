// What happens to a save between the console and us: power cuts, wear, counters that wrap, and wrappers.

#include "corpus/generators/saves.h"
#include "properties/codec/patched_save.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/tools/money_edit.h"
#include "tools/containers/samples.h"
#include "tools/formats/document.h"

namespace badegg::inline tool_laws {
namespace {

std::string any_layout(Choices& input) { return pick_layout(input, pick_generation(input, {II, III, IV})); }

void take_counters(Choices& input, Bytes& chip) {
  const auto counter = [&] {
    return input.pick({0U, 1U, 2U, 3U, 0x7FFFFFFFU, 0x80000000U, UINT32_MAX - 1, UINT32_MAX});
  };
  const uint32_t first = counter();
  const uint32_t second = input.one_in(2) ? counter() : first + input.pick({1, -1});
  set_counters(chip, first, second);
}

void a_power_cut_loads_what_the_game_loads(Choices& input) {
  const std::string key = any_layout(input);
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
  const std::string key = any_layout(input);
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
  if (save) with_money_set(detect("", chip), std::identity());
  if (any_counters || !save || !save->loads || save->generation() == II) return;
  require(std::ranges::any_of(save->findings, &Finding::is_damage) == any_flipped,
          "damage is misjudged: a blank copy is none");
}

void a_made_save_is_sound(Choices& input) {
  const std::string key = any_layout(input);
  const Bytes chip = make_save(key);
  require_equal(oracle::detect(oracle::map_of(key).generation, chip).value_or("none"), key, "the layout");
  require_loaded_alike(key, chip, chip);
  const Input read = detect("", chip);
  require(read.save && read.save->loads && read.findings.empty() && read.records().empty(),
          "the save is not sound and empty");
}

/// Where the specifications put the image in a wrapper that does not pack it.
std::optional<size_t> image_at(Wrapper wrapper, bool variant) {
  if (wrapper == Wrapper::desmume) return 0;
  if (wrapper == Wrapper::switch_online) return 93 + 11 + (variant ? 32 : 0);
  if (wrapper == Wrapper::action_replay) return variant ? 500 : 0xA4;
  return wrapper == Wrapper::nocash && !variant ? std::optional<size_t>(0x4C) : std::nullopt;
}

void a_wrapper_is_kept(Choices& input) {
  const std::string key = any_layout(input);
  const Generation generation = generation_numbered(oracle::map_of(key).generation).value();
  const Wrapper wrapper =
      generation >= IV ? input.pick({Wrapper::desmume, Wrapper::action_replay, Wrapper::nocash, Wrapper::gzip})
                       : input.pick({generation == II ? Wrapper::switch_online : Wrapper::nocash, Wrapper::gzip});
  const bool variant = input.one_in(2);
  Bytes image = sound_save(key);
  if (generation < IV) image.resize(image.size() + input.pick({0, 7, 16, 44, 48}), 0x5A);
  const Input bare = detect("", image);
  const Input wrapped = detect("", newly_wrapped(wrapper, image, variant));
  require(wrapped.save && bare.save && wrapped.save->contents == bare.save->contents,
          "the save reads otherwise in its wrapper");
  const Save edited = apply_documents(*bare.save, R"({"trainer": {"money": 4321}})");
  const Bytes expected = bare.file_with(edited);
  const Bytes file = wrapped.file_with(edited);
  require_same(ByteView(expected).subspan(sound_save(key).size()), ByteView(image).subspan(sound_save(key).size()),
               "the trailer");
  require_same(file, newly_wrapped(wrapper, expected, variant), "the edited file");
  if (const std::optional<size_t> at = image_at(wrapper, variant))
    require_same(ByteView(file).subspan(*at, image.size()), expected, "the image");
}

const Registration kSaveHistory({.name = "save-history",
                                 .summary = "Power cuts, worn and blank copies, wrapped counters, and wrappers",
                                 .max_size = 40,
                                 .cases = 300,
                                 .takes_turns = true,
                                 .laws = {{"power-cut", a_power_cut_loads_what_the_game_loads, 8},
                                          {"wear", any_damage_loads_what_the_game_loads, 4},
                                          {"made", a_made_save_is_sound},
                                          {"wrapper", a_wrapper_is_kept}}});

}  // namespace
}  // namespace badegg::inline tool_laws
