#include "tools/formats/field_text.h"

#include "codec/game/cipher.h"
#include "tools/formats/name_matching.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

std::string_view unabridged(std::string_view name) { return name == "item" ? "held_item" : name; }

}  // namespace

uint32_t parse_value(Generation generation, const AnyField& field, std::string_view text) {
  if (field.width == 1 && (text == "true" || text == "false")) return text == "true" ? 1 : 0;
  const int64_t sign = text.starts_with('-') ? -1 : 1;
  if (const std::optional<uint64_t> size = parse_number(text.substr(sign < 0 ? 1 : 0)); size && *size <= UINT32_MAX) {
    if (const std::optional<uint32_t> bits = bits_for(field, sign * static_cast<int64_t>(*size))) return *bits;
    if (sign > 0 && *size <= field.limit) return *size;  // A signed field's bits, as they are stored.
  }
  const std::vector<uint32_t> ids = ids_named(names(field.names, generation), text);
  if (ids.size() == 1) return ids[0];
  if (!ids.empty())
    throw Refusal(in_quotes(text) + " names more than one " + std::string(field.name) + "; give its number");
  throw Refusal(std::string(field.name) + " must be " + range_text(lowest_of(field), highest_of(field)) +
                (field.names != NameTable::none ? " or an English name" : "") + ", not " + in_quotes(text));
}

void require_checksum(const AnyStored& record) {
  if (record.generation() == II) throw Refusal("a Generation II record has no checksum, so it is never a Bad Egg");
}

const AnyField& field_named(const Layout& layout, std::string_view name) {
  const std::vector<const AnyField*> fields = fields_named(layout, name);
  if (fields[0]->name != unabridged(name)) {
    throw Refusal(in_quotes(name) + " is a group; name one of its fields, such as " + std::string(fields[0]->name));
  }
  return *fields[0];
}

std::vector<const AnyField*> fields_named(const Layout& layout, std::string_view name) {
  std::vector<const AnyField*> fields;
  for (const AnyField& field : layout.fields()) {
    if (field.name == unabridged(name) || field.name.starts_with(std::string(name) + ".")) fields.push_back(&field);
  }
  if (fields.empty())
    throw Refusal("this record has no field " + in_quotes(name) +
                  "; the keys are those under \"fields\" in decode --json");
  return fields;
}

Assignment parse_assignment(const Layout& layout, std::string_view text) {
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) throw Refusal("expected KEY=VALUE, not " + in_quotes(text));
  const AnyField& field = field_named(layout, text.substr(0, equals));
  const std::string_view value = text.substr(equals + 1);
  if (field.type == Type::text) return {&field, std::string(value)};
  return {&field, parse_value(layout.generation(), field, value)};
}

std::string order_text(Generation generation, uint32_t pid) {
  std::string text;
  for (const uint8_t block : block_order(generation, pid)) text += (generation == III ? "GAEM" : "ABCD")[block];
  return text;
}

std::string block_text(Generation generation, size_t block) {
  constexpr std::array<std::string_view, 4> kNames = {"growth", "attacks", "effort", "misc"};
  return generation == III ? "the " + std::string(kNames[block]) + " block" : std::string("block ") + "ABCD"[block];
}

}  // namespace badegg
