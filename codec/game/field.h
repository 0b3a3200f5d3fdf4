#pragma once

#include <optional>
#include <string>
#include <variant>

#include "badegg/field.hpp"
#include "codec/base/bytes.h"

/// The values of fields, in a record's bytes or a save's.
namespace badegg {

class Charset;

using Value = std::variant<uint32_t, std::string>;

inline uint32_t get_number(ByteView bytes, const AnyField& field) { return read_bits(bytes, field); }

/// What a field's bits mean to people, sign and all, and the range of that.
inline int64_t signed_value(const AnyField& field, uint32_t bits) {
  return field.type == Type::signed_byte ? int64_t{static_cast<int8_t>(bits)} : bits;
}
inline int64_t number_in(ByteView bytes, const AnyField& field) {
  return signed_value(field, get_number(bytes, field));
}
inline int64_t lowest_of(const AnyField& field) { return field.type == Type::signed_byte ? INT8_MIN : 0; }
inline int64_t highest_of(const AnyField& field) { return lowest_of(field) + field.limit; }

/// The inverse of `signed_value`. Nothing for a number out of range.
inline std::optional<uint32_t> bits_for(const AnyField& field, int64_t number) {
  if (number < lowest_of(field) || number > highest_of(field)) return std::nullopt;
  return number & field.mask();
}

/// Rejects what the core's `write_number` refuses.
void set_number(ByteSpan bytes, const AnyField& field, uint32_t value);

Value get_value(ByteView bytes, const AnyField& field, const Charset& charset);
void set_value(ByteSpan bytes, const AnyField& field, const Charset& charset, const Value& value);

}  // namespace badegg
