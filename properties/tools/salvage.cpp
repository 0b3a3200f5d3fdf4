// What check, repair and extract make of a wreck, held to its true history. Each law goes the command's way, and tells
// the reader nothing but the file.
#include <regex>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/tools/wreck.h"
#include "tools/diagnosis/remains.h"
#include "tools/rescue/extract.h"
#include "tools/rescue/repair.h"

namespace badegg {
namespace {

using Holdings = std::vector<std::pair<SlotId, AnyStored>>;

/// The part that moving a Pokémon leaves alone. Generation II's names are no part of the record.
Bytes core_of(const AnyStored& record) { return to_bytes(resized(decrypt(record), Box).bytes()); }

/// No two of the builder's Pokémon share these, clones apart: the PID, or the DVs and two stat experiences.
Bytes id_of(const AnyStored& record) {
  return to_bytes(record.generation() == II ? record.bytes().subspan(0x11, 6) : record.bytes().first(4));
}

/// Whether `record` is the Pokémon of `trace`, even with a flipped bit or three in what tells it from others.
bool is_of(const Trace& trace, const AnyStored& record) {
  const size_t at = record.generation() == II ? 0x11 : 0, size = record.generation() == II ? 6 : 4;
  int apart = 0;
  for (size_t i = at; i < at + size; ++i) apart += std::popcount<uint8_t>(record.bytes()[i] ^ trace.meant.bytes()[i]);
  return apart <= 3;
}

/// What the history says of one Pokémon and its clones.
struct Life {
  std::vector<const Trace*> last, before;

  size_t count_in(const Holdings& held) const {
    return std::ranges::count_if(held, [&](const auto& one) {
      const auto is_it = [&](const Trace* trace) { return is_of(*trace, one.second); };
      return std::ranges::any_of(last, is_it) || std::ranges::any_of(before, is_it);
    });
  }
  static size_t intact(const std::vector<const Trace*>& traces) {
    return std::ranges::count_if(traces, &Trace::is_intact);
  }
  /// How many of those that the player had at the last save are still in the file, whole.
  size_t survivors() const { return std::min(last.size(), std::max(intact(last), intact(before))); }
  /// Whether a warning of `extract` has the name of its file between these words.
  bool is_warned_of(const std::vector<Extracted>& files, const std::string& text, const std::string& before_it,
                    const std::string& after_it) const {
    return std::ranges::any_of(files, [&](const Extracted& one) {
      return count_in({{SlotId{}, one.record}}) != 0 &&
             text.find(before_it + file_name_of({one.record}, 1) + after_it) != std::string::npos;
    });
  }
  std::string name() const { return to_string((last.empty() ? before : last)[0]->where); }
};

std::vector<Life> lives_in(const Wreck& wreck) {
  std::map<Bytes, Life> by_id;
  for (const Trace& trace : wreck.last.traces) by_id[id_of(trace.meant)].last.push_back(&trace);
  for (const Trace& trace : wreck.before.traces) by_id[id_of(trace.meant)].before.push_back(&trace);
  std::vector<Life> lives;
  lives.reserve(by_id.size());
  for (auto& [id, life] : by_id) lives.push_back(std::move(life));
  return lives;
}

/// Whether the text has the slot, or a range such as "box:1:1 to box:2:20" around it.
bool names(const std::string& text, const SlotId& where) {
  static const std::regex range("\\b((?:party|box)(?::[0-9]+)+)(?: to ((?:party|box)(?::[0-9]+)+))?");
  return std::any_of(std::sregex_iterator(text.begin(), text.end(), range), {}, [&](const std::smatch& found) {
    return parse_slot_id(found.str(1)) <= where && where <= parse_slot_id(found.str(found[2].matched ? 2 : 1));
  });
}

/// What the oracle's game holds once it has loaded a chip.
struct Loaded {
  Loaded(const std::string& key, const Bytes& chip, const Layout& like) : map(oracle::map_of(key)) {
    std::optional<oracle::Loaded> loaded = oracle::load(key, chip);
    require(loaded.has_value(), "the game does not load it");
    memory = std::move(loaded->memory);
    for (size_t row = 0; map.rows[row].capacity > 1; ++row) {
      const std::vector<Bytes> records = row_in(map, map.rows[row], memory);
      const Layout& layout = like.resized(row == 0 ? Party : Box);
      const AnyStored empty = empty_slot(layout);
      for (size_t index = 0; index < records.size(); ++index) {
        const AnyStored record = AnyStored::from(layout, records[index]);
        if (is_damaged(record) ? record != empty : is_sound(record) || map.generation == 2)
          pokemon.emplace_back(slot_of(map.rows[row], index), record);
      }
    }
  }

  uint32_t number(const std::string& name) const {
    return std::ranges::find(map.numbers, name, &oracle::Number::name)->read(memory);
  }
  uint32_t minutes() const { return 60 * number("play_time.hours") + number("play_time.minutes"); }

  const oracle::Map& map;
  Bytes memory;
  Holdings pokemon;
};

Loaded loaded_from(const Wreck& wreck, const Bytes& chip) {
  return {wreck.key, chip, wreck.last.traces[0].meant.layout()};
}

/// As the commands read it. Nothing if they refuse it.
std::optional<Input> read(const Wreck& wreck, const SaveOptions& told = {}) {
  InputOptions options = {told};
  options.takes_wrecks = true;
  std::optional<Input> input;
  refuses([&] { input = detect("game.sav", wreck.file, options); });
  return input && input->save ? input : std::nullopt;
}

void require_survives_the_next_save(const std::string& key, Bytes chip, Bytes memory) {
  const oracle::Number& money = *std::ranges::find(oracle::map_of(key).numbers, "trainer.money", &oracle::Number::name);
  money.write(memory, money.read(memory) ^ 1);
  for (const oracle::Write& write : oracle::next_save(key, chip, memory)) paste(chip, write.at, write.bytes);
  require(oracle::load(key, chip).value_or(oracle::Loaded()).memory == memory, "the game's next save is lost");
}

/// Holds one repair to the history.
class Trial {
 public:
  Trial(const Wreck& wreck, const SaveRepair& repair) : wreck_(wreck), after_(loaded_from(wreck, repair.image)) {
    for (const std::string& line : repair.unrecovered) unrecovered_ += line + "\n";
    for (const std::string& line : repair.changes) changes_ += line + "\n";
  }

  void run() const {
    require(!after_.pokemon.empty() && after_.pokemon[0].first.area == Area::party, "the party is empty");
    for (const Life& life : lives_in(wreck_)) {
      const size_t count = life.count_in(after_.pokemon);
      require(count >= life.survivors(), "lost: " + life.name());
      require(count <= std::max(life.last.size(), life.before.size()), "cloned: " + life.name());
      require(count <= life.last.size() || wreck_.has_lost_bytes, "back, though it was released: " + life.name());
      for (const Trace* trace : life.last) require_kept(*trace, life);
    }
    require_number(after_.number("trainer.money"), &Moment::money, &Truth::moneys, "the money");
    require_number(after_.minutes(), &Moment::minutes, &Truth::minutes, "the play time");
  }

 private:
  bool holds(const AnyStored& record, const std::optional<SlotId>& where) const {
    return std::ranges::any_of(after_.pokemon, [&](const auto& one) {
      if (!where) return id_of(one.second) == id_of(record) && core_of(one.second) == core_of(record);
      const bool closes_gaps = where->area == Area::party || record.generation() == II;
      return (closes_gaps ? one.first.box == where->box : one.first == where) && one.second == record;
    });
  }

  void require_kept(const Trace& trace, const Life& life) const {
    if (holds(trace.meant, trace.where)) return;
    const std::string name = to_string(trace.where);
    // After a power cut, bytes that are right may be left from an earlier save, and nothing shows where the cut fell.
    const auto is_kept = [&](const Trace* older) { return holds(older->meant, std::nullopt); };
    const bool may_be_older = wreck_.is_torn || (wreck_.has_unordered_boxes && names(unrecovered_, trace.where));
    if (may_be_older && (holds(trace.meant, std::nullopt) || std::ranges::any_of(life.before, is_kept))) return;
    const bool has_no_party = std::ranges::none_of(
        wreck_.last.traces, [](const Trace& one) { return one.where.area == Area::party && one.is_intact(); });
    if (has_no_party && holds(trace.meant, std::nullopt) && is_of(trace, after_.pokemon[0].second) &&
        names(unrecovered_, {Area::party, 0, 1}))
      return;
    require(!trace.is_unharmed(), "intact, yet changed or moved: " + name);
    // No checksum shows this damage, and the repair has not touched it.
    const auto is_left = [&](const Trace* harmed) {
      return !harmed->is_intact() && std::ranges::any_of(harmed->found, [&](const AnyStored& found) {
        return holds(found, harmed->where) && inspect(found).verdict == Verdict::ok;
      });
    };
    const auto is_named = [&](const Trace* older) { return wreck_.is_torn && names(unrecovered_, older->where); };
    require(names(unrecovered_, trace.where) || std::ranges::any_of(life.before, is_named) ||
                names(changes_, trace.where) || is_left(&trace) ||
                (wreck_.is_torn && std::ranges::any_of(life.before, is_left)) ||
                (wreck_.is_torn && life.before.empty() && life.count_in(after_.pokemon) == 0),
            "not as it was, and not a word of it: " + name);
  }

  void require_number(uint32_t got, uint32_t Moment::* meant, std::vector<uint32_t> Truth::* found,
                      const std::string& what) const {
    const uint32_t last = wreck_.last.moment.*meant;
    if (got == last || (wreck_.is_torn && got == wreck_.before.moment.*meant)) return;
    const auto is_unharmed = [&](const Truth& truth) {
      return std::ranges::count(truth.*found, truth.moment.*meant) == std::ssize(truth.*found);
    };
    require(!is_unharmed(wreck_.last) || (wreck_.is_torn && !is_unharmed(wreck_.before)),
            what + " is intact, yet changed");
    const auto says = [&](const std::string& words) {
      return (unrecovered_ + changes_).find(words) != std::string::npos;
    };
    const bool is_left =
        std::ranges::count(wreck_.last.*found, got) + std::ranges::count(wreck_.before.*found, got) != 0;
    const bool may_have_cancelled = wreck_.harms > 1 && got == (wreck_.last.*found)[0];  // No checksum shows that.
    require(
        says(what) || may_have_cancelled || (is_left && (says("gets a new checksum") || says("had no checksum left"))),
        what + " is not as it was, and not a word of it");
  }

  const Wreck& wreck_;
  Loaded after_;
  std::string unrecovered_, changes_;
};

bool has_intact_lead(const Truth& truth) { return truth.traces[0].is_intact(); }

void what_is_written_unasked_is_true(Choices& input) {
  const Wreck wreck = take_wreck(input);
  std::optional<Input> file = read(wreck);
  std::vector<SaveRepair> repairs = file ? repair_save(*file) : std::vector<SaveRepair>();
  if (file && !file->hack && repairs.empty() && !has_damage(*file)) return skip();
  if (repairs.empty() && file && file->recovery->survey.has_rival) {  // The user is asked which game it is.
    file = read(wreck, as_layout(wreck.key));
    if (file) repairs = repair_save(*file);
  }
  require(!repairs.empty() || !has_intact_lead(wreck.last), "the party can be read, but no save is rebuilt");
  if (repairs.empty() || !is_written_unasked(repairs[0]) || wreck.has_two_games) return skip();
  note(repairs[0].why);
  Trial(wreck, repairs[0]).run();
}

void every_candidate_is_a_save(Choices& input) {
  const Wreck wreck = take_wreck(input);
  const std::optional<Input> file = read(wreck);
  const std::vector<SaveRepair> repairs = file ? repair_save(*file) : std::vector<SaveRepair>();
  if (repairs.empty()) return skip();
  for (const SaveRepair& repair : repairs) {
    const Loaded after = loaded_from(wreck, repair.image);
    require(!after.pokemon.empty() && after.pokemon[0].first.area == Area::party, "no party after: " + repair.why);
    require_survives_the_next_save(wreck.key, repair.image, after.memory);
    const Input again = detect("", repair.image);
    require(has_damage(again) == repair.leaves_damage, "check disagrees on what is left by: " + repair.why);
    require(std::ranges::none_of(again.findings, &Finding::is_damage),
            "the save is still damaged after: " + repair.why);
  }
}

void sound_means_that_the_game_loses_nothing(Choices& input) {
  const Wreck wreck = take_wreck(input);
  const std::optional<Input> file = read(wreck);
  require(wreck.harms != 0 || (file && !has_damage(*file)), "a sound save is called damaged");
  if (!file || has_damage(*file)) return skip();
  require(!file->hack, "a retail save is called a ROM hack");
  Bytes chip = wreck.file;
  if (wreck.file.size() == 0x10000 && file->generation == III) append(chip, wreck.file);
  chip.resize(wreck.unharmed.size(), 0xFF);
  const Loaded loaded = loaded_from(wreck, chip);
  for (const auto& [where, record] : loaded.pokemon)
    require(inspect(record).verdict != Verdict::bad_egg, "a Bad Egg loads at " + to_string(where));
  const bool warns_of_the_party = std::ranges::count(file->findings, "overloaded-party", &Finding::cause) != 0;
  if (wreck.is_torn || warns_of_the_party || !std::ranges::all_of(wreck.last.traces, &Trace::is_intact)) return;
  const Holdings meant(wreck.last.moment.pokemon.begin(), wreck.last.moment.pokemon.end());
  require(loaded.pokemon == meant, "the last save is intact, but the game loads something else");
}

void every_pokemon_is_extracted_once(Choices& input) {
  const Wreck wreck = take_wreck(input);
  std::vector<std::string> warnings;
  std::vector<Extracted> files;
  refuses([&] { files = extract_from_file("game.sav", wreck.file, {}, warnings); });
  Holdings all, single, owned, guessed;
  for (const Extracted& one : files) {
    all.emplace_back(SlotId{}, one.record);
    if (!one.is_double) single.push_back(all.back());
    if (!one.is_released && !one.is_double) owned.push_back(all.back());
    if (one.state != Extracted::State::sound) guessed.push_back(all.back());
  }
  std::string said;
  for (const std::string& warning : warnings) said += warning + "\n";
  const bool is_unsure = said.find("likely that these are as they were") != std::string::npos;
  for (const Life& life : lives_in(wreck)) {
    // In a mix of two saves, nothing tells a clone from a Pokémon that moved. They then count for one, by name.
    const bool is_merged = (wreck.has_lost_bytes && life.is_warned_of(files, said, "second sighting of ", "")) ||
                           life.count_in(single) < life.count_in(all);
    const auto at_least = [&](size_t count) { return is_merged ? std::min<size_t>(count, 1) : count; };
    // Nor does anything tell a released clone from the place that its twin has left.
    const size_t older = wreck.has_lost_bytes && !life.last.empty() ? life.survivors() : Life::intact(life.before);
    require(life.count_in(all) >= at_least(std::max(Life::intact(life.last), older)), "lost: " + life.name());
    require(life.count_in(single) <= std::max(life.last.size(), life.before.size()), "twice: " + life.name());
    if (is_unsure || wreck.has_two_games) continue;
    require(life.count_in(owned) >= at_least(life.survivors()), "taken for released: " + life.name());
    require(life.count_in(owned) <= life.last.size() || wreck.has_lost_bytes ||
                life.is_warned_of(files, said, "", " may have been released"),
            "not kept apart: " + life.name());
    for (const Trace* trace : life.last) {
      const auto is_it = [&](const auto& one) { return core_of(one.second) == core_of(trace->meant); };
      const bool may_differ = wreck.is_torn ||
                              (wreck.has_unordered_boxes && said.find("which boxes") != std::string::npos) ||
                              !trace->is_intact() || (!trace->is_unharmed() && life.count_in(guessed) != 0);
      require(may_differ || std::ranges::any_of(is_merged ? all : owned, is_it), "changed: " + life.name());
    }
  }
}

const Registration kSalvage({.name = "salvage",
                             .summary = "Wrecked saves of every game, against their true history",
                             .max_size = 96,
                             .cases = 200,
                             .takes_turns = true,
                             .laws = {{"unasked-is-true", what_is_written_unasked_is_true, 2},
                                      {"candidates-are-saves", every_candidate_is_a_save},
                                      {"sound-is-sound", sound_means_that_the_game_loses_nothing},
                                      {"extracts-each-once", every_pokemon_is_extracted_once}}});

}  // namespace
}  // namespace badegg
