#include "codec/game/tables.h"

#include <algorithm>

#include "codec/game/cells.h"
#include "tables/abilities.h"
#include "tables/gen2_items.h"
#include "tables/gen2_locations.h"
#include "tables/gen2_species.h"
#include "tables/gen3_items.h"
#include "tables/gen3_locations.h"
#include "tables/gen3_species.h"
#include "tables/gen4_items.h"
#include "tables/gen4_locations.h"
#include "tables/gen4_species.h"
#include "tables/gen5_items.h"
#include "tables/gen5_locations.h"
#include "tables/gen5_species.h"
#include "tables/moves.h"
#include "tables/natures.h"

namespace badegg {
namespace {

using namespace tsv;

template <class Row>
using Column = std::string_view Row::*;

template <size_t kMost>
struct NameList {
  std::array<Named, kMost> names{};
  size_t count = 0;

  /// In order of id. The first name of an id stands.
  consteval void add(uint32_t id, std::string_view name) {
    if (count != 0 && id < names[count - 1].first) this_cell_is_not_what_its_column_holds();
    if (count == 0 || id != names[count - 1].first) names[count++] = {id, name};
  }
  constexpr operator Names() const { return {names.data(), count}; }
};

/// Of the rows that have something in the column `needed`.
template <class Row, size_t kRows>
consteval NameList<kRows> names_in(const Row (&rows)[kRows], Column<Row> id, Column<Row> needed = &Row::name) {
  NameList<kRows> list;
  for (const Row& row : rows) {
    if (!(row.*id).empty() && !(row.*needed).empty()) list.add(number_in_cell(row.*id), row.name);
  }
  return list;
}

/// The first balls are the first items. HeartGold's and the Dream Ball follow them as balls, but not as items.
consteval auto balls_among(Names items, uint32_t last_ball) {
  constexpr uint32_t kFastBall = 17, kFastBallItem = 492, kDreamBall = 25, kDreamBallItem = 576;
  NameList<kDreamBall> list;
  for (const auto& [item, name] : items) {
    const uint32_t ball = item < kFastBallItem ? item : item - kFastBallItem + kFastBall;
    if (ball <= last_ball && ball < kDreamBall && (item < kFastBall || item >= kFastBallItem)) list.add(ball, name);
    if (item == kDreamBallItem && last_ball == kDreamBall) list.add(kDreamBall, name);
  }
  return list;
}

consteval Growth growth_in(std::string_view cell) {
  constexpr std::string_view kNames[] = {"medium_fast", "erratic", "fluctuating", "medium_slow", "fast", "slow"};
  uint8_t growth = 0;
  while (kNames[growth] != cell) ++growth;  // Running off the end fails the build.
  return Growth{growth};
}

consteval Stats stats_in(auto... cells) { return {number_in_cell(cells)...}; }

consteval Species species_of_row(const gen2_species::Row& row) {
  return {.national = number_in_cell(row.number),
          .name = row.name,
          .base = stats_in(row.hp, row.attack, row.defense, row.speed, row.sp_attack, row.sp_defense),
          .growth = growth_in(row.growth_rate),
          .gender_ratio = number_in_cell(row.gender_ratio),
          .index = number_in_cell(row.number)};
}

consteval Species later_species(const auto& row, std::string_view index, std::string_view national,
                                std::string_view form_name) {
  return {.national = number_in_cell(national),
          .name = row.name,
          .form_name = form_name,
          .base = stats_in(row.hp, row.atk, row.def, row.spe, row.spa, row.spd),
          .growth = growth_in(row.growth_rate),
          .gender_ratio = number_in_cell(row.gender_ratio),
          .abilities = {number_in_cell(row.ability1), number_in_cell(row.ability2)},
          .base_friendship = number_in_cell(row.base_friendship),
          .index = number_in_cell(index)};
}

consteval Species species_of_row(const gen3_species::Row& row) {
  return later_species(row, row.index, row.national, "");
}
consteval Species species_of_row(const gen4_species::Row& row) {
  return later_species(row, row.dex, row.dex, row.form_name);
}

consteval Species species_of_row(const gen5_species::Row& row) {
  Species species = later_species(row, row.dex, row.dex, row.form_name);
  species.hidden_ability = number_in_cell(row.hidden_ability);
  return species;
}

template <class Row, size_t kRows>
consteval std::array<Species, kRows> all_species_in(const Row (&rows)[kRows]) {
  std::array<Species, kRows> all;
  for (size_t i = 0; i < kRows; ++i) all[i] = species_of_row(rows[i]);
  return all;
}

/// By move; 0 for none.
using BasePp = std::array<uint8_t, std::size(moves::rows) + 1>;

consteval BasePp pp_in(Column<moves::Row> column) {
  BasePp pp{};
  for (const moves::Row& row : moves::rows) {
    if (!(row.*column).empty()) pp[number_in_cell(row.id)] = number_in_cell(row.*column);
  }
  return pp;
}

constexpr auto kGen2Species = all_species_in(gen2_species::rows);
constexpr auto kGen2SpeciesNames = names_in(gen2_species::rows, &gen2_species::Row::number);
constexpr auto kGen2Moves = names_in(moves::rows, &moves::Row::id, &moves::Row::pp_gen2);
constexpr auto kGen2Items = names_in(gen2_items::rows, &gen2_items::Row::number);
constexpr auto kGen2Locations = names_in(gen2_locations::rows, &gen2_locations::Row::number);

constexpr auto kGen3Species = all_species_in(gen3_species::rows);
constexpr auto kGen3SpeciesNames = names_in(gen3_species::rows, &gen3_species::Row::index);
constexpr auto kGen3Moves = names_in(moves::rows, &moves::Row::id, &moves::Row::pp_gen3);
constexpr auto kGen3Items = names_in(gen3_items::rows, &gen3_items::Row::id);
constexpr auto kGen3Abilities = names_in(abilities::rows, &abilities::Row::gen3_id);
constexpr auto kGen3Locations = names_in(gen3_locations::rows, &gen3_locations::Row::id);
constexpr auto kGen3Balls = balls_among(kGen3Items, 12);
constexpr Named kGen3Games[] = {{1, "Sapphire"}, {2, "Ruby"},      {3, "Emerald"},
                                {4, "FireRed"},  {5, "LeafGreen"}, {15, "Colosseum/XD"}};

constexpr auto kGen4Species = all_species_in(gen4_species::rows);
constexpr auto kGen4SpeciesNames = names_in(gen4_species::rows, &gen4_species::Row::dex);
constexpr auto kGen4Moves = names_in(moves::rows, &moves::Row::id, &moves::Row::pp_gen4);
constexpr auto kGen4Items = names_in(gen4_items::rows, &gen4_items::Row::id);
constexpr auto kGen4Locations = names_in(gen4_locations::rows, &gen4_locations::Row::id);
constexpr auto kGen4Balls = balls_among(kGen4Items, 24);

constexpr auto kGen5Species = all_species_in(gen5_species::rows);
constexpr auto kGen5SpeciesNames = names_in(gen5_species::rows, &gen5_species::Row::dex);
constexpr auto kGen5Moves = names_in(moves::rows, &moves::Row::id, &moves::Row::pp_gen5);
constexpr auto kGen5Items = names_in(gen5_items::rows, &gen5_items::Row::id);
constexpr auto kGen5Locations = names_in(gen5_locations::rows, &gen5_locations::Row::id);
constexpr auto kGen5Balls = balls_among(kGen5Items, 25);

/// Generation IV has the first 123 abilities and the first 11 games.
constexpr auto kAbilities = names_in(abilities::rows, &abilities::Row::id);
constexpr Named kGames[] = {{1, "Sapphire"},      {2, "Ruby"},       {3, "Emerald"},  {4, "FireRed"},  {5, "LeafGreen"},
                            {7, "HeartGold"},     {8, "SoulSilver"}, {10, "Diamond"}, {11, "Pearl"},   {12, "Platinum"},
                            {15, "Colosseum/XD"}, {20, "White"},     {21, "Black"},   {22, "White 2"}, {23, "Black 2"}};

constexpr auto kNatures = names_in(natures::rows, &natures::Row::id);
constexpr Named kLanguages[] = {{1, "Japanese"}, {2, "English"}, {3, "French"}, {4, "Italian"},
                                {5, "German"},   {7, "Spanish"}, {8, "Korean"}};

/// Everything that one generation's tables say.
struct Facts {
  std::span<const Species> species;  ///< By index, then form.
  BasePp pp;
  Names species_names, moves, items, locations;
  Names abilities{}, balls{}, languages{}, games{};
};

constexpr Facts kFacts[] = {
    {kGen2Species, pp_in(&moves::Row::pp_gen2), kGen2SpeciesNames, kGen2Moves, kGen2Items, kGen2Locations},
    {kGen3Species, pp_in(&moves::Row::pp_gen3), kGen3SpeciesNames, kGen3Moves, kGen3Items, kGen3Locations,
     kGen3Abilities, kGen3Balls, Names(kLanguages).first(6), kGen3Games},
    {kGen4Species, pp_in(&moves::Row::pp_gen4), kGen4SpeciesNames, kGen4Moves, kGen4Items, kGen4Locations,
     Names(kAbilities).first(123), kGen4Balls, kLanguages, Names(kGames).first(11)},
    {kGen5Species, pp_in(&moves::Row::pp_gen5), kGen5SpeciesNames, kGen5Moves, kGen5Items, kGen5Locations, kAbilities,
     kGen5Balls, kLanguages, kGames}};

constexpr auto kLaterMoveNames = []() consteval {
  NameList<std::size(moves::rows)> list;
  for (const moves::Row& row : moves::rows) list.add(number_in_cell(row.id), row.later_name);
  return list;
}();

constexpr auto kGen2JapaneseNames = []() consteval {
  std::array<std::string_view, std::size(gen2_species::rows) + 1> names;
  for (const gen2_species::Row& row : gen2_species::rows) names[number_in_cell(row.number)] = row.default_nickname_ja;
  return names;
}();

constexpr auto kGen2Mail = []() consteval {
  std::array<bool, 256> is_mail{};
  for (const gen2_items::Row& row : gen2_items::rows)
    is_mail[number_in_cell(row.number)] = number_in_cell(row.is_mail) == 1;
  return is_mail;
}();

}  // namespace

const Species* find_species(Generation generation, uint32_t index, uint32_t form) {
  const std::span<const Species> all = kFacts[index_of(generation)].species;
  const size_t first = std::ranges::lower_bound(all, index, {}, &Species::index) - all.begin();
  for (const size_t row : {first + form, first}) {
    if (row < all.size() && all[row].index == index) return &all[row];
  }
  return nullptr;
}

const Species* species_in(Game game, uint32_t index, uint32_t form) {
  static constexpr Species kNone = {0, "", "", {}, Growth::medium_fast, 0, {}, 0};
  static constexpr Species kUnused = {0, "", "", {50, 150, 50, 150, 150, 50}, Growth::medium_fast, 255, {}, 0};
  static constexpr Species kEgg = {0, "", "", {10, 10, 10, 10, 10, 10}, Growth::slow, 255, {}, 0};
  // From index 496: Deoxys and Wormadam, then what Platinum added: Giratina, Shaymin and Rotom.
  constexpr std::pair<uint32_t, uint32_t> kForms[] = {{386, 1}, {386, 2}, {386, 3}, {413, 1}, {413, 2}, {487, 1},
                                                      {492, 1}, {479, 1}, {479, 2}, {479, 3}, {479, 4}, {479, 5}};
  const Generation generation = generation_of(game);
  // An empty slot of Generation V is left genderless by a read of its gender.
  if (generation == V) return index == 0 ? &kEgg : find_species(V, index, form);
  if (generation != II && index == 0) return &kNone;
  if (generation == III && index >= 252 && index <= 276) return &kUnused;
  if (generation != IV) return find_species(generation, index);
  if (index == 494 || index == 495) return &kEgg;
  const auto forms = std::span(kForms).first(game == Game::dp ? 5 : std::size(kForms));
  if (index - 496 < forms.size()) return find_species(IV, forms[index - 496].first, forms[index - 496].second);
  return find_species(IV, index, std::ranges::count(forms, std::pair(index, form)) != 0 ? form : 0);
}

std::optional<uint32_t> base_pp(Generation generation, uint32_t move) {
  const BasePp& pp = kFacts[index_of(generation)].pp;
  return move < pp.size() && pp[move] != 0 ? std::optional<uint32_t>(pp[move]) : std::nullopt;
}

std::string_view later_move_name(uint32_t move) { return kLaterMoveNames.names.at(move - 1).second; }

std::string_view gen2_japanese_name(uint32_t species) { return kGen2JapaneseNames.at(species); }

bool is_gen2_mail(uint32_t item) { return item < kGen2Mail.size() && kGen2Mail[item]; }

Names names(NameTable table, Generation generation) {
  const Facts& facts = kFacts[index_of(generation)];
  switch (table) {
    case NameTable::species: return facts.species_names;
    case NameTable::move: return facts.moves;
    case NameTable::item: return facts.items;
    case NameTable::ability: return facts.abilities;
    case NameTable::location: return facts.locations;
    case NameTable::ball: return facts.balls;
    case NameTable::language: return facts.languages;
    case NameTable::origin_game: return facts.games;
    case NameTable::nature: return kNatures;
    case NameTable::none: break;
  }
  return {};
}

std::string_view name_of(NameTable table, Generation generation, uint32_t id) {
  const Names known = names(table, generation);
  const auto found = std::ranges::lower_bound(known, id, {}, &Named::first);
  return found != known.end() && found->first == id ? found->second : "";
}

}  // namespace badegg
