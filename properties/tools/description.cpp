#include "tools/builder/description.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "properties/oracle/oracle.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

AnyStored must_build(const Json& description, Size size) {
  const Built built = build_record(description, size);
  if (!built.record) throw BrokenLaw(built.problems[0].text + ", in " + json_line(description));
  return *built.record;
}

AnyPlain take_ordinary(Choices& input) {
  const Layout& layout = record_layout(input.pick({III, IV, V}), Box);
  return ordinary_record(input, layout);
}

Json spelled_number(Choices& input, uint32_t number) {
  return input.pick<Json>({number, std::to_string(number), "0x" + hex_digits(number, 8)});
}

/// The number, or the name in any letter case.
Json spelled_id(Choices& input, NameTable table, Generation generation, uint32_t id) {
  std::string name(name_of(table, generation, id));
  if (name.empty() || input.one_in(3)) return spelled_number(input, id);
  for (char& c : name) {
    if ((c | 0x20) >= 'a' && (c | 0x20) <= 'z' && input.one_in(4)) c ^= 0x20;
  }
  return name;
}

bool is_described(const AnyField& field) {
  constexpr FieldName kNames[] = {"pid",       "tid",          "sid",           "language",      "friendship",
                                  "met_level", "ot_gender",    "is_egg",        "fateful",       "form",
                                  "ability",   "ability_slot", "stored_nature", "hidden_ability"};
  constexpr FieldGroup kGroups[] = {"pp_ups", "ivs", "evs", "contest", "markings", "pokerus", "ribbons"};
  return std::ranges::any_of(kNames, [&](FieldName name) { return is_named(field, name); }) ||
         std::ranges::any_of(kGroups, [&](const FieldGroup& group) { return in_group(field, group); });
}

/// The record as a person would write it: with a level, names for ids, and no PP.
Json describe(Choices& input, const AnyPlain& record) {
  const Generation generation = record.generation();
  const Json fields = fields_json(record);
  Json description = {{"generation", generation}, {"level", level_of(record).value_or(0)}};
  for (const AnyField& field : record.layout().fields()) {
    if (field.type == Type::text)
      description[std::string(field.name) + "_bytes"] = fields[std::string(field.name) + "_bytes"];
    if (!is_described(field)) continue;
    const uint32_t value = record.get(field);
    nested(description, field.name) = field.type == Type::flag ? Json(value != 0) : spelled_number(input, value);
  }
  const auto add_id = [&](FieldName key, NameTable table, uint32_t id) {
    nested(description, key.text()) = spelled_id(input, table, generation, id);
  };
  if (input.one_in(2)) {
    description["national_dex"] = species_of(record)->national;
  } else {
    add_id("species", NameTable::species, record.get("species"));
  }
  for (size_t slot = 0; slot < 4; ++slot)
    add_id(member("moves", slot), NameTable::move, record.get(member("moves", slot)));
  add_id("held_item", NameTable::item, record.get("held_item"));
  add_id("origin_game", NameTable::origin_game, record.get("origin_game"));
  add_id("ball", NameTable::ball, ball_of(record));
  description["met_location"] = location_of(record, kMetPlace);
  return description;
}

void decoding_gives_back_the_description(Choices& input) {
  const AnyPlain wanted = take_ordinary(input);
  const Json description = describe(input, wanted);
  const AnyStored stored = must_build(description, input.pick({Box, Party}));
  require(inspect(stored).verdict == Verdict::ok, "the game does not take the record as it is");
  const AnyPlain got = decrypt(stored);
  for (const AnyField& field : wanted.layout().fields()) {
    if (field.type == Type::text) require_equal(got.get_text(field), wanted.get_text(field), field.name);
    if (is_described(field) || in_group(field, "moves") || is_named(field, "species") || is_named(field, "held_item") ||
        is_named(field, "origin_game")) {
      require_equal(got.get(field), wanted.get(field), field.name);
    }
  }
  require(level_of(got) == level_of(wanted), "the level differs");
  require_equal(ball_of(got), ball_of(wanted), "ball");
  require_equal(location_of(got, kMetPlace), location_of(wanted, kMetPlace), "met_location");
  for (size_t slot = 0; slot < 4; ++slot) {
    require_equal(got.get(member("pp", slot)), max_pp(wanted, slot).value_or(0), member("pp", slot).text());
  }
  if (got.layout().is_party()) require_same(got.bytes(), withdraw(got).bytes(), "the party record");
}

/// A name that fills its field has no terminator, and its neighbour must not get one.
void names_are_given_as_text(Choices& input) {
  const AnyPlain model = take_ordinary(input);
  Json description = describe(input, model);
  Json as_bytes = description;
  for (const FieldName key : FieldNames{"nickname", "ot_name"}) {
    const AnyField& field = model.layout().at(key);
    std::string name(input.one_in(2) ? field.limit : input.between(1, field.limit), ' ');
    Bytes codes(field.size() + 2);
    const size_t step = model.generation() >= IV ? 2 : 1;
    for (size_t i = 0; i < name.size(); ++i) {
      name[i] = input.pick(std::string_view("ABCXYZ"));
      store16(codes, step * i, oracle::code_of(number_of(model.generation()), name[i]));
    }
    store16(codes, step * name.size(), step == 2 ? 0xFFFF : 0xFF);
    description.erase(std::string(field.name) + "_bytes");
    description[std::string(field.name)] = name;
    as_bytes[std::string(field.name) + "_bytes"] = to_hex(ByteView(codes).first(field.size()));
  }
  description["language"] = as_bytes["language"] = 2;
  const AnyPlain got = decrypt(must_build(description, Box));
  const AnyPlain expected = decrypt(must_build(as_bytes, Box));
  for (const AnyField& field : got.layout().fields()) {
    if (field.type == Type::text) require_equal(got.get_text(field), expected.get_text(field), field.name);
    if (field.type != Type::text && field.type != Type::computed)
      require_equal(got.get(field), expected.get(field), field.name);
  }
}

void require_fields_rebuild(const AnyStored& record) {
  Json description = fields_json(decrypt(record));
  description["generation"] = record.generation();
  const AnyStored rebuilt = must_build(description, record.layout().is_party() ? Party : Box);
  require_same(rebuilt.bytes(), record.bytes(), "the rebuilt record");
}

void decoded_fields_rebuild_any_record(Choices& input) {
  const Layout& layout = record_layout(input.pick({III, IV, V}), Box);
  require_fields_rebuild(any_record(input, layout));
}

/// The wishes are those that another Pokémon of the species meets, so they can be met.
void wishes_are_met(Choices& input) {
  const AnyPlain model = take_ordinary(input);
  Json description = describe(input, model);
  const bool shiny = input.one_in(2);
  description.erase("pid");
  description["nature"] = name_of(NameTable::nature, model.generation(), nature_of(model));
  description["gender"] = gender_name(gender_of(model).value_or(Gender::none));
  description["shiny"] = shiny;
  const AnyPlain got = decrypt(must_build(description, Box));
  require_equal(nature_of(got), nature_of(model), "nature");
  require(gender_of(got) == gender_of(model) && is_shiny(got) == shiny, "the gender or the shininess differs");

  description["pid"] = got.get("pid");
  require_same(decrypt(must_build(description, Box)).bytes(), got.bytes(), "the record with its PID given");
  description["shiny"] = !shiny;
  require(!build_record(description, Box).record, "a wish that contradicts the PID is built");
}

void every_bad_key_is_named(Choices& input) {
  const AnyPlain record = take_ordinary(input);
  Json description = describe(input, record);
  std::vector<std::string> spoiled;
  for (const AnyField& field : record.layout().fields()) {
    if (!is_described(field) || !input.one_in(16)) continue;
    nested(description, field.name) = input.pick<Json>({uint64_t{field.limit} + 1, -1, 0.5, "many", nullptr});
    spoiled.emplace_back(field.name);
  }
  const Built built = build_record(description, Box);
  require(built.record.has_value() == spoiled.empty(), "a bad value is built, or a good one refused");
  require_equal(built.problems.size(), spoiled.size(), "the number of problems");
  for (const std::string& key : spoiled) {
    const auto names_it = [&](const Problem& problem) { return problem.key == key && problem.text.starts_with(key); };
    require(std::ranges::any_of(built.problems, names_it), key + " is not named");
  }
}

Bytes draw_text(Choices& choices) {
  Json description = describe(choices, take_ordinary(choices));
  // Short descriptions reach the defaults, and give the fuzzer room to work.
  const Json whole = description;
  for (const auto& item : whole.items()) {
    const bool is_needed = item.key() == "generation" || item.key() == "species" || item.key() == "national_dex";
    if (!is_needed && !choices.one_in(3)) description.erase(item.key());
  }
  return to_bytes(as_bytes(json_line(description)));
}

void require_built_or_refused(const Json& description) {
  Built box;
  if (refuses([&] { box = build_record(description, Box); })) return;
  const Built party = build_record(description, Party);
  require(box.record.has_value() == box.problems.empty(), "there must be a record or problems, and not both");
  require(box.record || !party.record, "a refused description is built for the party");
  if (!box.record) return;
  require(checksum_ok(decrypt(*box.record)) || description.contains("forced_checksum"), "the checksum is wrong");
  require(inspect(*box.record).verdict == Verdict::ok || !box.warnings.empty(), "a Bad Egg comes with no warning");
  require_fields_rebuild(*box.record);
  if (party.record) require_fields_rebuild(*party.record);
}

void any_text_is_built_or_refused(Choices& input) {
  std::vector<Json> descriptions;
  const auto keep = [&](const Json& description) { descriptions.push_back(description); };
  if (refuses([&] { for_each_document(as_text(input.rest()), keep); })) return;
  for (const Json& description : descriptions) require_built_or_refused(description);
}

const Registration kBuild({.name = "build",
                           .summary = "A description gives the record that it describes",
                           .max_size = 800,
                           .cases = 500,
                           .takes_turns = true,
                           .laws = {{"gives-back-description", decoding_gives_back_the_description, 4},
                                    {"fields-rebuild", decoded_fields_rebuild_any_record, 2},
                                    {"wishes-are-met", wishes_are_met},
                                    {"bad-keys-are-named", every_bad_key_is_named, 4},
                                    {"names-as-text", names_are_given_as_text}}});

const Registration kDescription({.name = "description",
                                 .summary = "The parser of descriptions, on any text",
                                 .max_size = 4096,
                                 .cases = 500,
                                 .draw = draw_text,
                                 .laws = {{"built-or-refused", any_text_is_built_or_refused}}});

}  // namespace
}  // namespace badegg
