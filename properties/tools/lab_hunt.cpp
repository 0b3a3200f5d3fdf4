// Hunts and sweeps, against answers that were planted or found by brute force.
#include <set>

#include "codec/game/cipher.h"
#include "codec/game/plausibility.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "properties/codec/steps.h"
#include "tools/lab/hunt.h"
#include "tools/lab/sweep.h"
#include "tools/text/field_words.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

Query query_in(Game game, const std::string& fault, std::vector<std::string> wants) {
  Query query = {{game}, std::move(wants), fault};
  query.most_recipes = 1;
  query.goes_on = [](uint64_t tried) { return tried < 20000; };
  if (is_noting())
    note("--game " + std::string(game_key(game)) + " --fault " + fault + " --want " + listed(query.wants));
  return query;
}

/// A recipe is known to exist. The hunt may run out of time, but must not deny it, and what it finds has to replay.
void require_found(const AnyStored& start, const Query& query) {
  const Hunt found = hunt(start, query);
  require(!found.is_impossible, "a recipe exists, yet: " + found.reason);
  if (found.recipes.empty()) return skip();
  const Goal goal(start.layout().resized(Party), query.wants);
  for (const Recipe& recipe : found.recipes) {
    require_equal(excess_of(decrypt(recipe.before)), excess_of(decrypt(start)),
                  "what the prepared record's sum is off by");
    for (const AnyField* field : changed_fields(decrypt(start), decrypt(recipe.before))) {
      const auto names_it = [&](const std::string& name) {
        return field->name.starts_with(name) || (name == "moves" && in_group(*field, "pp"));
      };
      if (std::ranges::none_of(query.vary, names_it)) fail(std::string(field->name) + " changed, and is not varied");
    }
    Simulation simulation(recipe.before, query.setting);
    for (const Step& step : recipe.steps) simulation.apply(step);
    require_same(simulation.record().bytes(), recipe.after.bytes(), "the record after the steps");
    require(goal.is_met_by(recipe.after), "the recipe misses the goal");
  }
}

std::string want_from(Choices& input, const AnyStored& after) {
  const AnyPlain plain = decrypt(after);
  if (input.one_in(6)) {
    const size_t at = input.below(after.bytes().size() - 1);
    return "bytes:" + std::to_string(at) + "=" + to_hex(after.bytes().subspan(at, input.between(1, 2)));
  }
  const AnyField& field =
      plain.layout().at(input.pick<FieldName>({"species", "species", "held_item", "moves.0", "evs.spe", "experience",
                                               "ivs.spd", "checksum", "pid", "friendship"}));
  const uint32_t value = plain.get(field);
  if (!input.one_in(4)) return std::string(field.name) + "=" + std::to_string(value);
  const uint32_t low = value - std::min(value, input.below(300));
  return std::string(field.name) + "=" + std::to_string(low) + ".." +
         std::to_string(value + std::min(field.mask() - value, input.below(300)));
}

/// The steps of one way for the fault to fall.
std::vector<Step> planted_fault(Choices& input, const AnyStored& record, std::string& fault) {
  const size_t size = record.bytes().size();
  if (fault == "double") return {{Action::flip, 30}, {Action::flip, 62}};
  if (fault == "pid" || fault == "ot-id") return {{Action::flip, fault == "pid" ? 30U : 62U}};
  if (fault == "flip1") return {{Action::flip, input.below(input.one_in(2) ? 64 : 8 * size)}};
  if (fault == "none") return {};
  const size_t at = input.below(input.one_in(2) ? 8 : size - 4), length = input.between(1, 4);
  fault += ":" + std::to_string(at) + ":" + std::to_string(length);
  Step step = {.action = Action::bytes, .at = at, .bytes = to_bytes(record.bytes().subspan(at, length))};
  step.bytes[input.below(length)] ^= input.one_in(2) ? 0x80 : input.byte();
  return {step};
}

void a_planted_recipe_is_found(Choices& input) {
  const Layout& layout = input.one_in(3) ? *input.pick(encrypted_layouts()) : record_layout(III, Box);
  const AnyPlain original = ordinary_record(input, layout);
  std::string fault = layout.generation() == III ? input.pick({"double", "pid", "ot-id", "flip1", "write", "none"})
                                                 : input.pick({"flip1", "write", "none"});
  const std::vector<std::string> vary = input.pick<std::vector<std::string>>({{"evs"},
                                                                              {"moves"},
                                                                              {"evs", "moves"},
                                                                              {"held_item", "contest"},
                                                                              {"pid", "evs", "ivs"},
                                                                              {"tid", "experience"},
                                                                              {}});
  AnyPlain planted = original;
  for (const AnyField& field : layout.fields()) {
    const auto names_it = [&](const std::string& name) { return field.name.starts_with(name); };
    if (std::ranges::any_of(vary, names_it) && input.one_in(2)) planted.set(field, input.word() & field.mask());
  }
  const Setting setting = {default_game(layout.generation())};
  Simulation simulation(encrypt(sealed(planted)), setting);
  for (const Step& step : planted_fault(input, simulation.record(), fault)) simulation.apply(step);
  std::vector<std::string> wants = {want_from(input, simulation.record())};
  if (inspect(simulation.record()).verdict == Verdict::bad_egg) wants.emplace_back("verdict=bad_egg");
  Query query = query_in(setting.game, fault, wants);
  query.vary = vary;
  require_found(encrypt(original), query);
}

/// Two bits of one column cancel in the sum if they differ. One of them is in the wanted field.
void two_planted_flips_are_found(Choices& input) {
  const AnyPlain original = ordinary_record(input, record_layout(III, Box));
  const AnyStored stored = encrypt(original);
  const AnyField& wanted =
      original.layout().at(input.pick<FieldName>({"species", "held_item", "moves.0", "friendship"}));
  const size_t in_field = wanted.first_bit + input.below(8);
  AnyPlain planted = original;
  flip_bit(planted.bytes(), in_field);
  for (size_t bit = 8 * Gen3::frame.data_at + in_field % 16; bit < 8 * Gen3::box_size && !checksum_ok(planted);
       bit += 16) {
    if (test_bit(original.bytes(), bit) != test_bit(original.bytes(), in_field) && !wanted.holds(bit))
      flip_bit(planted.bytes(), bit);
  }
  if (!checksum_ok(planted)) return skip();
  Query query =
      query_in(Game::emerald, "flip2", {std::string(wanted.name) + "=" + std::to_string(planted.get(wanted))});
  query.goes_on = Query().goes_on;
  require_found(stored, query);
}

/// Two words in the data, or a swap of two in the header that keeps the key.
void a_planted_letter_is_found(Choices& input) {
  const Setting setting = {input.pick({Game::frlg, Game::emerald})};
  const std::vector<uint16_t>& words = vocabulary(setting.game, Stage::start).values;
  Step mail = {Action::mail};
  const size_t first = setting.game == Game::frlg ? input.below(2) : input.below(7);
  mail.letter[first] = input.pick(words);
  mail.letter[first + 2] = input.pick(words);
  AnyStored start = encrypt(ordinary_record(input, record_layout(III, Box)));
  store16(start.bytes(), mail_offset(setting) + 2 * first, mail.letter[first + 2].value());
  store16(start.bytes(), mail_offset(setting) + 2 * first + 4, mail.letter[first].value());
  Simulation simulation(start = encrypt(sealed(decrypt(start))), setting);
  simulation.apply(mail);
  Query query = query_in(setting.game, "mail", {want_from(input, simulation.record())});
  query.progress = Stage::start;
  require_found(start, query);
}

void planted_actions_are_found(Choices& input) {
  const Game game = input.pick({Game::emerald, Game::frlg, Game::platinum});
  const bool is_gen3 = generation_of(game) == III;
  AnyStored start = encrypt(ordinary_record(input, record_layout(generation_of(game), input.one_in(2) ? Party : Box)));
  if (input.one_in(3)) flip_bit(start.bytes(), input.below(8 * start.bytes().size()));
  const std::vector<Step> all = {{Action::deposit},
                                 {Action::withdraw},
                                 {Action::heal},
                                 {Action::view_box},
                                 {Action::flip, input.below(640)},
                                 {.action = is_gen3 ? Action::day_care : Action::add,
                                  .field = is_gen3 ? nullptr : &start.layout().at("experience"),
                                  .amount = 5000}};
  const Setting setting = {game};
  Simulation simulation(start, setting);
  if (refuses([&] {
        for (int i = 0; i < 3; ++i) simulation.apply(input.pick(all));
      }))
    return skip();
  Query query = query_in(game, "none", {"bytes:0=" + to_hex(simulation.record().bytes())});
  if (inspect(simulation.record()).verdict == Verdict::bad_egg) query.wants.emplace_back("verdict=bad_egg");
  if (is_zero_filled(simulation.record())) return skip();
  for (const Step& step : all) query.actions.push_back(to_string(step));
  query.depth = 3;
  require_found(start, query);
}

/// Every word of an empty slot reads as the key, so it is sound if the key's halves add up to a multiple of 0x4000.
const std::bitset<0x10000>& species_by_brute_force(Stage stage) {
  static std::map<Stage, std::bitset<0x10000>> known;
  const auto [place, is_new] = known.try_emplace(stage);
  if (!is_new) return place->second;
  std::vector<uint16_t> words = vocabulary(Game::frlg, stage).values;
  words.push_back(0);
  std::bitset<0x10000> halves;
  for (const uint16_t one : words) {
    for (const uint16_t other : words) halves.set(one ^ other);
  }
  for (uint32_t low = 0; low < 0x10000; ++low) {
    for (uint32_t high = -low % 0x4000; halves[low] && high < 0x10000; high += 0x4000)
      place->second[low] = place->second[low] || halves[high];
  }
  return place->second;
}

void an_empty_slot_gets_the_easiest_letter(Choices& input) {
  uint32_t species = input.between(1, 0xFFFF);
  const auto likely = static_cast<Stage>(input.below(5));
  while (likely != Stage::never && !species_by_brute_force(likely)[species]) species = species % 0xFFFF + 1;
  Query query = query_in(Game::frlg, "mail", {"species=" + std::to_string(species)});
  query.progress = static_cast<Stage>(3 - input.below(4));
  query.goes_on = Query().goes_on;
  const Hunt found = hunt(empty_slot(record_layout(III, Box)), query);
  const bool exists = species_by_brute_force(query.progress)[species];
  require(found.recipes.empty() != exists && found.is_impossible != exists, "brute force says otherwise");
  if (!exists) return;
  const Recipe& recipe = found.recipes[0];
  require(inspect(recipe.after).species == species && recipe.play.is_possible(),
          "the letter does not give the species");
  Stage needed = Stage::start;
  for (const std::optional<uint16_t>& word : recipe.steps.at(0).letter)
    needed = std::max(needed, stage_of(word.value_or(kDeletedWord), Game::frlg));
  require(needed == Stage::start || !species_by_brute_force(Stage(static_cast<int>(needed) - 1))[species],
          "an earlier letter exists");
}

/// Pins survive an action that does not name their field, and so may guide a search past it.
void an_action_changes_what_its_row_says(Choices& input) {
  const Setting setting = {input.pick({Game::rs, Game::emerald, Game::frlg, Game::dp, Game::platinum, Game::hgss})};
  AnyPlain record = ordinary_record(input, record_layout(generation_of(setting.game), input.one_in(2) ? Party : Box));
  const Step step = {.action = input.pick({Action::deposit, Action::withdraw, Action::heal, Action::view_box,
                                           Action::group_move, Action::day_care, Action::hatch}),
                     .amount = static_cast<int32_t>(input.below(100000))};
  record.set("is_egg", input.below(2));
  record.set("pp.0", 0U);
  Simulation simulation(encrypt(sealed(record)), setting);
  if (refuses([&] { simulation.apply(step); })) return skip();
  for (const AnyField* field : changed_fields(resized(record, Box), resized(decrypt(simulation.record()), Box))) {
    if (!kind_of(step.action).may_change(*field)) fail(to_string(step) + " changed " + std::string(field->name));
  }
}

/// The oracle reads one stretch of memory, press by press, at Emerald's addresses.
void a_sweep_equals_the_presses(Choices& input) {
  const AnyStored empty = empty_slot(record_layout(III, Box));
  Boxes boxes(54, empty);
  for (int i = 0; i < 6; ++i) boxes[53 - input.below(20)] = encrypt(ordinary_record(input, empty.layout()));
  const size_t presses = input.between(1, 41), shift = input.below(kShifts);
  Bytes memory;
  for (const AnyStored& slot : boxes) append(memory, slot.bytes());
  const oracle::Number& species = *std::ranges::find(oracle::record_numbers(3), "species", &oracle::Number::name);
  for (size_t member = 255; member > 255 - presses; --member) {
    const size_t at = 0x020244EC + 100 * member - (0x0202980C + 4 * shift);
    oracle::Slot slot = {3, oracle::slice(memory, at, 80)};
    slot.read(species, "emerald", facts_for_oracle);
    oracle::overwrite(memory, at, slot.bytes);
  }
  const Sweep swept = sweep(boxes, presses, nullptr);
  for (size_t index = 0; index < boxes.size(); ++index)
    require_same(swept.after[shift][index].bytes(), ByteView(memory).subspan(80 * index, 80),
                 "a slot after the presses");
}

void no_layout_beats_the_best(Choices& input) {
  const Layout& layout = record_layout(III, Box);
  const std::vector<AnyStored> pokemon = {encrypt(ordinary_record(input, layout)),
                                          encrypt(ordinary_record(input, layout))};
  const Goal goal(layout, {input.pick({"is_egg=true", "verdict=bad_egg", "markings.heart=0..1"})});
  const size_t presses = input.between(1, 2);
  const Arrangement best = arrange(pokemon, presses, goal);
  Boxes other(best.boxes.size(), empty_slot(layout));
  for (AnyStored& slot : std::span(other).last(6)) slot = input.one_in(3) ? slot : input.pick(pokemon);
  if (!best.is_best) return skip();
  require(sweep(other, presses, &goal).hits.size() <= sweep(best.boxes, presses, &goal).hits.size(),
          "another layout does better");
}

const Registration kHunt({.name = "hunt",
                          .summary = "Hunts and sweeps, against planted answers and brute force",
                          .max_size = 320,
                          .cases = 100,
                          .takes_turns = true,
                          .laws = {{"planted-recipe", a_planted_recipe_is_found, 24},
                                   {"planted-flips", two_planted_flips_are_found},
                                   {"planted-letter", a_planted_letter_is_found, 4},
                                   {"planted-actions", planted_actions_are_found, 8},
                                   {"easiest-letter", an_empty_slot_gets_the_easiest_letter},
                                   {"action-changes", an_action_changes_what_its_row_says, 8},
                                   {"sweep", a_sweep_equals_the_presses, 4},
                                   {"best-layout", no_layout_beats_the_best, 2}}});

}  // namespace
}  // namespace badegg
