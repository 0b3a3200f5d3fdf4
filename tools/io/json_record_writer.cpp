#include <nlohmann/json.hpp>

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/model.h"
#include "codec/record/stats.h"
#include "tools/io/hex.h"
#include "tools/io/json_fields.h"
#include "tools/io/json_record.h"
#include "tools/io/record_file.h"

namespace badegg {
namespace {

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json name_json(Topic topic, const Plain& record, uint32_t id) {
  const std::string_view name = name_of(topic, record.generation(), id);
  return name.empty() ? Json() : Json(name);
}

void add_identity(Json& derived, const Plain& record) {
  const Species* species = species_of(record);
  derived["national_dex"] = species != nullptr ? Json(species->national) : Json();
  derived["species_name"] = name_json(Topic::species, record, get(record, "species"));
  if (species != nullptr && !species->form_name.empty()) derived["form_name"] = species->form_name;
  if (const std::optional<char> letter = unown_letter(record)) derived["unown_letter"] = std::string(1, *letter);
  derived[record.generation() == 2 ? "level_from_experience" : "level"] = or_null(level_of(record));
  derived["shiny"] = is_shiny(record);
  const std::optional<Gender> gender = gender_of(record);
  derived["gender"] = gender ? Json(gender_name(*gender)) : Json();
}

void add_origin(Json& derived, const Plain& record) {
  const std::optional<uint32_t> ability = ability_of(record);
  derived["nature"] = name_json(Topic::nature, record, nature_of(record));
  if (record.generation() == 3) derived["ability"] = or_null(ability);
  derived["ability_name"] = name_json(Topic::ability, record, ability.value_or(0));
  derived["language_name"] = name_json(Topic::language, record, get(record, "language"));
  derived["origin_game_name"] = name_json(Topic::origin_game, record, get(record, "origin_game"));
  derived["ball_name"] = name_json(Topic::ball, record, ball_of(record));
  if (record.generation() == 4) {
    const uint32_t place = location_of(record, "egg_location");
    derived["egg_location_name"] = place == 0 ? Json() : name_json(Topic::location, record, place);
  }
}

}  // namespace

Json fields_json(const Plain& record) {
  Json fields = Json::object();
  const Charset& charset = charset_of(record);
  for (const Field& field : record.layout().fields()) {
    if (field.type == Type::seal) continue;
    nested(fields, field.name) = field_json(record.bytes(), field, charset);
    if (field.type == Type::text)
      nested(fields, field.name + "_bytes") = to_hex(record.bytes().subspan(field.byte(), field.size()));
  }
  if (!checksum_ok(record)) fields["forced_checksum"] = get(record, "checksum");
  if (record.generation() == 2) fields["is_egg"] = is_egg(record);
  if (record.layout().list_charset() != nullptr) {
    fields["charset"] = charset.name();
    const uint32_t listed = get(record, "list_species");
    if (listed != kGen2EggMark && listed != get(record, "species")) fields["forced_list_species"] = listed;
  }
  return fields;
}

Json derived_json(const Plain& record) {
  Json derived = Json::object();
  add_identity(derived, record);
  if (record.generation() == 2) {
    derived["hp_dv"] = hp_dv(record);
  } else {
    add_origin(derived, record);
  }
  // Colosseum and XD number their places in their own way.
  const bool from_gamecube = record.generation() == 3 && get(record, "origin_game") == 15;
  derived["met_location_name"] =
      from_gamecube ? Json() : name_json(Topic::location, record, location_of(record, "met_location"));
  derived["held_item_name"] = name_json(Topic::item, record, get(record, "held_item"));
  for (size_t slot = 0; slot < 4; ++slot) {
    derived["move_names"].push_back(name_json(Topic::move, record, get(record, member("moves", slot))));
    derived["max_pp"].push_back(or_null(max_pp(record, slot)));
  }
  derived["stats"] = nullptr;
  if (const std::optional<Stats> stats = stats_of(record)) {
    for (size_t stat = 0; stat < 6; ++stat) derived["stats"][std::string(kStatNames[stat])] = (*stats)[stat];
  }
  return derived;
}

Json record_json(const Placed& placed, bool as_file) {
  const Stored& record = placed.record;
  const Plain plain = decrypt(record);
  const Inspection inspection = inspect(record);
  Json json = Json::object();
  json.get_ref<Json::object_t&>().reserve(12);  // Growing would copy the members.
  if (placed.where) json["where"] = to_string(*placed.where);
  if (placed.offset) json["offset"] = *placed.offset;
  json["verdict"] = verdict_key(inspection.verdict);
  if (record.generation() == 2) {
    const size_t size = record_layout(2, record.layout().is_party() ? Size::party : Size::box).bytes();
    json["stored"] = as_file ? to_hex(record_file_bytes(record, Form::stored)) : to_hex(record.bytes().first(size));
  } else {
    json["checksum_ok"] = checksum_ok(plain);
    json["stored"] = to_hex(record.bytes());
    json["read"] = {{"species", inspection.species},
                    {"bad_egg", has_bad_egg_flag(inspection.after)},
                    {"after", to_hex(inspection.after.bytes())}};
  }
  json["fields"] = fields_json(plain);
  json["derived"] = derived_json(plain);
  return json;
}

}  // namespace badegg
