#include "codec/game/record.h"

namespace badegg {

template <>
uint32_t AnyPlain::get(FieldName name) const {
  return get(layout_->at(name));
}

template <>
std::string AnyPlain::get_text(const AnyField& field) const {
  return std::get<std::string>(get_value(bytes(), field, charset_of(*this)));
}

template <>
std::string AnyPlain::get_text(FieldName name) const {
  return get_text(layout_->at(name));
}

template <>
void AnyPlain::set(const AnyField& field, const Value& value) & {
  if (field.type != Type::text && std::holds_alternative<uint32_t>(value)) {
    set_number(bytes(), field, std::get<uint32_t>(value));
  } else {
    set_value(bytes(), field, charset_of(*this), value);
  }
}

template <>
void AnyPlain::set(FieldName name, const Value& value) & {
  set(layout_->at(name), value);
}

bool same_field(const AnyPlain& a, const AnyPlain& b, const AnyField& field) {
  if (field.type != Type::text) return get_number(a.bytes(), field) == get_number(b.bytes(), field);
  return same_bytes(a.bytes().subspan(field.byte(), field.size()), b.bytes().subspan(field.byte(), field.size()));
}

bool is_egg(const AnyPlain& record) {
  if (record.generation() != II) return record.get("is_egg") != 0;
  return record.layout().list_charset() != nullptr && record.get("list_species") == kGen2EggMark;
}

const Charset& charset_of(const AnyPlain& record) {
  if (record.generation() == V) return gen5_charset();
  if (record.generation() == IV) return gen4_charset();
  if (record.generation() == III) return gen3_charset(record.get("language"));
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
