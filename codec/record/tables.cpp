#include "codec/record/tables.h"

#include <algorithm>
#include <span>
#include <string>

#include "codec/record/embedded_tables.h"
#include "codec/record/layout.h"
#include "codec/record/tsv.h"

namespace badegg {
namespace {

using Names = std::map<uint32_t, std::string_view>;

constexpr std::array<std::string_view, 6> kGrowthNames = {"medium_fast", "erratic", "fluctuating",
                                                          "medium_slow", "fast",    "slow"};
constexpr std::array<std::string_view, 6> kGen2StatColumns = {"hp",    "attack",    "defense",
                                                              "speed", "sp_attack", "sp_defense"};

Names read_names(const Tsv& table, std::string_view id_column) {
  Names names;
  for (size_t row = 0; row < table.rows(); ++row) {
    if (!table.text(row, id_column).empty()) names.emplace(table.number(row, id_column), table.text(row, "name"));
  }
  return names;
}

/// Everything that one generation's tables say.
struct Facts {
  explicit Facts(int generation) {
    const auto pick = [&](auto gen2, auto gen3, auto gen4) {
      return generation == 2 ? gen2 : generation == 3 ? gen3 : gen4;
    };
    read_species(Tsv(pick(embedded::gen2_species, embedded::gen3_species, embedded::gen4_species)),
                 pick("number", "index", "dex"), generation == 2 ? kGen2StatColumns : kStatNames);
    read_moves(pick("pp_gen2", "pp_gen3", "pp_gen4"));
    const std::string_view id = pick("number", "id", "id");
    names[Topic::item] = read_names(Tsv(pick(embedded::gen2_items, embedded::gen3_items, embedded::gen4_items)), id);
    names[Topic::location] =
        read_names(Tsv(pick(embedded::gen2_locations, embedded::gen3_locations, embedded::gen4_locations)), id);
    names[Topic::ability] = read_names(Tsv(embedded::abilities), pick("", "gen3_id", "id"));
    names[Topic::nature] = read_names(Tsv(embedded::natures), "id");
    name_origins(generation);
  }

  void read_species(const Tsv& table, std::string_view index_column, const std::array<std::string_view, 6>& stats) {
    for (size_t row = 0; row < table.rows(); ++row) {
      const uint32_t index = table.number(row, index_column);
      Species next{
          .national = table.has("national") ? table.number(row, "national") : index,
          .name = table.text(row, "name"),
          .form_name = table.text(row, "form_name"),
          .base = {},
          .growth = Growth(std::ranges::find(kGrowthNames, table.text(row, "growth_rate")) - kGrowthNames.begin()),
          .gender_ratio = table.number(row, "gender_ratio"),
          .abilities = {table.number(row, "ability1"), table.number(row, "ability2")},
          .base_friendship = table.number(row, "base_friendship")};
      for (size_t stat = 0; stat < 6; ++stat) next.base[stat] = table.number(row, stats[stat]);
      forms.resize(std::max<size_t>(forms.size(), index + 1));
      forms[index].push_back(next);
      names[Topic::species].emplace(index, next.name);
    }
  }

  void read_moves(std::string_view pp_column) {
    const Tsv table(embedded::moves);
    for (size_t row = 0; row < table.rows(); ++row) {
      if (table.number(row, pp_column) == 0) continue;
      pp.emplace(table.number(row, "id"), table.number(row, pp_column));
      names[Topic::move].emplace(table.number(row, "id"), table.text(row, "name"));
    }
  }

  void name_origins(int generation) {
    Names& languages = names[Topic::language];
    Names& games = names[Topic::origin_game];
    Names& balls = names[Topic::ball];
    if (generation == 2) return;
    languages = {{1, "Japanese"}, {2, "English"}, {3, "French"}, {4, "Italian"}, {5, "German"}, {7, "Spanish"}};
    games = {{1, "Sapphire"}, {2, "Ruby"}, {3, "Emerald"}, {4, "FireRed"}, {5, "LeafGreen"}, {15, "Colosseum/XD"}};
    const Names& items = names[Topic::item];
    balls.insert(items.begin(), items.upper_bound(generation == 3 ? 12 : 16));
    if (generation == 3) return;
    languages.emplace(8, "Korean");
    games.insert({{7, "HeartGold"}, {8, "SoulSilver"}, {10, "Diamond"}, {11, "Pearl"}, {12, "Platinum"}});
    constexpr uint32_t kFastBallItem = 492;
    for (uint32_t ball = 17; ball <= 24; ++ball) balls.emplace(ball, items.at(kFastBallItem + ball - 17));
  }

  std::vector<std::vector<Species>> forms;
  std::map<uint32_t, uint32_t> pp;
  std::map<Topic, Names> names;
};

template <int kGeneration>
const Facts& load_facts() {
  static const Facts facts(kGeneration);
  return facts;
}

const Facts& facts(int generation) {
  return generation == 2 ? load_facts<2>() : generation == 3 ? load_facts<3>() : load_facts<4>();
}

}  // namespace

const Species* find_species(int generation, uint32_t index, uint32_t form) {
  const auto& all = facts(generation).forms;
  if (index >= all.size() || all[index].empty()) return nullptr;
  return &all[index][form < all[index].size() ? form : 0];
}

const Species* species_in(Game game, uint32_t index, uint32_t form) {
  static constexpr Species kNone = {0, "", "", {}, Growth::medium_fast, 0, {}, 0};
  static constexpr Species kUnused = {0, "", "", {50, 150, 50, 150, 150, 50}, Growth::medium_fast, 255, {}, 0};
  static constexpr Species kEgg = {0, "", "", {10, 10, 10, 10, 10, 10}, Growth::slow, 255, {}, 0};
  // From index 496: Deoxys and Wormadam, then what Platinum added: Giratina, Shaymin and Rotom.
  constexpr std::pair<uint32_t, uint32_t> kForms[] = {{386, 1}, {386, 2}, {386, 3}, {413, 1}, {413, 2}, {487, 1},
                                                      {492, 1}, {479, 1}, {479, 2}, {479, 3}, {479, 4}, {479, 5}};
  const int generation = generation_of(game);
  if (generation != 2 && index == 0) return &kNone;
  if (generation == 3 && index >= 252 && index <= 276) return &kUnused;
  if (generation != 4) return find_species(generation, index);
  if (index == 494 || index == 495) return &kEgg;
  const auto forms = std::span(kForms).first(game == Game::dp ? 5 : std::size(kForms));
  if (index - 496 < forms.size()) return find_species(4, forms[index - 496].first, forms[index - 496].second);
  return find_species(4, index, std::ranges::count(forms, std::pair(index, form)) != 0 ? form : 0);
}

std::optional<uint32_t> base_pp(int generation, uint32_t move) {
  const auto& pp = facts(generation).pp;
  const auto found = pp.find(move);
  return found == pp.end() ? std::nullopt : std::optional(found->second);
}

bool is_gen2_mail(uint32_t item) {
  static const Tsv items(embedded::gen2_items);
  return item >= 1 && item <= items.rows() && items.number(item - 1, "is_mail") == 1;
}

const std::map<uint32_t, std::string_view>& names(Topic topic, int generation) {
  return facts(generation).names.at(topic);
}

std::string_view name_of(Topic topic, int generation, uint32_t id) {
  const Names& known = names(topic, generation);
  const auto found = known.find(id);
  return found == known.end() ? "" : found->second;
}

std::string_view roman(int generation) { return generation == 2 ? "II" : generation == 3 ? "III" : "IV"; }

}  // namespace badegg
