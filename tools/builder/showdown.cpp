#include "tools/builder/showdown.h"

#include "codec/game/layout.h"
#include "codec/game/tables.h"
#include "codec/game/text.h"
#include "tools/formats/hex_runs.h"
#include "tools/formats/name_matching.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// Takes "(...)" off the end of `text`.
std::optional<std::string_view> take_bracket(std::string_view& text) {
  const size_t open = text.rfind('(');
  if (!text.ends_with(')') || open == std::string_view::npos) return std::nullopt;
  const std::string_view inside = trimmed(text.substr(open + 1, text.size() - open - 2));
  text = trimmed(text.substr(0, open));
  return inside;
}

/// A number where it is one. Else the text, which the description's reader refuses by its key.
Json number_or_text(std::string_view text) {
  const std::optional<uint64_t> number = parse_number(text);
  return number ? Json(*number) : Json(text);
}

/// "Nickname (Species) (F) @ Item".
void read_heading(ShowdownSet& set, std::string_view line) {
  if (const size_t at = line.rfind('@'); at != std::string_view::npos && line.find(')', at) == std::string_view::npos) {
    if (const std::string_view item = trimmed(line.substr(at + 1)); folded(item) != "noitem")
      set.keys["held_item"] = item;
    line = trimmed(line.substr(0, at));
  }
  std::optional<std::string_view> bracket = take_bracket(line);
  if (const std::string letter = folded(bracket.value_or("")); letter == "m" || letter == "f") {
    set.keys["gender"] = letter == "m" ? "male" : "female";
    bracket = take_bracket(line);
  }
  set.species = bracket.value_or(line);
  if (bracket) set.keys["nickname"] = line;
}

/// "252 Atk / 4 HP". False if it is not that.
bool read_stats(Json& stats, std::string_view list) {
  return std::ranges::all_of(split(list, '/'), [&](std::string_view part) {
    const std::string_view number = take_word(part, " \t");
    const std::string stat = folded(trimmed(part));
    const bool is_new_stat = std::ranges::count(kStatNames, stat) != 0 && !stats.contains(stat);
    if (is_new_stat) stats[stat] = number_or_text(number);
    return is_new_stat;
  });
}

void read_move(ShowdownSet& set, std::string_view move) {
  constexpr std::string_view kHiddenPower = "hiddenpower";
  if (const std::string name = folded(move); name.starts_with(kHiddenPower) && name != kHiddenPower) {
    set.hidden_power = name.substr(kHiddenPower.size());
    std::erase_if(set.hidden_power, [](char c) { return c == '[' || c == ']' || c == '(' || c == ')'; });
    move = "Hidden Power";
  }
  set.keys["moves"].push_back(move);
}

/// Any line after the first. False if it is none that a set has.
bool read_detail(ShowdownSet& set, std::string_view line) {
  constexpr std::pair<std::string_view, const char*> kKeys[] = {
      {"ability", "ability"},       {"trait", "ability"}, {"level", "level"}, {"happiness", "friendship"},
      {"friendship", "friendship"}, {"pokeball", "ball"}, {"ball", "ball"},   {"nature", "nature"}};
  for (const std::string_view bullet : {"-", "~", "–", "•"}) {
    if (line.starts_with(bullet)) return read_move(set, trimmed(line.substr(bullet.size()))), true;
  }
  const size_t colon = line.find(':');
  const std::string label = folded(line.substr(0, colon));
  if (colon == std::string_view::npos) {
    if (!label.ends_with("nature")) return false;
    return set.keys["nature"] = take_word(line, " \t"), true;
  }
  const std::string_view value = trimmed(line.substr(colon + 1));
  if (label == "evs" || label == "ivs") return read_stats(set.keys[label], value);
  if (label == "hiddenpower") return set.hidden_power = folded(value), true;
  if (label == "shiny")
    return set.keys["shiny"] = folded(value) == "yes", folded(value) == "yes" || folded(value) == "no";
  const auto* key = std::ranges::find(kKeys, label, &std::pair<std::string_view, const char*>::first);
  if (key != std::end(kKeys)) set.keys[key->second] = number_or_text(value);
  return key != std::end(kKeys);
}

/// "=== [gen4ou] Rain ===". Nothing for a format of another generation.
std::optional<Generation> generation_in_heading(std::string_view line) {
  const std::string heading = folded(line);
  for (const Generation generation : {III, IV, V}) {
    if (heading.find("[gen" + std::to_string(number_of(generation))) != std::string::npos) return generation;
  }
  return std::nullopt;
}

/// "Ho-Oh" is a species, and "Rotom-Wash" one with a form.
void name_species(Json& description, std::string_view name, Generation generation) {
  const Names all = names(NameTable::species, generation);
  size_t dash = ids_named(all, name).empty() ? name.find('-') : std::string_view::npos;
  if (ids_named(all, name.substr(0, dash)).empty()) dash = std::string_view::npos;
  description["species"] = name.substr(0, dash);
  if (dash != std::string_view::npos) description["form"] = name.substr(dash + 1);
}

/// Showdown spells some names as later games do.
void respell(Json& description, Generation generation) {
  constexpr std::pair<std::string_view, const char*> kItems[] = {{"leek", "Stick"}, {"paralyzeheal", "Parlyz Heal"}};
  for (const auto& [later, item] : kItems) {
    if (description.contains("held_item") && folded(description["held_item"].get<std::string>()) == later)
      description["held_item"] = item;
  }
  if (!description.contains("moves")) return;
  for (Json& move : description["moves"]) {
    const std::string typed = folded(move.get<std::string>());
    for (const auto& [id, name] : names(NameTable::move, generation)) {
      if (!typed.empty() && !later_move_name(id).empty() && folded(later_move_name(id)) == typed) move = name;
    }
    description["pp_ups"].push_back(typed == "sketch" ? 0 : 3);
  }
}

/// The lowest bits of the IVs give the type. The fewest of those that the set leaves open are lowered to 30.
void choose_ivs(Json& ivs, std::string_view type) {
  constexpr std::array<std::string_view, 16> kTypes = {"fighting", "flying", "poison", "ground", "rock",  "bug",
                                                       "ghost",    "steel",  "fire",   "water",  "grass", "electric",
                                                       "psychic",  "ice",    "dragon", "dark"};
  std::optional<unsigned> best;
  for (unsigned odd = 0; odd < 64; ++odd) {
    bool fits = type.empty() || kTypes[odd * 15 / 63] == type;
    for (size_t stat = 0; stat < kStatNames.size(); ++stat) {
      const Json given = ivs.value(std::string(kStatNames[stat]), Json());
      fits = fits && (!given.is_number_unsigned() || given.get<uint64_t>() % 2 == (odd >> stat & 1));
    }
    if (fits && (!best || std::popcount(odd) >= std::popcount(*best))) best = odd;
  }
  if (!best) throw Refusal("Showdown set: Hidden Power cannot have the type " + in_quotes(type) + " with these IVs");
  for (size_t stat = 0; stat < kStatNames.size(); ++stat)
    ivs.emplace(std::string(kStatNames[stat]), 30 + (*best >> stat & 1));
}

}  // namespace

bool is_showdown(std::string_view text) {
  text = trimmed(text);
  return !text.empty() && text[0] != '{' && text[0] != '[';
}

void for_each_set(std::string_view text, const std::function<void(const ShowdownSet&)>& visit) {
  const std::string plain = replace_all(text, "\u00A0", " ");
  std::optional<Generation> generation;
  std::optional<ShowdownSet> set;
  bool after_gap = true;
  size_t number = 1;
  for (std::string_view rest = plain; !rest.empty(); ++number) {
    const std::string_view line = trimmed(take_line(rest));
    const bool is_gap = line.empty() || line.starts_with("===") || line.starts_with("```");
    if (line.starts_with("===")) generation = generation_in_heading(line);
    // Blank lines may lie anywhere, so it takes a line that is no detail to begin the next set.
    if (!is_gap && !(set && read_detail(*set, line))) {
      if (!after_gap || (line.find(':') != std::string_view::npos && line.find('(') == std::string_view::npos))
        refuse_line(number, in_quotes(line) + " is no line of a Showdown set that badegg knows, and no JSON");
      if (set) visit(*set);
      read_heading(set.emplace(ShowdownSet{generation, ""}), line);
    }
    after_gap = is_gap;
  }
  if (set) visit(*set);
}

Json description_of(const ShowdownSet& set, Generation generation) {
  Json description = {
      {"generation", number_of(generation)}, {"level", 100}, {"friendship", 255}, {"ivs", Json::object()}};
  description.update(set.keys);
  name_species(description, set.species, generation);
  respell(description, generation);
  choose_ivs(description["ivs"], set.hidden_power);
  return description;
}

}  // namespace badegg
