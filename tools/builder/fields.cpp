#include <chrono>

#include "codec/game/derived.h"
#include "tools/builder/draft.h"
#include "tools/formats/encounter_types.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using Shape = DescriptionReader::Shape;

constexpr std::array<std::string_view, 5> kRanks = {"None", "Normal", "Super", "Hyper", "Master"};

bool is_ribbon_rank(const AnyField& field) { return in_group(field, "ribbons") && field.width == 3; }

/// A description may also name the value of the second copy that Generation IV keeps.
NameTable table_of(const AnyField& field) {
  if (is_named(field, "ball_hgss")) return NameTable::ball;
  if (kMetPlace.has(field) || kEggPlace.has(field)) return NameTable::location;
  return field.names;
}

std::vector<Named> form_names(Generation generation, uint32_t species) {
  std::vector<Named> forms;
  const Species* first = find_species(generation, species);
  for (uint32_t form = 0; first != nullptr && (form == 0 || find_species(generation, species, form) != first); ++form) {
    forms.emplace_back(form, find_species(generation, species, form)->form_name);
  }
  return forms;
}

/// The names that may stand for a field's numbers.
std::vector<Named> names_for(const Draft& draft, const AnyField& field) {
  if (const NameTable table = table_of(field); table != NameTable::none) {
    std::vector<Named> known;
    if (table == NameTable::item || table == NameTable::move) known.emplace_back(0, "None");
    std::ranges::copy(names(table, draft.generation()), std::back_inserter(known));
    return known;
  }
  if (is_named(field, "ot_gender")) return {{0, "male"}, {1, "female"}};
  if (is_named(field, "encounter_type")) return {std::begin(kEncounterTypes), std::end(kEncounterTypes)};
  if (is_named(field, "form")) return form_names(draft.generation(), draft.record.get("species"));
  std::vector<Named> ranks;
  for (uint32_t rank = 0; is_ribbon_rank(field) && rank < kRanks.size(); ++rank) ranks.emplace_back(rank, kRanks[rank]);
  return ranks;
}

std::optional<uint32_t> read_value(Draft& draft, const AnyField& field) {
  DescriptionReader& in = draft.in;
  const std::string key(field.name);
  const Shape shape = in.shape(key);
  if (shape == Shape::absent || (shape == Shape::null && in_group(field, "pp"))) return std::nullopt;
  if (field.type == Type::flag) return in.flag(key);
  if (shape == Shape::word && is_named(field, "form") && !draft.has_species()) return std::nullopt;
  const std::vector<Named> known = shape == Shape::word ? names_for(draft, field) : std::vector<Named>();
  if (!known.empty()) return in.id(key, known, field.limit);
  const std::optional<uint32_t> number = in.number(key, lowest_of(field), highest_of(field));
  return number ? std::optional(*number & field.mask()) : std::nullopt;
}

std::vector<const AnyField*> members_of(const Draft& draft, const FieldGroup& group) {
  std::vector<const AnyField*> members;
  for (const AnyField& field : draft.record.layout().fields()) {
    if (in_group(field, group)) members.push_back(&field);
  }
  return members;
}

/// The group as the one number that the game stores. A neighbour that shares its bytes counts only where it is set.
void read_bit_field(Draft& draft, const FieldGroup& group, unsigned width) {
  const std::string key(group.text());
  const AnyField whole = {key, 0, static_cast<unsigned>(members_of(draft, group)[0]->first_bit), width};
  const std::optional<uint32_t> bits = draft.in.number(key, 0, whole.mask());
  if (!bits) return;
  for (const AnyField& field : draft.record.layout().fields()) {
    if (!whole.holds(field.first_bit)) continue;
    const uint32_t value = *bits >> (field.first_bit - whole.first_bit) & field.mask();
    if (value != 0 || in_group(field, group)) draft.put(field, value, key);
  }
}

/// The group as a list of the members that are set. A Generation III contest ribbon is named with its rank.
void read_member_list(Draft& draft, const FieldGroup& group) {
  struct Choice {
    std::string name;
    const AnyField* field;
    uint32_t value;
  };
  std::vector<Choice> choices;
  std::map<std::string_view, uint32_t> values;
  for (const AnyField* field : members_of(draft, group)) {
    const std::string name(field->member());
    values[field->name] = 0;
    if (field->type == Type::flag || is_ribbon_rank(*field)) choices.push_back({name, field, 1});
    for (uint32_t rank = 2; is_ribbon_rank(*field) && rank < kRanks.size(); ++rank) {
      choices.push_back({name + "_" + folded(kRanks[rank]), field, rank});
    }
  }
  std::vector<Named> known;
  known.reserve(choices.size());
  for (const Choice& choice : choices) known.emplace_back(known.size(), choice.name);
  for (size_t i = 0; draft.in.has(numbered(group.text(), i)); ++i) {
    const std::string key = numbered(group.text(), i);
    std::optional<std::string> name = draft.in.text(key);
    for (const char* word : {" Ribbon", " ribbon", " RIBBON"}) {
      if (name) name = replace_all(*name, word, "");
    }
    if (const std::optional<uint32_t> index = name ? draft.in.id_of_name(key, known, *name) : std::nullopt) {
      uint32_t& value = values[choices[*index].field->name];
      value = std::max(value, choices[*index].value);
    }
  }
  for (const auto& [field, value] : values)
    draft.put(draft.record.layout().require(field), value, std::string(group.text()));
}

/// Given as an object, a group's members are read like any other field.
void read_group(Draft& draft, const FieldGroup& group, unsigned width) {
  const Shape shape = draft.in.shape(std::string(group.text()));
  if (shape == Shape::empty_list || draft.in.has(numbered(group.text(), 0))) read_member_list(draft, group);
  if (shape != Shape::absent && shape != Shape::empty_list && shape != Shape::empty_object) {
    read_bit_field(draft, group, width);
  }
}

void read_date(Draft& draft, const FieldGroup& date) {
  const std::string key(date.text());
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
  draft.put(member(date, 0), part(0) - 2000, key);
  draft.put(member(date, 1), part(1), key);
  draft.put(member(date, 2), part(2), key);
}

void read_national_number(Draft& draft) {
  const Names all = names(NameTable::species, draft.generation());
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

void Draft::put(const AnyField& field, uint32_t value, const std::string& key) {
  const auto [source, is_first] = sources_.emplace(field.name, key);
  if (is_first) {
    record.set(field, value);
  } else if (value != record.get(field)) {
    in.refuse(key, (key == field.name ? " is " : " makes " + std::string(field.name) + " ") + std::to_string(value) +
                       ", but " + source->second + " says " + std::to_string(record.get(field)));
  }
}

void Draft::fill(const AnyField& field, uint32_t value) {
  if (!sources_.contains(field.name)) record.set(field, value);
}

const Species* Draft::species() const { return has_species() ? species_of(record) : nullptr; }

void read_fields(Draft& draft) {
  read_national_number(draft);
  if (const std::optional<uint32_t> id = draft.in.number("ot_id", 0, UINT32_MAX)) {
    draft.put("tid", *id & 0xFFFF, "ot_id");
    draft.put("sid", *id >> 16, "ot_id");
  }
  read_group(draft, "flags", draft.generation() == III ? 8 : 16);
  read_group(draft, "markings", 8);
  read_group(draft, "pokerus", 8);
  read_group(draft, "ribbons", 32);
  read_group(draft, "party.status", 32);
  if (draft.generation() == IV) read_group(draft, "shiny_leaves", 8);
  if (draft.generation() >= IV) {
    read_date(draft, "met_date");
    read_date(draft, "egg_date");
  }
  for (const AnyField& field : draft.record.layout().fields()) {
    if (field.type == Type::text || field.type == Type::computed) continue;
    if (const std::optional<uint32_t> value = read_value(draft, field))
      draft.put(field, *value, std::string(field.name));
  }
}

}  // namespace badegg
