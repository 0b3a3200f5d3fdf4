#include "tools/lab/words.h"

#include "codec/record/cipher.h"
#include "codec/record/refusal.h"
#include "tools/io/description_spelling.h"
#include "tools/io/hex.h"
#include "tools/io/unicode.h"

namespace badegg {
namespace {

std::string_view unabridged(std::string_view name) { return name == "item" ? "held_item" : name; }

uint32_t parse_field_number(int generation, const Field& field, std::string_view text) {
  if (field.width == 1 && (text == "true" || text == "false")) return text == "true" ? 1 : 0;
  const bool negative = field.type == Type::signed_byte && text.starts_with('-');
  const uint64_t highest = negative ? 128 : field.limit;
  if (const std::optional<uint64_t> number = parse_number(text.substr(negative ? 1 : 0))) {
    if (*number <= highest) return negative ? (256 - *number) % 256 : *number;
  }
  const std::optional<Topic> topic = topic_of(field);
  const std::vector<uint32_t> ids = topic ? ids_named(names(*topic, generation), text) : std::vector<uint32_t>();
  if (ids.size() == 1) return ids[0];
  if (!ids.empty()) throw Refusal(in_quotes(text) + " names more than one " + field.name + "; give its number");
  throw Refusal(field.name + " must be 0-" + std::to_string(field.limit) + (topic ? " or an English name" : "") +
                ", not " + in_quotes(text));
}

}  // namespace

void require_checksum(const Stored& record) {
  if (record.generation() == 2) throw Refusal("a Generation II record has no checksum, so it is never a Bad Egg");
}

const Field& field_named(const Layout& layout, std::string_view name) {
  const std::vector<const Field*> fields = fields_named(layout, name);
  if (fields[0]->name != unabridged(name)) {
    throw Refusal(in_quotes(name) + " is a group; name one of its fields, such as " + fields[0]->name);
  }
  return *fields[0];
}

std::vector<const Field*> fields_named(const Layout& layout, std::string_view name) {
  std::vector<const Field*> fields;
  for (const Field& field : layout.fields()) {
    if (field.name == unabridged(name) || field.name.starts_with(member(name, ""))) fields.push_back(&field);
  }
  if (fields.empty())
    throw Refusal("this record has no field " + in_quotes(name) +
                  "; the keys are those under \"fields\" in decode --json");
  return fields;
}

std::optional<Topic> topic_of(const Field& field) {
  static constexpr std::pair<std::string_view, Topic> kTopics[] = {
      {"species", Topic::species},       {"held_item", Topic::item},    {"ability", Topic::ability},
      {"met_location", Topic::location}, {"language", Topic::language}, {"origin_game", Topic::origin_game},
      {"egg_location", Topic::location}, {"ball", Topic::ball}};
  if (field.name.starts_with("moves.")) return Topic::move;
  for (const auto& [name, topic] : kTopics) {
    if (field.name == name) return topic;
  }
  return std::nullopt;
}

Assignment parse_assignment(const Layout& layout, std::string_view text) {
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) throw Refusal("expected KEY=VALUE, not " + in_quotes(text));
  const Field& field = field_named(layout, text.substr(0, equals));
  const std::string_view value = text.substr(equals + 1);
  if (field.type == Type::text) return {&field, std::string(value)};
  return {&field, parse_field_number(layout.generation(), field, value)};
}

std::string value_text(int generation, const Field& field, const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return "\"" + printable(*text) + "\"";
  const uint32_t number = std::get<uint32_t>(value);
  if (field.name == "pid" || field.type == Type::seal) return "0x" + hex_digits(number, field.width / 4);
  if (field.type == Type::signed_byte) return std::to_string(static_cast<int8_t>(number));
  const std::optional<Topic> topic = topic_of(field);
  const std::string_view name = topic ? name_of(*topic, generation, number) : "";
  return std::to_string(number) + (name.empty() ? "" : " (" + std::string(name) + ")");
}

std::string value_text(const Plain& record, const Field& field) {
  return value_text(record.generation(), field, get_value(record.bytes(), field, charset_of(record)));
}

std::vector<const Field*> changed_fields(const Plain& before, const Plain& after) {
  std::vector<const Field*> fields;
  for (const Field& field : before.layout().fields()) {
    const bool same = field.type == Type::text ? same_bytes(before.bytes().subspan(field.byte(), field.size()),
                                                            after.bytes().subspan(field.byte(), field.size()))
                                               : get_number(before.bytes(), field) == get_number(after.bytes(), field);
    if (!same && field.type != Type::seal) fields.push_back(&field);
  }
  return fields;
}

std::string change_text(const Plain& before, const Plain& after, const Field& field) {
  const std::string old_text = value_text(before, field);
  const std::string new_text = value_text(after, field);
  return field.name + (old_text == new_text ? ", past the end of its text" : " " + old_text + " -> " + new_text);
}

std::string order_text(int generation, uint32_t pid) {
  std::string text;
  for (const uint8_t block : block_order(generation, pid)) text += (generation == 3 ? "GAEM" : "ABCD")[block];
  return text;
}

std::string block_text(int generation, size_t block) {
  constexpr std::array<std::string_view, 4> kNames = {"growth", "attacks", "effort", "misc"};
  return generation == 3 ? "the " + std::string(kNames[block]) + " block" : std::string("block ") + "ABCD"[block];
}

std::string listed(const std::vector<std::string>& parts) {
  std::string text;
  for (size_t i = 0; i < parts.size(); ++i) {
    text.append(i == 0 ? "" : i + 1 == parts.size() ? " and " : ", ").append(parts[i]);
  }
  return text;
}

}  // namespace badegg
