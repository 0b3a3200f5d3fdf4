#include "tools/text/player_words.h"

#include "codec/game/tables.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using Words = std::pair<std::string_view, std::string_view>;

/// A key that ends in a dot is a group, whose member takes the place of the star.
constexpr Words kTitles[] = {{"pid", "personality, which decides nature and gender"},
                             {"tid", "trainer's ID"},
                             {"sid", "trainer's secret ID"},
                             {"nickname", "nickname"},
                             {"ot_name", "trainer's name"},
                             {"ot_gender", "trainer is a girl"},
                             {"language", "language"},
                             {"species", "species"},
                             {"form", "form"},
                             {"held_item", "held item"},
                             {"experience", "experience"},
                             {"level", "level"},
                             {"friendship", "friendship"},
                             {"ability", "Ability"},
                             {"ability_slot", "has its second Ability"},
                             {"hidden_ability", "has its Hidden Ability"},
                             {"stored_nature", "nature"},
                             {"stored_gender", "gender"},
                             {"is_egg", "is an Egg"},
                             {"is_nicknamed", "has a nickname"},
                             {"fateful", "met in a fateful encounter"},
                             {"ball", "Poké Ball"},
                             {"ball_hgss", "Poké Ball"},
                             {"origin_game", "game that it came from"},
                             {"met_level", "level when met"},
                             {"met_location", "place where met"},
                             {"met_location_extended", "place where met"},
                             {"egg_location", "place where its Egg came from"},
                             {"egg_location_extended", "place where its Egg came from"},
                             {"encounter_type", "ground where met"},
                             {"walking_mood", "mood"},
                             {"pokestar_fame", "Pokéstar fame"},
                             {"moves.", "* move"},
                             {"pp.", "* move's PP"},
                             {"pp_ups.", "* move's PP Ups"},
                             {"evs.", "* EVs"},
                             {"ivs.", "* IV"},
                             {"contest.", "* condition"},
                             {"ribbons.", "* ribbon"},
                             {"markings.", "* mark"},
                             {"pokerus.", "Pokérus *"},
                             {"met_date.", "* when met"},
                             {"egg_date.", "* when its Egg came"},
                             {"shiny_leaves.", "Shiny Leaves"},
                             {"party.level", "level"},
                             {"party.hp", "HP left"},
                             {"party.stats.", "*"},
                             {"party.status.", "status"},
                             {"party.mail", "mail"},
                             {"party.mail.", "mail"},
                             {"party.seals.", "Ball Capsule"}};

constexpr Words kMembers[] = {{"0", "first"},     {"1", "second"},   {"2", "third"},     {"3", "fourth"},
                              {"hp", "HP"},       {"atk", "Attack"}, {"def", "Defense"}, {"spe", "Speed"},
                              {"spa", "Sp. Atk"}, {"spd", "Sp. Def"}};

}  // namespace

std::string title_for_players(const AnyField& field) {
  for (const auto& [key, title] : kTitles) {
    if (key.ends_with('.') ? !field.name.starts_with(key) : field.name != key) continue;
    const std::string_view member = field.name.substr(key.size());
    const auto* named = std::ranges::find(kMembers, member, &Words::first);
    return replace_all(title, "*",
                       named != std::end(kMembers) ? std::string(named->second) : replace_all(member, "_", " "));
  }
  return "";
}

std::string value_for_players(const AnyPlain& record, const AnyField& field) {
  if (field.type == Type::text) return value_text(record, field);
  const uint32_t number = record.get(field);
  if (field.width == 1) return number != 0 ? "yes" : "no";
  if (field.names == NameTable::none) return std::to_string(signed_value(field, number));
  const std::string_view name = name_of(field.names, record.generation(), number);
  return !name.empty() ? std::string(name) : number == 0 ? "none" : "a glitch (" + std::to_string(number) + ")";
}

std::vector<const AnyField*> changes_for_players(const AnyPlain& found, const AnyPlain& mended) {
  std::vector<const AnyField*> fields = changed_fields(found, mended);
  std::erase_if(fields, [&](const AnyField* field) {
    const bool is_the_mark = is_named(*field, "is_egg") && found.get("flags.bad_egg") != 0 && mended.get("is_egg") == 0;
    return is_the_mark || title_for_players(*field).empty() ||
           value_for_players(found, *field) == value_for_players(mended, *field);
  });
  return fields;
}

std::string difference_for_players(const AnyPlain& found, const AnyPlain& mended) {
  constexpr size_t kMostNamed = 3, kScrambled = 12;
  const std::vector<const AnyField*> fields = changes_for_players(found, mended);
  if (mended.get("species") == 0) return "the slot is emptied";
  if (fields.empty()) return "all that you can see of it stays as it is now";
  if (fields.size() >= kScrambled) return "nearly all of it was scrambled, and is put back";
  std::vector<std::string> parts;
  for (const AnyField* field : std::span(fields).first(std::min(fields.size(), kMostNamed))) {
    parts.push_back(title_for_players(*field) + ": " + value_for_players(mended, *field) + ", not " +
                    value_for_players(found, *field));
  }
  if (fields.size() > kMostNamed) parts.push_back("and " + std::to_string(fields.size() - kMostNamed) + " more");
  return joined(parts, "; ");
}

}  // namespace badegg
