#include "tools/text/field_words.h"

#include <cmath>

#include "codec/game/cipher.h"
#include "codec/game/tables.h"
#include "tools/text/unicode.h"

namespace badegg {

std::string title_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  const std::string_view species = name_of(NameTable::species, plain.generation(), plain.get("species"));
  const std::string nickname = plain.layout().find("nickname") != nullptr ? printable(plain.get_text("nickname")) : "";
  return (species.empty() ? "#" + std::to_string(plain.get("species")) : std::string(species)) +
         (nickname.empty() ? "" : " \"" + nickname + "\"");
}

std::string value_text(Generation generation, const AnyField& field, const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return "\"" + printable(*text) + "\"";
  const uint32_t number = std::get<uint32_t>(value);
  if (is_named(field, "pid") || field.type == Type::computed) return "0x" + hex_digits(number, field.width / 4);
  const std::string_view name = name_of(field.names, generation, number);
  return std::to_string(signed_value(field, number)) + (name.empty() ? "" : " (" + std::string(name) + ")");
}

std::string value_text(const AnyPlain& record, const AnyField& field) {
  return value_text(record.generation(), field, get_value(record.bytes(), field, charset_of(record)));
}

std::vector<const AnyField*> changed_fields(const AnyPlain& before, const AnyPlain& after) {
  std::vector<const AnyField*> fields;
  for (const AnyField& field : before.layout().fields()) {
    if (!same_field(before, after, field) && field.type != Type::computed) fields.push_back(&field);
  }
  return fields;
}

std::string change_text(const AnyPlain& before, const AnyPlain& after, const AnyField& field) {
  const std::string old_text = value_text(before, field);
  const std::string new_text = value_text(after, field);
  return std::string(field.name) +
         (old_text == new_text ? ", past the end of its text" : " " + old_text + " -> " + new_text);
}

std::string listed(const std::vector<std::string>& parts) {
  std::string text;
  for (size_t i = 0; i < parts.size(); ++i) {
    text.append(i == 0 ? "" : i + 1 == parts.size() ? " and " : ", ").append(parts[i]);
  }
  return text;
}

std::string percent(double probability) {
  const auto whole = static_cast<int>(std::floor(100 * probability));
  return whole == 0 && probability > 0 ? "under 1%" : std::to_string(whole) + "%";
}

}  // namespace badegg
