#include "codec/game/record.h"

namespace badegg {

uint32_t get(const AnyPlain& record, FieldName name) { return get(record, record.layout().at(name)); }

std::string get_text(const AnyPlain& record, const AnyField& field) {
  return std::get<std::string>(get_value(record.bytes(), field, charset_of(record)));
}

std::string get_text(const AnyPlain& record, FieldName name) { return get_text(record, record.layout().at(name)); }

bool same_field(const AnyPlain& a, const AnyPlain& b, const AnyField& field) {
  if (field.type != Type::text) return get_number(a.bytes(), field) == get_number(b.bytes(), field);
  return same_bytes(a.bytes().subspan(field.byte(), field.size()), b.bytes().subspan(field.byte(), field.size()));
}

bool is_egg(const AnyPlain& record) {
  if (record.generation() != II) return get(record, "is_egg") != 0;
  return record.layout().list_charset() != nullptr && get(record, "list_species") == kGen2EggMark;
}

void set(AnyPlain& record, FieldName name, const Value& value) { set(record, record.layout().at(name), value); }

void set(AnyPlain& record, const AnyField& field, const Value& value) {
  if (field.type != Type::text && std::holds_alternative<uint32_t>(value)) {
    set_number(record.bytes(), field, std::get<uint32_t>(value));
  } else {
    set_value(record.bytes(), field, charset_of(record), value);
  }
}

const Charset& charset_of(const AnyPlain& record) {
  if (record.generation() == V) return gen5_charset();
  if (record.generation() == IV) return gen4_charset();
  if (record.generation() == III) return gen3_charset(get(record, "language"));
  const Charset* charset = record.layout().list_charset();
  return charset != nullptr ? *charset : gen2_charset("english");
}

AnyPlain resized(const AnyPlain& record, Size size) {
  AnyPlain result(record.layout().resized(size));
  const size_t box_part = record_layout(record.generation(), Box).bytes();
  const size_t list_part = record.layout().resized(Box).bytes() - box_part;
  if (&result.layout() == &record.layout()) return record;
  paste(result.bytes(), 0, record.bytes().first(box_part));
  paste(result.bytes().last(list_part), 0, record.bytes().last(list_part));
  return result;
}

}  // namespace badegg
