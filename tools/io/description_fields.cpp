#include <chrono>

#include "codec/record/derived.h"
#include "codec/record/tsv.h"
#include "tools/io/description_draft.h"
#include "tools/io/hex.h"
#include "tools/io/unicode.h"

namespace badegg {
namespace {

using Shape = DescriptionReader::Shape;

constexpr std::array<std::string_view, 5> kRanks = {"None", "Normal", "Super", "Hyper", "Master"};

bool is_ribbon_rank(const Field& field) { return field.name.starts_with("ribbons.") && field.width == 3; }

std::optional<Topic> topic_of(std::string_view field) {
  if (field == "species") return Topic::species;
  if (field == "held_item") return Topic::item;
  if (field == "ability") return Topic::ability;
  if (field == "language") return Topic::language;
  if (field == "origin_game") return Topic::origin_game;
  if (field.starts_with("moves.")) return Topic::move;
  if (field.starts_with("ball")) return Topic::ball;
  if (field.find("_location") != std::string_view::npos) return Topic::location;
  return std::nullopt;
}

Names form_names(uint32_t species) {
  Names forms;
  const Species* first = find_species(4, species);
  for (uint32_t form = 0; first != nullptr && (form == 0 || find_species(4, species, form) != first); ++form) {
    forms.emplace(form, find_species(4, species, form)->form_name);
  }
  return forms;
}

/// The names that may stand for a field's numbers.
Names names_for(const Draft& draft, const Field& field) {
  if (const std::optional<Topic> topic = topic_of(field.name)) {
    Names known = names(*topic, draft.generation());
    if (topic == Topic::item || topic == Topic::move) known.emplace(0, "None");
    return known;
  }
  if (field.name == "ot_gender") return {{0, "male"}, {1, "female"}};
  if (field.name == "form") return form_names(get(draft.record, "species"));
  Names ranks;
  for (uint32_t rank = 0; is_ribbon_rank(field) && rank < kRanks.size(); ++rank) ranks.emplace(rank, kRanks[rank]);
  return ranks;
}

std::optional<uint32_t> read_value(Draft& draft, const Field& field) {
  DescriptionReader& in = draft.in;
  const Shape shape = in.shape(field.name);
  if (shape == Shape::absent || (shape == Shape::null && field.name.starts_with("pp."))) return std::nullopt;
  if (field.type == Type::flag) return in.flag(field.name);
  if (field.type == Type::signed_byte) return in.signed_byte(field.name);
  if (shape == Shape::word && field.name == "form" && !draft.has_species()) return std::nullopt;
  const Names known = shape == Shape::word ? names_for(draft, field) : Names();
  return known.empty() ? in.number(field.name, 0, field.limit) : in.id(field.name, known, field.limit);
}

std::vector<const Field*> members_of(const Draft& draft, const std::string& group) {
  std::vector<const Field*> members;
  for (const Field& field : draft.record.layout().fields()) {
    if (field.name.starts_with(group) && field.name[group.size()] == '.') members.push_back(&field);
  }
  return members;
}

/// The group as the one number that the game stores. A neighbour that shares its bytes counts only where it is set.
void read_bit_field(Draft& draft, const std::string& group, unsigned width) {
  const Field whole = {group, members_of(draft, group)[0]->first_bit, width, Type::number, UINT32_MAX};
  const std::optional<uint32_t> bits = draft.in.number(group, 0, whole.mask());
  if (!bits) return;
  for (const Field& field : draft.record.layout().fields()) {
    if (!whole.holds(field.first_bit)) continue;
    const uint32_t value = *bits >> (field.first_bit - whole.first_bit) & field.mask();
    if (value != 0 || field.name.starts_with(group)) draft.put(field.name, value, group);
  }
}

/// The group as a list of the members that are set. A Generation III contest ribbon is named with its rank.
void read_member_list(Draft& draft, const std::string& group) {
  struct Choice {
    std::string name;
    const Field* field;
    uint32_t value;
  };
  std::vector<Choice> choices;
  std::map<std::string, uint32_t> values;
  for (const Field* field : members_of(draft, group)) {
    const std::string name = field->name.substr(group.size() + 1);
    values[field->name] = 0;
    if (field->type == Type::flag || is_ribbon_rank(*field)) choices.push_back({name, field, 1});
    for (uint32_t rank = 2; is_ribbon_rank(*field) && rank < kRanks.size(); ++rank) {
      choices.push_back({name + "_" + folded(kRanks[rank]), field, rank});
    }
  }
  Names known;
  for (const Choice& choice : choices) known.emplace(known.size(), choice.name);
  for (size_t i = 0; draft.in.has(member(group, i)); ++i) {
    const std::string key = member(group, i);
    std::optional<std::string> name = draft.in.text(key);
    for (const char* word : {" Ribbon", " ribbon", " RIBBON"}) {
      if (name) name = replace_all(*name, word, "");
    }
    if (const std::optional<uint32_t> index = name ? draft.in.id_of_name(key, known, *name) : std::nullopt) {
      uint32_t& value = values[choices[*index].field->name];
      value = std::max(value, choices[*index].value);
    }
  }
  for (const auto& [field, value] : values) draft.put(field, value, group);
}

/// Given as an object, a group's members are read like any other field.
void read_group(Draft& draft, const std::string& group, unsigned width) {
  const Shape shape = draft.in.shape(group);
  if (shape == Shape::empty_list || draft.in.has(member(group, 0))) read_member_list(draft, group);
  if (shape != Shape::absent && shape != Shape::empty_list && shape != Shape::empty_object) {
    read_bit_field(draft, group, width);
  }
}

void read_date(Draft& draft, const std::string& key) {
  if (draft.in.shape(key) == Shape::empty_object) return;
  const std::optional<std::string> text = draft.in.text(key);
  if (!text) return;
  const std::vector<std::string_view> parts = split(*text, '-');
  const auto part = [&](size_t i) { return parts.size() == 3 ? parse_number(parts[i]).value_or(0) : 0; };
  if (part(0) < 2000 || part(0) > 2255 || part(1) < 1 || part(1) > 12 || part(2) > 31 ||
      !(std::chrono::year(part(0)) / part(1) / part(2)).ok()) {
    draft.in.refuse(key, " must be a date from 2000-01-01 to 2255-12-31, not " + in_quotes(*text));
    return;
  }
  draft.put(key + ".year", part(0) - 2000, key);
  draft.put(key + ".month", part(1), key);
  draft.put(key + ".day", part(2), key);
}

void read_national_number(Draft& draft) {
  const Names& all = names(Topic::species, draft.generation());
  const std::optional<uint32_t> national = draft.in.number("national_dex", 1, all.size());
  for (const auto& entry : all) {
    if (national && find_species(draft.generation(), entry.first)->national == *national) {
      draft.put("species", entry.first, "national_dex");
    }
  }
  if (!draft.in.has("species") && !draft.in.has("national_dex")) {
    draft.in.refuse("species", " must be given, as a name or a stored index, or else national_dex");
  }
}

}  // namespace

void Draft::put(const std::string& field, uint32_t value, const std::string& key) {
  const auto [source, is_first] = sources_.emplace(field, key);
  if (is_first) {
    set(record, field, value);
  } else if (value != get(record, field)) {
    in.refuse(key, (key == field ? " is " : " makes " + field + " ") + std::to_string(value) + ", but " +
                       source->second + " says " + std::to_string(get(record, field)));
  }
}

void Draft::fill(const std::string& field, uint32_t value) {
  if (!is_given(field)) set(record, field, value);
}

const Species* Draft::species() const { return has_species() ? species_of(record) : nullptr; }

void read_fields(Draft& draft) {
  read_national_number(draft);
  if (const std::optional<uint32_t> id = draft.in.number("ot_id", 0, UINT32_MAX)) {
    draft.put("tid", *id & 0xFFFF, "ot_id");
    draft.put("sid", *id >> 16, "ot_id");
  }
  read_group(draft, "flags", draft.generation() == 3 ? 8 : 16);
  read_group(draft, "markings", 8);
  read_group(draft, "pokerus", 8);
  read_group(draft, "ribbons", 32);
  read_group(draft, "party.status", 32);
  if (draft.generation() == 4) {
    read_group(draft, "shiny_leaves", 8);
    read_date(draft, "met_date");
    read_date(draft, "egg_date");
  }
  for (const Field& field : draft.record.layout().fields()) {
    if (field.type == Type::text || field.type == Type::seal) continue;
    if (const std::optional<uint32_t> value = read_value(draft, field)) draft.put(field.name, *value, field.name);
  }
}

}  // namespace badegg
