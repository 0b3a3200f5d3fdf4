#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tools/formats/derived_keys.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"
#include "tools/formats/record_file.h"
#include "tools/text/hex.h"

namespace badegg {

Json fields_json(const AnyPlain& record) {
  Json fields = Json::object();
  const Charset& charset = charset_of(record);
  for (const AnyField& field : record.layout().fields()) {
    if (field.type == Type::computed) continue;
    nested(fields, field.name) = field_json(record.bytes(), field, charset);
    if (field.type == Type::text)
      nested(fields, std::string(field.name) + "_bytes") = to_hex(record.bytes().subspan(field.byte(), field.size()));
  }
  if (!checksum_ok(record)) fields["forced_checksum"] = get(record, "checksum");
  if (record.generation() == II) fields["is_egg"] = is_egg(record);
  if (record.layout().list_charset() != nullptr) {
    fields["charset"] = charset.name();
    const uint32_t listed = get(record, "list_species");
    if (listed != kGen2EggMark && listed != get(record, "species")) fields["forced_list_species"] = listed;
  }
  return fields;
}

Json derived_json(const AnyPlain& record) {
  Json derived = Json::object();
  const Facts facts(record);
  for (const DerivedKey& key : derived_keys(record.generation())) {
    const auto as_json = []<class T>(const T& value) -> Json {
      if constexpr (std::is_same_v<T, std::monostate>)
        return nullptr;
      else
        return value;
    };
    Json value = std::visit(as_json, key.value(facts));
    // Few species have these two, and the stats are known all together or not at all.
    if (value.is_null() && (key.name == "form_name" || key.name == "unown_letter")) continue;
    const bool has_no_stats = value.is_null() && key.name.starts_with("stats.");
    nested(derived, has_no_stats ? std::string_view("stats") : key.name) = std::move(value);
  }
  return derived;
}

Json record_json(const LocatedRecord& located, bool as_file) {
  const AnyStored& record = located.record;
  const AnyPlain plain = decrypt(record);
  const Inspection inspection = inspect(record);
  Json json = Json::object();
  json.get_ref<Json::object_t&>().reserve(12);  // Growing would copy the members.
  if (located.where) json["where"] = to_string(*located.where);
  if (located.offset) json["offset"] = *located.offset;
  json["verdict"] = verdict_key(inspection.verdict);
  if (record.generation() == II) {
    const size_t size = record_layout(II, record.layout().is_party() ? Party : Box).bytes();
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
