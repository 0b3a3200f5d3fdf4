// The shares of the ranking are estimates, so no law pins one. They hold the order that the games' rules give.

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "tools/diagnosis/likelihood.h"
#include "tools/diagnosis/prior.h"

namespace badegg {
namespace {

struct Setting {
  FieldName name;
  uint32_t value;
};
using Changes = std::vector<Setting>;

AnyPlain changed(AnyPlain record, const Changes& changes) {
  for (const auto& [name, value] : changes) record.set(name, value);
  return sealed(record);
}

/// An English Gastly of level 50, fresh from the grass of a route. It has one ability, and either gender.
AnyPlain take_caught(Choices& input, Generation generation, Size size = Box) {
  Choices choices = Choices::seeded(input.word());
  AnyPlain record = ordinary_record(choices, record_layout(generation, Box));
  const uint32_t experience = experience_for(generation, Growth::medium_slow, 50);
  record = changed(record, {{"species", 92}, {"experience", experience}, {"met_level", 50}, {"friendship", 70}});
  record = changed(record, {{"language", 2}, {"ball", 4}, {"held_item", 0}, {"met_location", 20}});
  record.set("origin_game", generation == III ? 3U : generation == IV ? 10U : 20U);
  for (uint32_t slot = 0; slot < 4; ++slot) {
    record = changed(record, {{member("moves", slot), slot + 1}, {member("pp_ups", slot), 0}});
    record.set(member("pp", slot), max_pp(record, slot).value());
  }
  for (const FieldName stat : FieldGroup("evs")) record.set(stat, 0U);
  record.set("nickname", "GASTLY");
  record.set("ot_name", "Ash");
  if (generation == III) record.set("ability_slot", 0U);
  if (generation == IV) record = changed(record, {{"met_location_extended", 0}, {"encounter_type", 2}});
  if (generation == V) record.set("hidden_ability", 0U);
  if (generation == V) record.set("nickname", "Gastly");
  if (generation != III) {
    record = changed(record, {{"ability", 26}, {"is_nicknamed", 0}});
    record.set("stored_gender", static_cast<uint32_t>(gender_of(record).value()));
  }
  return sealed(size == Party ? withdraw(record) : record);
}

Generation take_generation(Choices& input) { return input.pick({III, IV, V}); }

void require_likelier(const AnyPlain& likely, const AnyPlain& unlikely, Likelihood model = Likelihood()) {
  if (model.cost_bits_of(likely) < model.cost_bits_of(unlikely)) return;
  std::string reason = "Generation " + std::string(roman(likely.generation())) + " is no likelier with";
  for (const AnyField& field : likely.layout().fields()) {
    if (field.type == Type::computed || same_field(likely, unlikely, field)) continue;
    reason += " " + std::string(field.name);
    if (field.type != Type::text)
      reason += " " + std::to_string(likely.get(field)) + ", not " + std::to_string(unlikely.get(field));
  }
  throw BrokenLaw(reason);
}

/// Nearly every bit of a fresh catch is borne out by the rest, so that a flip there shows.
void a_flip_of_a_fresh_catch_is_less_likely(Choices& input) {
  constexpr std::string_view kBorneOut[] = {
      "ability",  "ball",          "contest.",      "egg_",      "encounter_type", "evs.",      "experience", "fateful",
      "flags.e",  "flags.has",     "flags.ref",     "form",      "friendship",     "held_item", "hidden_",    "is_",
      "language", "markings.",     "met_level",     "n_pokemon", "party.stats.",   "pokerus.",  "pokestar",   "pp",
      "ribbons.", "shiny_leaves.", "stored_gender", "unused.",   "walking_mood"};
  const Generation generation = take_generation(input);
  const AnyPlain record = take_caught(input, generation, input.pick({Box, Party}));
  const AnyField& field = input.pick(record.layout().fields());
  if (std::ranges::none_of(kBorneOut, [&](std::string_view start) { return field.name.starts_with(start); }))
    return skip();
  AnyPlain damaged = record;
  flip_bit(damaged.bytes(), field.first_bit + input.below(field.width));
  require_likelier(record, sealed(damaged));
}

/// With `given`, a record is likelier to have the first value in this field than the second.
struct Preference {
  std::vector<Generation> generations;
  Changes given;
  FieldName field;
  uint32_t likely, unlikely;
};

const Changes kTrained = {{"met_level", 5}, {"evs.atk", 252}, {"evs.spe", 252}};
const Changes kHatched = {{"met_level", 0}, {"encounter_type", 0}, {"egg_location", 2000}};
const std::vector<Preference> kPreferences = {
    // Items that are held, others, and those that cannot be given.
    {{III}, {}, "held_item", 133, 132},
    {{III}, {}, "held_item", 225, 254},
    {{III}, {}, "held_item", 258, 259},
    {{III}, {}, "held_item", 289, 288},
    {{III}, {}, "held_item", 338, 339},
    {{IV, V}, {}, "held_item", 149, 148},
    {{IV, V}, {}, "held_item", 327, 328},
    {{IV, V}, {}, "held_item", 419, 420},
    {{V}, {}, "held_item", 537, 536},
    {{V}, {}, "held_item", 564, 565},
    // Balls, and where they are thrown.
    {{III, IV, V}, {}, "ball", 3, 6},
    {{III, IV, V}, {}, "ball", 1, 6},
    {{III, IV, V}, {}, "ball", 6, 5},
    {{IV, V}, {}, "ball", 15, 16},
    {{III}, {{"met_location", 57}}, "ball", 5, 4},
    {{III}, {{"met_location", 136}}, "ball", 5, 4},
    {{III}, {{"met_location", 57}, {"met_level", 0}}, "ball", 4, 5},
    {{IV}, {{"met_location", 52}}, "ball", 5, 4},
    {{IV}, {{"met_location", 202}}, "ball", 5, 4},
    {{IV}, {{"met_location", 3000}}, "ball", 16, 4},
    {{V}, {{"met_location", 40001}}, "ball", 16, 4},
    {{V}, {{"met_location", 40109}}, "ball", 16, 4},
    {{IV}, {{"origin_game", 7}}, "ball_hgss", 4, 0},
    {{IV}, {{"origin_game", 8}}, "ball_hgss", 17, 16},
    {{IV}, {{"origin_game", 8}}, "ball_hgss", 24, 25},
    // Gifts.
    {{III}, {{"fateful", 1}}, "met_location", 255, 254},
    {{IV}, {{"met_location", 3000}}, "fateful", 1, 0},
    {{V}, {{"met_location", 40001}}, "fateful", 1, 0},
    {{IV, V}, {{"ribbons.classic", 1}, {"ribbons.premier", 1}}, "fateful", 1, 0},
    {{III, IV}, {{"origin_game", 15}}, "ribbons.national", 1, 0},
    // Eggs hatch by the day care, and migrants arrive at one place.
    {{III}, {{"met_level", 0}}, "met_location", 32, 33},
    {{III}, {{"met_level", 0}}, "met_location", 9, 10},
    {{III}, {{"met_level", 0}, {"origin_game", 4}}, "met_location", 146, 147},
    {{III}, {{"met_level", 0}}, "friendship", 120, 121},
    {{IV}, kHatched, "met_location", 4, 5},
    {{IV}, kHatched, "met_location", 24, 23},
    {{IV}, kHatched, "met_location", 25, 26},
    {{IV}, kHatched, "egg_location", 2000, 2001},
    {{IV}, kHatched, "egg_location", 2002, 2003},
    {{IV}, kHatched, "encounter_type", 0, 2},
    {{V}, {}, "egg_location", 60002, 60003},
    {{IV}, {{"origin_game", 5}, {"encounter_type", 0}}, "met_location", 55, 20},
    {{V}, {{"origin_game", 15}}, "met_location", 30001, 20},
    // Terrain: grass, cave, water and building.
    {{IV}, {{"met_location", 46}}, "encounter_type", 5, 2},
    {{IV}, {{"met_location", 15}}, "encounter_type", 7, 5},
    {{IV}, {{"met_location", 70}}, "encounter_type", 9, 10},
    {{IV}, {{"origin_game", 12}}, "met_location_extended", 20, 0},
    {{IV}, {{"origin_game", 11}}, "met_location_extended", 0, 20},
    // The calendar.
    {{IV, V}, {}, "met_date.month", 1, 0},
    {{IV, V}, {}, "met_date.month", 12, 13},
    {{IV, V}, {}, "met_date.day", 1, 0},
    {{IV, V}, {{"met_date.month", 3}}, "met_date.day", 31, 32},
    {{IV, V}, {{"met_date.month", 2}}, "met_date.day", 29, 30},
    {{IV, V}, {}, "met_date.year", 99, 100},
    {{IV}, {}, "met_date.year", 7, 6},
    {{IV}, {{"origin_game", 12}}, "met_date.year", 8, 7},
    {{IV}, {{"origin_game", 7}}, "met_date.year", 9, 8},
    {{V}, {}, "met_date.year", 10, 9},
    // Training.
    {{III, IV, V}, kTrained, "evs.hp", 6, 7},
    {{III, IV, V}, kTrained, "evs.hp", 4, 3},
    {{III, IV, V}, kTrained, "evs.atk", 252, 253},
    {{III, IV, V}, kTrained, "friendship", 255, 254},
    {{III, IV, V}, {{"is_egg", 1}}, "friendship", 40, 45},
    {{III, IV, V}, {{"is_egg", 1}}, "friendship", 120, 121},
    {{III, IV, V}, {{"pokerus.strain", 3}}, "pokerus.days", 4, 5},
    {{III, IV, V}, {{"pokerus.days", 1}}, "pokerus.strain", 1, 0},
    {{III, IV, V}, {{"pp.0", 56}}, "pp_ups.0", 3, 2},
    {{III, IV, V}, {}, "pp.0", 34, 36},
    {{III, IV, V}, {{"pp.1", 35}}, "moves.1", 10, 1},
    {{III, IV, V}, {{"moves.2", 0}, {"pp.2", 0}, {"pp.3", 0}}, "moves.3", 0, 4},
    {{III, IV, V}, {{"contest.cool", 100}}, "contest.sheen", 255, 254},
    {{III}, {}, "ribbons.cool", 4, 5},
    {{III}, {}, "ribbons.tough", 4, 3},
    {{IV, V}, {{"ribbons.hoenn_cool_super", 1}}, "ribbons.hoenn_cool", 1, 0},
    {{IV, V}, {{"ribbons.sinnoh_cool_great", 1}}, "ribbons.sinnoh_cool", 1, 0}};

void the_rules_of_play_order_the_values(Choices& input) {
  const Preference& preference = input.pick(kPreferences);
  const AnyPlain record = changed(take_caught(input, input.pick(preference.generations)), preference.given);
  require_likelier(changed(record, {{preference.field, preference.likely}}),
                   changed(record, {{preference.field, preference.unlikely}}));
}

/// A game's own routes come first, then its other places, then those of other games, and last what has no name.
void a_place_goes_with_the_game(Choices& input) {
  struct Region {
    Generation generation;
    uint32_t game, first, last;
  };
  const Region region = input.pick<Region>(
      {{III, 1, 0, 87}, {III, 4, 88, 196}, {III, 5, 88, 196}, {IV, 10, 1, 111}, {IV, 12, 1, 125}, {IV, 7, 126, 234}});
  const auto rank_of = [&](uint32_t place) {
    const std::string_view name = name_of(NameTable::location, region.generation, place);
    const bool is_route = name.starts_with("Route ") && !name.ends_with(')');
    return name.empty() ? 3 : place < region.first || place > region.last ? 2 : is_route ? 0 : 1;
  };
  AnyPlain record = changed(take_caught(input, region.generation), {{"origin_game", region.game}});
  if (region.generation == IV) record.set("encounter_type", 0U);
  uint32_t near = input.below(240), far = input.below(240);
  if (rank_of(near) > rank_of(far)) std::swap(near, far);
  const auto has_its_own_rules = [&](uint32_t place) {
    const std::string_view name = name_of(NameTable::location, region.generation, place);
    return name.starts_with("Safari Zone") || name == "Great Marsh" || name == "Pal Park";
  };
  if (rank_of(near) == rank_of(far) || has_its_own_rules(near) || has_its_own_rules(far)) return skip();
  require_likelier(changed(record, {{"met_location", near}}), changed(record, {{"met_location", far}}));
}

/// The methods by their draws: L and H are the halves of the PID, 1 and 2 those of the IVs, and a dot is thrown away.
void ivs_go_with_the_pid(Choices& input) {
  const std::string_view method = input.pick({"LH12", "LH.12", "LH1.2", "HL12", "HL.12", "HL1.2", "12.HL"});
  uint32_t state = input.word(), pid = 0, ivs = 0;
  for (const char draw : method) {
    state = method[0] == '1' ? state * 214013 + 2531011 : state * 1103515245 + 24691;  // The GameCube has its own.
    if (draw == 'L' || draw == 'H') pid |= state >> 16 << (draw == 'H' ? 16 : 0);
    if (draw == '1' || draw == '2') ivs |= (state >> 16) % 32768 << (draw == '2' ? 15 : 0);
  }
  require(std::ranges::count(ivs_drawn_with(pid), ivs) != 0, "the IVs of " + std::string(method) + " are not known");
  AnyPlain record = changed(take_caught(input, input.pick({III, IV})), {{"pid", pid}});
  const size_t at = record.layout().at("ivs.hp").byte();
  store32(record.bytes(), at, ivs);
  AnyPlain damaged = record;
  flip_bit(damaged.bytes(), 8 * at + input.below(30));
  if (std::ranges::count(ivs_drawn_with(pid), load32(damaged.bytes(), at)) != 0) return skip();
  require_likelier(sealed(record), sealed(damaged));
}

void relatives_vouch_for_their_trainer(Choices& input) {
  const Generation generation = take_generation(input);
  const AnyPlain record = take_caught(input, generation);
  const AnyField& field = record.layout().at(input.pick<FieldName>({"tid", "sid", "ot_gender", "ot_name"}));
  AnyPlain stranger = record;
  flip_bit(stranger.bytes(), field.first_bit + input.below(field.width));
  const std::vector<AnyPlain> relatives = {take_caught(input, generation), record};
  require_likelier(record, sealed(stranger), Likelihood(relatives));
}

/// Since the older copy, what play changes costs less than what it does not, and a gain less than a loss.
void progress_is_likelier_than_a_setback(Choices& input) {
  const AnyPlain older = changed(take_caught(input, take_generation(input)), {{"evs.hp", 8}, {"evs.spd", 8}});
  const auto cost_of = [&](FieldName name, int change) {
    return progress_bits(changed(older, {{name, older.get(name) + change}}), older);
  };
  require(progress_bits(older, older) == 0, "an unchanged record has changed");
  const FieldName rising = input.pick<FieldName>({"experience", "evs.hp", "evs.spd"});
  const int step = static_cast<int>(input.between(1, 7));
  require(0 < cost_of(rising, step) && cost_of(rising, step) < cost_of(rising, step + 1), "a gain is free");
  require(cost_of(rising, step) < cost_of(rising, -step), "a loss is as likely as a gain");
  const FieldName varying = input.pick<FieldName>({"friendship", "held_item", "moves.0", "moves.3", "pp.0", "pp.3"});
  require(0 < cost_of(varying, step) && cost_of(varying, step) < cost_of("met_level", 2), "play cannot change it");
}

void names_end_and_read_like_words(Choices& input) {
  AnyPlain record = take_caught(input, input.pick({IV, V}));
  const AnyField& field = record.layout().at(input.pick<FieldName>({"nickname", "ot_name"}));
  if (is_named(field, "nickname")) record.set("is_nicknamed", 1U);
  const auto named = [&](const char* name) {
    AnyPlain copy = record;
    std::ranges::fill(copy.bytes().subspan(field.byte(), field.size()), 0);
    copy.set(field, name);
    return sealed(copy);
  };
  const auto [likely, unlikely] = input.pick<std::pair<const char*, const char*>>({{"Stone", "Sqxnz"},
                                                                                   {"Stone", "Ssnmd"},
                                                                                   {"Stone", "Supof"},
                                                                                   {"Stone", "StOne"},
                                                                                   {"Stone", "stone"},
                                                                                   {"STONE", "STONe"},
                                                                                   {"Stone", "St0ne"},
                                                                                   {"Stone", "Stカne"},
                                                                                   {"カラカラ", "カらカラ"},
                                                                                   {"A", ""}});
  require_likelier(named(likely), named(unlikely));
  AnyPlain endless = named("Stone");
  flip_bit(endless.bytes(), field.first_bit + 16 * 5 + input.below(16));
  require_likelier(named("Stone"), sealed(endless));
}

void every_record_has_a_cost(Choices& input) {
  const Generation generation = take_generation(input);
  const Layout& layout = record_layout(generation, input.pick({Box, Party}));
  Choices choices = Choices::seeded(input.word());
  const AnyPlain wild = wild_record(choices, layout);
  require(std::isfinite(Likelihood({}, encrypt(wild_record(choices, layout))).cost_bits_of(wild)), "it has no cost");
  require_likelier(take_caught(input, generation), wild);
}

const Registration kLikelihood({.name = "likelihood",
                                .summary = "Which of two records is likelier to have come from play",
                                .max_size = 24,
                                .cases = 2000,
                                .takes_turns = true,
                                .laws = {{"flip-shows", a_flip_of_a_fresh_catch_is_less_likely},
                                         {"rules-of-play", the_rules_of_play_order_the_values},
                                         {"places", a_place_goes_with_the_game},
                                         {"ivs", ivs_go_with_the_pid},
                                         {"relatives", relatives_vouch_for_their_trainer},
                                         {"progress", progress_is_likelier_than_a_setback},
                                         {"names", names_end_and_read_like_words},
                                         {"noise", every_record_has_a_cost}}});

}  // namespace
}  // namespace badegg
