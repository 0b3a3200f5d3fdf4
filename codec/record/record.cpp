#include "codec/record/record.h"

namespace badegg {

uint32_t get(const Plain& record, std::string_view name) {
  return get_number(record.bytes(), record.layout().at(name));
}

std::string get_text(const Plain& record, std::string_view name) {
  return std::get<std::string>(get_value(record.bytes(), record.layout().at(name), charset_of(record)));
}

bool is_egg(const Plain& record) {
  if (record.generation() != 2) return get(record, "is_egg") != 0;
  return record.layout().list_charset() != nullptr && get(record, "list_species") == kGen2EggMark;
}

void set(Plain& record, std::string_view name, const Value& value) {
  const Field& field = record.layout().at(name);
  if (field.type != Type::text && std::holds_alternative<uint32_t>(value)) {
    set_number(record.bytes(), field, std::get<uint32_t>(value));
  } else {
    set_value(record.bytes(), field, charset_of(record), value);
  }
}

const Charset& charset_of(const Plain& record) {
  if (record.generation() == 4) return gen4_charset();
  if (record.generation() == 3) return gen3_charset(get(record, "language"));
  const Charset* charset = record.layout().list_charset();
  return charset != nullptr ? *charset : gen2_charset("english");
}

Plain resized(const Plain& record, Size size) {
  Plain result(record.layout().resized(size));
  const size_t box_part = record_layout(record.generation(), Size::box).bytes();
  const size_t list_part = record.layout().resized(Size::box).bytes() - box_part;
  if (&result.layout() == &record.layout()) return record;
  paste(result.bytes(), 0, record.bytes().first(box_part));
  paste(result.bytes().last(list_part), 0, record.bytes().last(list_part));
  return result;
}

std::string member(std::string_view group, std::string_view name) {
  return std::string(group).append(".").append(name);
}

std::string member(std::string_view group, size_t index) { return member(group, std::to_string(index)); }

}  // namespace badegg
