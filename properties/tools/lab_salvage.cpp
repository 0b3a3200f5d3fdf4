// Repairs of wrecked saves, held to a naive count of what can still be read: a Pokémon can be read if its slot is
// within two bits of what the game meant to write there.

#include "codec/game/cipher.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/tools/wrecked_save.h"
#include "tools/lab/extract.h"
#include "tools/lab/repair.h"
#include "tools/text/hex.h"

namespace badegg::inline tool_laws {
namespace {

size_t bits_apart(ByteView a, ByteView b) {
  size_t bits = 0;
  for (size_t at = 0; at < std::min(a.size(), b.size()); ++at) bits += std::popcount<uint8_t>(a[at] ^ b[at]);
  return bits;
}

struct Pokemon {
  SlotId where;
  Bytes id;  ///< The PID, or in Generation II the DVs and the two stat experiences before them.
  size_t wrong_bits = 0;
  bool is_disguised = false;  ///< Two flips make it look like another trainer's Pokémon, so it may come twice.

  /// A guess at two flipped bits can flip two more.
  bool is(const Pokemon& other) const {
    return bits_apart(id, other.id) <= (wrong_bits + other.wrong_bits == 0 ? 0 : 4);
  }
};

Bytes id_of(Generation generation, ByteView record) {
  return to_bytes(generation == II ? record.subspan(0x11, 6) : record.first(4));
}

bool has_other_trainer(Generation generation, ByteView meant, ByteView found) {
  const auto read = [&](ByteView bytes) {
    return decrypt(AnyStored::within(record_layout(generation, Box), bytes, 0));
  };
  const AnyPlain before = read(meant), after = read(found);
  const auto is_changed = [&](FieldName field) { return get(before, field) != get(after, field); };
  return (is_changed("tid") || is_changed("sid")) && (checksum_ok(after) || is_changed("pid"));
}

/// Those of `meant` that can be read in `found`.
std::vector<Pokemon> census(const std::string& key, const Bytes& meant, const Bytes& found) {
  const oracle::Map& map = oracle::map_of(key);
  std::vector<Pokemon> all;
  for (const oracle::Row& row : map.rows) {
    for (size_t index = 0, count = count_in(map, row, meant); index < count; ++index) {
      if (map.generation != 2 && std::popcount(load32(meant, row.at + index * row.record_size)) <= 2) continue;
      const Bytes record = oracle::read_slot(map, row, index, meant);
      const Bytes worn = oracle::read_slot(map, row, index, found);
      const size_t wrong_bits = bits_apart(record, worn);
      const Generation generation = generation_numbered(map.generation).value();
      if (wrong_bits <= 2)
        all.push_back({slot_of(row, index), id_of(generation, record), wrong_bits,
                       wrong_bits == 2 && generation >= IV && has_other_trainer(generation, record, worn)});
    }
  }
  return all;
}

Bytes memory_of(const std::string& key, const Bytes& chip, std::string_view what) {
  std::optional<oracle::Loaded> loaded = oracle::load(key, chip);
  require(loaded.has_value(), "the game does not load " + std::string(what));
  return std::move(loaded->memory);
}

/// The memory that a copy would give if it still had its footers and good checksums.
Bytes remains_of_copy(const WreckedSave& save, const Bytes& sound) {
  Bytes chip = sound;
  const bool is_mirrored = oracle::map_of(save.key).generation == 3 && save.file.size() == 0x10000;
  for (const oracle::Range& range : ranges_of_loaded_copy(save.key, sound)) {
    const size_t from = std::min(is_mirrored ? range.at % 0x10000 : range.at, save.file.size());
    std::fill_n(&chip[range.at], range.size, 0xFF);
    paste(chip, range.at, ByteView(save.file).subspan(from, std::min(range.size, save.file.size() - from)));
  }
  for (const oracle::Range& footer : oracle::landmarks(save.key))
    paste(chip, footer.at, ByteView(sound).subspan(footer.at, footer.size));
  oracle::reseal_save(save.key, chip);
  return memory_of(save.key, chip, "the remains");
}

struct Survey {
  explicit Survey(Choices& input) : save(take_wrecked_save(input)) {
    const Bytes before = memory_of(save.key, save.older, "the older save");
    alive = census(save.key, save.truth, save.truth);
    newer = census(save.key, save.truth, remains_of_copy(save, save.newer));
    if (oracle::map_of(save.key).generation != 2) older = census(save.key, before, remains_of_copy(save, save.older));
    InputOptions options = {as_layout(save.key)};
    options.takes_wrecks = true;
    if (Input read; !refuses([&] { read = detect("", save.file, options); }) && read.save) wreck = std::move(read);
  }

  WreckedSave save;
  std::vector<Pokemon> alive, newer, older;
  std::optional<Input> wreck;
};

size_t count_of(const Pokemon& pokemon, const std::vector<Pokemon>& among) {
  return std::ranges::count_if(among, [&](const Pokemon& other) { return pokemon.is(other); });
}

/// Anywhere, and as damaged as it was.
bool lies_in(ByteView image, const Pokemon& pokemon) {
  if (as_text(image).find(as_text(pokemon.id)) != std::string::npos) return true;
  for (size_t at = 0; pokemon.wrong_bits != 0 && at + pokemon.id.size() <= image.size(); at += 4) {
    if (bits_apart(image.subspan(at), pokemon.id) <= pokemon.wrong_bits) return true;
  }
  return false;
}

void require_survives_the_next_save(const std::string& key, Bytes chip, Bytes memory) {
  const oracle::Number& money = *std::ranges::find(oracle::map_of(key).numbers, "trainer.money", &oracle::Number::name);
  money.write(memory, money.read(memory) ^ 1);
  for (const oracle::Write& write : oracle::next_save(key, chip, memory)) paste(chip, write.at, write.bytes);
  require(memory_of(key, chip, "its next save") == memory, "the game's next save is lost");
}

void require_nothing_lost(const Survey& survey, const SaveRepair& repair, const Bytes& memory) {
  const oracle::Map& map = oracle::map_of(survey.save.key);
  const std::vector<Pokemon> held = census(survey.save.key, memory, memory);
  const auto name = [&](const Pokemon& pokemon) {
    return to_string(pokemon.where) + " (" + to_hex(pokemon.id) + ") by: " + repair.why;
  };
  // The older save had its own order in the boxes.
  const oracle::Number& hours = *std::ranges::find(map.numbers, "play_time.hours", &oracle::Number::name);
  const bool keeps_slots = map.generation != 2 && hours.read(memory) == hours.read(survey.save.truth);
  for (const Pokemon& pokemon : survey.newer) {
    // Which of two games is the later cannot be told without their counters, and either is kept in the file.
    if (survey.save.has_two_games && lies_in(repair.image, pokemon)) continue;
    // Generation II's backup may hold it with flips that nothing shows.
    const Pokemon blurred = {pokemon.where, pokemon.id, map.generation == 2 ? 1 : pokemon.wrong_bits};
    require(count_of(blurred, held) != 0, "lost without a word: " + name(pokemon));
    require(count_of(pokemon, held) <= 1 || pokemon.is_disguised, "cloned: " + name(pokemon));
    const auto tenant = std::ranges::find(held, pokemon.where, &Pokemon::where);
    require(!keeps_slots || pokemon.where.area != Area::box || tenant == held.end() || pokemon.is(*tenant),
            "another Pokémon took the slot of " + name(pokemon));
  }
  for (Pokemon pokemon : survey.older) {
    if (pokemon.wrong_bits != 0) continue;
    pokemon.wrong_bits = 1;  // It may be damaged in the newer copy.
    require(count_of(pokemon, held) != 0 || (count_of(pokemon, survey.alive) == 0 &&
                                             as_text(repair.image).find(as_text(pokemon.id)) != std::string::npos),
            "lost from the older copy without a word: " + name(pokemon));
  }
}

void a_repair_loses_nothing_or_says_so(Choices& input) {
  const Survey survey(input);
  const std::string& key = survey.save.key;
  const std::vector<SaveRepair> repairs = survey.wreck ? repair_save(*survey.wreck) : std::vector<SaveRepair>();
  require(std::ranges::is_partitioned(repairs, &std::string::empty, &SaveRepair::loses), "a loss ranks above none");
  const bool has_lead =
      !survey.newer.empty() && survey.newer[0].where.area == Area::party && survey.newer[0].wrong_bits == 0;
  if (const Bytes& chip = survey.save.file;
      has_lead && chip.size() == survey.save.newer.size() && !oracle::load(key, chip))
    require(!repairs.empty(), "the party can be read, but no save is rebuilt");
  for (const SaveRepair& repair : repairs) {
    const Bytes memory = memory_of(key, repair.image, repair.why);
    const Save save = load_save(repair.image, as_layout(key)).value();
    require(std::ranges::none_of(save.findings, &Finding::is_damage), "damage is left by: " + repair.why);
    require_survives_the_next_save(key, repair.image, memory);
    if (repair.loses.empty()) require_nothing_lost(survey, repair, memory);
  }
}

void every_pokemon_is_extracted_once(Choices& input) {
  const Survey survey(input);
  const Generation generation = generation_numbered(oracle::map_of(survey.save.key).generation).value();
  if (!survey.wreck && generation == II) return skip();  // With no checksum, a record is known only by its list.
  std::vector<Pokemon> files;
  for (const Extracted& one : survey.wreck ? extract(*survey.wreck) : extract_from_wreck(survey.save.file))
    files.push_back({{}, id_of(generation, one.record.bytes())});
  for (const std::vector<Pokemon>* copy : {&survey.newer, &survey.older}) {
    for (Pokemon pokemon : *copy) {
      if (pokemon.wrong_bits != 0) continue;
      const auto hides_it = [&](const Pokemon& newer) { return newer.is_disguised && newer.is(pokemon); };
      require(count_of(pokemon, files) <= 1 || std::ranges::any_of(survey.newer, hides_it),
              "extracted twice: " + to_string(pokemon.where));
      pokemon.wrong_bits = 1;
      require(count_of(pokemon, files) != 0, "not extracted: " + to_string(pokemon.where));
    }
  }
}

const Registration kSalvage({.name = "salvage",
                             .summary = "Repairs of wrecked saves of every game, and getting their Pokémon out",
                             .max_size = 64,
                             .cases = 150,
                             .takes_turns = true,
                             .laws = {{"loses-nothing-unsaid", a_repair_loses_nothing_or_says_so},
                                      {"extracts-each-once", every_pokemon_is_extracted_once}}});

}  // namespace
}  // namespace badegg::inline tool_laws
