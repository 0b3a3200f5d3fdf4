#pragma once

#include <initializer_list>
#include <string>
#include <variant>

#include "codec/record/bytes.h"

namespace badegg {

class Charset;

enum class Type : uint8_t {
  number,
  big_endian,
  signed_byte,
  flag,
  text,
  bit_set,  ///< Bit n says whether number n + 1 is a member.
  seal,     ///< Follows from the other fields: a checksum, or a Generation II list byte.
};

/// A run of bits, named by its JSON path joined with dots: "ivs.atk", "moves.0".
struct Field {
  std::string name;
  size_t first_bit;
  unsigned width;
  Type type;
  uint32_t limit;  ///< The largest number, or the most characters, that may be written.

  size_t byte() const { return first_bit / 8; }
  size_t size() const { return (first_bit % 8 + width + 7) / 8; }
  uint32_t mask() const { return width >= 32 ? UINT32_MAX : (1U << width) - 1; }
  bool holds(size_t bit) const { return bit >= first_bit && bit - first_bit < width; }
};

using Value = std::variant<uint32_t, std::string>;

uint32_t get_number(ByteView bytes, const Field& field);

/// Refuses a value past the field's limit, which would otherwise spill into a neighbour.
void set_number(ByteSpan bytes, const Field& field, uint32_t value);

Value get_value(ByteView bytes, const Field& field, const Charset& charset);
void set_value(ByteSpan bytes, const Field& field, const Charset& charset, const Value& value);

/// Declares fields in the words of a format table. `at` is a byte offset, and `bit` counts on from it.
class FieldList {
 public:
  using Names = std::span<const std::string_view>;

  void add(std::string name, size_t at, unsigned bit, unsigned width, Type type = Type::number);
  void number(std::string name, size_t at, unsigned size, Type type = Type::number);
  void flag(std::string name, size_t at, unsigned bit);
  void text(std::string name, size_t at, unsigned size, unsigned characters);

  /// Neighbours of one width, named `group.member`.
  void group(const std::string& group, size_t at, unsigned width, Names members, Type type = Type::number);
  void flags(const std::string& group, size_t at, unsigned bit, std::initializer_list<std::string_view> members);

  /// Neighbours of one width, named `group.0`, `group.1` and so on.
  void array(const std::string& group, size_t at, unsigned width, unsigned count);

  /// Lowers the limit of the field that was declared last.
  void at_most(uint32_t limit) { fields_.back().limit = limit; }

  std::vector<Field> take() { return std::move(fields_); }

 private:
  std::vector<Field> fields_;
};

}  // namespace badegg
