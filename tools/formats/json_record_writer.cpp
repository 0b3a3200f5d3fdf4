#include <map>
#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tools/formats/json_outline.h"
#include "tools/formats/json_record.h"
#include "tools/formats/record_file.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

void append_value(std::string& text, const Derived& value) {
  if (const auto* string = std::get_if<std::string>(&value)) return append_json(text, *string);
  if (const auto* number = std::get_if<uint32_t>(&value)) return append_json(text, *number);
  text += value.index() == 0 ? "null" : std::get<bool>(value) ? "true" : "false";
}

void append_member(std::string& text, std::string_view key, const Derived& value) {
  append_value(text.append(",\"").append(key).append("\":"), value);
}

/// The outline for one kind of record, which `fill` makes when it is first needed.
const Outline& outline_for(auto kind, const auto& fill) {
  thread_local std::map<decltype(kind), Outline> outlines;
  const auto [place, is_new] = outlines.try_emplace(kind);
  if (is_new) fill(place->second);
  return place->second;
}

void append_fields(std::string& text, const AnyPlain& record) {
  const std::vector<AnyField>& fields = record.layout().fields();
  const Outline& outline = outline_for(&record.layout(), [&](Outline& empty) {
    for (size_t i = 0; i < fields.size(); ++i) {
      if (fields[i].type != Type::computed) empty.add(fields[i].name, 2 * i);
      if (fields[i].type == Type::text) empty.add(std::string(fields[i].name) + "_bytes", 2 * i + 1);
    }
  });
  const size_t start = text.size();
  outline.append_members(text, [&](size_t number) {
    const AnyField& field = fields[number / 2];
    if (field.type == Type::flag) {
      text += record.get(field) != 0 ? std::string_view("true") : std::string_view("false");
    } else if (field.type != Type::text) {
      append_json(text, number_in(record.bytes(), field));
    } else {
      append_json(
          text, number % 2 == 0 ? record.get_text(field) : to_hex(record.bytes().subspan(field.byte(), field.size())));
    }
  });
  if (!checksum_ok(record)) append_member(text, "forced_checksum", record.get("checksum"));
  if (record.generation() == II) append_member(text, "is_egg", is_egg(record));
  if (const Charset* charset = record.layout().list_charset()) {
    append_member(text, "charset", std::string(charset->name()));
    const uint32_t listed = record.get("list_species");
    if (listed != kGen2EggMark && listed != record.get("species")) append_member(text, "forced_list_species", listed);
  }
  enclose(text, start);
}

void append_derived(std::string& text, const AnyPlain& record) {
  const Facts facts(record);
  const std::vector<DerivedKey>& keys = derived_keys(record.generation());
  // The stats are known all together or not at all.
  const Outline& outline = outline_for(std::pair(record.generation(), facts.stats().has_value()), [&](Outline& empty) {
    for (size_t i = 0; i < keys.size(); ++i)
      empty.add(!facts.stats() && keys[i].name.starts_with("stats.") ? "stats" : keys[i].name, i);
  });
  const size_t start = text.size();
  outline.append_members(text, [&](size_t number) {
    const Derived value = keys[number].value(facts);
    const std::string_view name = keys[number].name;
    if (value.index() != 0 || (name != "form_name" && name != "unown_letter")) append_value(text, value);  // Few have.
  });
  enclose(text, start);
}

}  // namespace

std::vector<std::pair<std::string_view, Derived>> stored_values(const AnyStored& record, bool as_file) {
  const Inspection inspection = inspect(record);
  std::vector<std::pair<std::string_view, Derived>> values;
  values.reserve(6);
  values.emplace_back("verdict", std::string(verdict_key(inspection.verdict)));
  if (record.generation() == II) {
    const size_t size = record_layout(II, record.layout().is_party() ? Party : Box).bytes();
    values.emplace_back("stored",
                        as_file ? to_hex(record_file_bytes(record, Form::stored)) : to_hex(record.bytes().first(size)));
    return values;
  }
  values.emplace_back("checksum_ok", checksum_ok(decrypt(record)));
  values.emplace_back("stored", to_hex(record.bytes()));
  values.emplace_back("read.species", inspection.species);
  values.emplace_back("read.bad_egg", has_bad_egg_flag(inspection.after));
  values.emplace_back("read.after", to_hex(inspection.after.bytes()));
  return values;
}

void append_record(std::string& text, const LocatedRecord& located, bool as_file) {
  if (located.where) append_member(text, "where", to_string(*located.where));
  if (located.offset) append_json(text.append(R"(,"offset":)"), static_cast<int64_t>(*located.offset));
  const auto values = stored_values(located.record, as_file);
  const Outline& outline = outline_for(located.record.generation(), [&](Outline& empty) {
    for (size_t i = 0; i < values.size(); ++i) empty.add(values[i].first, i);
  });
  outline.append_members(text, [&](size_t number) { append_value(text, values[number].second); });
  const AnyPlain plain = decrypt(located.record);
  append_fields(text.append(R"(,"fields":)"), plain);
  append_derived(text.append(R"(,"derived":)"), plain);
}

Json fields_json(const AnyPlain& record) {
  std::string text;
  append_fields(text, record);
  return parse_json(text);
}

Json derived_json(const AnyPlain& record) {
  std::string text;
  append_derived(text, record);
  return parse_json(text);
}

Json record_json(const LocatedRecord& located, bool as_file) {
  std::string text;
  append_record(text, located, as_file);
  enclose(text, 0);
  return parse_json(text);
}

}  // namespace badegg
