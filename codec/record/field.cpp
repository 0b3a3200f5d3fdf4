#include "codec/record/field.h"

#include "codec/record/refusal.h"
#include "codec/record/text.h"

namespace badegg {
namespace {

/// The offset of the field's `n`th byte, counting from the least significant.
size_t nth_byte(const Field& field, size_t n) {
  return field.byte() + (field.type == Type::big_endian ? field.size() - 1 - n : n);
}

}  // namespace

uint32_t get_number(ByteView bytes, const Field& field) {
  uint64_t word = 0;
  for (size_t n = 0; n < field.size(); ++n) word |= uint64_t{bytes[nth_byte(field, n)]} << (8 * n);
  return (word >> (field.first_bit % 8)) & field.mask();
}

void set_number(ByteSpan bytes, const Field& field, uint32_t value) {
  const uint32_t old = get_number(bytes, field);
  if (value > field.limit && value != old) {
    throw Refusal(field.name + " must be 0-" + std::to_string(field.limit) + ", not " + std::to_string(value));
  }
  const uint64_t flips = uint64_t{value ^ old} << (field.first_bit % 8);
  for (size_t n = 0; n < field.size(); ++n) bytes[nth_byte(field, n)] ^= flips >> (8 * n);
}

Value get_value(ByteView bytes, const Field& field, const Charset& charset) {
  if (field.type == Type::text) return charset.decode(bytes.subspan(field.byte(), field.size()));
  return get_number(bytes, field);
}

void set_value(ByteSpan bytes, const Field& field, const Charset& charset, const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  if ((text != nullptr) != (field.type == Type::text)) {
    throw Refusal(field.name + (text != nullptr ? " must be a number" : " must be text"));
  }
  if (text == nullptr) {
    set_number(bytes, field, std::get<uint32_t>(value));
    return;
  }
  try {
    paste(bytes, field.byte(), charset.encode(*text, field.size(), field.limit));
  } catch (const Refusal& refusal) {
    throw Refusal(field.name + ": " + refusal.what());
  }
}

void FieldList::add(std::string name, size_t at, unsigned bit, unsigned width, Type type) {
  fields_.push_back({std::move(name), 8 * at + bit, width, type, 0});
  at_most(fields_.back().mask());
}

void FieldList::number(std::string name, size_t at, unsigned size, Type type) {
  add(std::move(name), at, 0, 8 * size, type);
}

void FieldList::flag(std::string name, size_t at, unsigned bit) { add(std::move(name), at, bit, 1, Type::flag); }

void FieldList::text(std::string name, size_t at, unsigned size, unsigned characters) {
  number(std::move(name), at, size, Type::text);
  at_most(characters);
}

void FieldList::group(const std::string& group, size_t at, unsigned width, Names members, Type type) {
  for (unsigned i = 0; i < members.size(); ++i) add(group + "." + std::string(members[i]), at, i * width, width, type);
}

void FieldList::flags(const std::string& group, size_t at, unsigned bit,
                      std::initializer_list<std::string_view> members) {
  for (const std::string_view member : members) flag(group + "." + std::string(member), at, bit++);
}

void FieldList::array(const std::string& group, size_t at, unsigned width, unsigned count) {
  for (unsigned i = 0; i < count; ++i) add(group + "." + std::to_string(i), at, i * width, width);
}

}  // namespace badegg
