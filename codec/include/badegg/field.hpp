// A field is a named run of bits. A generation lists its fields once, and all else is a loop over that table.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

#include "badegg/result.hpp"

namespace badegg {

/// A party record is a box record with more bytes after it.
enum class Size : uint8_t { box, party };
inline constexpr Size Box = Size::box, Party = Size::party;

template <class Gen, Size kSize>
inline constexpr size_t kBytes = kSize == Box ? Gen::box_size : Gen::party_size;

enum class Type : uint8_t {
  number,
  big_endian,
  signed_byte,
  flag,
  text,
  bit_set,   ///< Bit n says whether number n + 1 is a member.
  computed,  ///< Follows from the other fields, as a checksum does.
  unused,    ///< A number that no game reads. It is kept like any other.
};

/// Which of the games' lists gives names to a field's values.
enum class NameTable : uint8_t { none, species, move, item, ability, location, ball, language, origin_game, nature };

/// A row of any table: `width` bits, from `bit` bits past the start of byte `at`.
struct AnyField {
  std::string_view name;  ///< The JSON path, joined with dots: "ivs.atk", "moves.0".
  size_t first_bit;
  unsigned width;
  Type type;
  NameTable names = NameTable::none;
  uint32_t limit = mask();  ///< The largest number, or the most characters, that may be written.

  constexpr AnyField(std::string_view path, size_t at, unsigned bit, unsigned bits, Type kind = Type::number)
      : name(path), first_bit(8 * at + bit), width(bits), type(kind) {}
  constexpr AnyField(std::string_view path, size_t at, unsigned bit, unsigned bits, Type kind, uint32_t most)
      : name(path), first_bit(8 * at + bit), width(bits), type(kind), limit(most) {}
  constexpr AnyField(std::string_view path, size_t at, unsigned bit, unsigned bits, NameTable table)
      : name(path), first_bit(8 * at + bit), width(bits), type(Type::number), names(table) {}

  /// "ivs" and "atk" of "ivs.atk". A name without a dot has no group.
  constexpr std::string_view group() const { return name.substr(0, member() == name ? 0 : name.rfind('.')); }
  constexpr std::string_view member() const { return name.substr(name.rfind('.') + 1); }

  constexpr size_t byte() const { return first_bit / 8; }
  constexpr size_t size() const { return (first_bit % 8 + width + 7) / 8; }
  constexpr uint32_t mask() const { return width >= 32 ? UINT32_MAX : (1U << width) - 1; }
  constexpr bool holds(size_t bit) const { return bit >= first_bit && bit - first_bit < width; }

  /// The offset of the field's `n`th byte, counting from the least significant.
  constexpr size_t nth_byte(size_t n) const { return byte() + (type == Type::big_endian ? size() - 1 - n : n); }
};

/// The field's number; of text, its first four bytes. `Word` is uint32_t, except in the proofs.
template <class Word = uint32_t>
constexpr Word read_bits(const auto& bytes, const AnyField& field) {
  Word word = bytes[field.nth_byte(0)];
  for (unsigned n = 1; n < field.size() && n < 4; ++n) word = word | Word(bytes[field.nth_byte(n)]) << 8 * n;
  return word >> field.first_bit % 8 & field.mask();
}

/// `value` must fit the field's mask.
template <class Word>
constexpr void write_bits(auto&& bytes, const AnyField& field, const Word& value) {
  const Word flips = (value ^ read_bits<Word>(bytes, field)) << field.first_bit % 8;
  for (unsigned n = 0; n < field.size() && n < 4; ++n) {
    bytes[field.nth_byte(n)] = bytes[field.nth_byte(n)] ^ (flips >> 8 * n & 0xFF);
  }
}

/// A new value past the field's limit changes nothing: it would spill into a neighbour, or be more than a game allows.
constexpr Result<> write_number(auto&& bytes, const AnyField& field, uint64_t value) {
  if (field.type == Type::text) return Error{Errc::not_a_number, field.name};
  if (value > field.limit && value != read_bits(bytes, field))
    return Error{Errc::too_large, field.name, value, field.limit};
  write_bits(bytes, field, uint32_t(value));
  return Done{};
}

/// None is defined: the compiler names the one that a mistake would have called.
void this_field_holds_text_and_no_number();
void this_record_has_no_field_of_that_name();
void this_field_does_not_fit_the_record();

/// A field that is known, when compiling, to lie inside a record of this generation and size.
template <class Gen, Size kSize = Box>
struct Field : AnyField {
  /// By name: `Field<Gen3> species = "species"`.
  consteval Field(const char* path) : AnyField(find(path)) {}

  /// As a row: `{"ivs.atk", 0x48, 5, 5}`.
  consteval Field(const char* path, size_t at, unsigned bit, unsigned bits, auto... more)
      : AnyField(path, at, bit, bits, more...) {
    if (byte() + size() > kBytes<Gen, kSize> || (type != Type::text && size() > 4))
      this_field_does_not_fit_the_record();
  }

  /// A party record has every field of a box record.
  template <Size kSmaller>
    requires(kSmaller < kSize)
  constexpr Field(const Field<Gen, kSmaller>& field) : AnyField(field) {}

  /// A row that another generation has too.
  template <class Other>
  consteval explicit Field(const Field<Other, kSize>& row) : AnyField(row) {}

 private:
  static consteval AnyField find(std::string_view path) {
    for (const AnyField& field : Gen::fields) {
      if (field.name == path) return field;
    }
    for (const AnyField& field : Gen::party_fields) {
      if (kSize == Party && field.name == path) return field;
    }
    this_record_has_no_field_of_that_name();
    return Gen::fields[0];
  }
};

/// Any field, but by name only one that holds a number.
template <class Gen, Size kSize>
struct NumberField : Field<Gen, kSize> {
  template <Size kOwn>
    requires(kOwn <= kSize)
  constexpr NumberField(const Field<Gen, kOwn>& field) : Field<Gen, kSize>(field) {}
  consteval NumberField(const char* path, size_t at, unsigned bit, unsigned bits, auto... more)
      : Field<Gen, kSize>(path, at, bit, bits, more...) {}
  consteval NumberField(const char* path) : Field<Gen, kSize>(path) {
    if (this->type == Type::text) this_field_holds_text_and_no_number();
  }
};

/// A table made from an older one: the rows of `kOlder` that lie before byte `kEnd` and that no row of `kNewer`
/// overlaps, then those of `kNewer`.
template <const auto& kOlder, const auto& kNewer, size_t kEnd>
consteval auto revised() {
  using Row = std::remove_cvref_t<decltype(kNewer[0])>;
  constexpr auto kKept = [] {
    std::pair<std::array<size_t, std::size(kOlder)>, size_t> kept{};  // Their numbers, and how many.
    for (size_t i = 0; i < std::size(kOlder); ++i) {
      bool stays = kOlder[i].byte() < kEnd;
      for (const Row& row : kNewer) stays = stays && !row.holds(kOlder[i].first_bit) && !kOlder[i].holds(row.first_bit);
      if (stays) kept.first[kept.second++] = i;
    }
    return kept;
  }();
  return [&]<size_t... kOld, size_t... kNew>(std::index_sequence<kOld...>, std::index_sequence<kNew...>) consteval {
    return std::array{Row(kOlder[kKept.first[kOld]])..., kNewer[kNew]...};
  }(std::make_index_sequence<kKept.second>(), std::make_index_sequence<std::size(kNewer)>());
}

/// Whether each bit of a box record belongs to exactly one of `fields`, and each further bit to one of `party_fields`.
template <class Gen>
constexpr bool covers_every_bit() {
  std::array<int, 8 * Gen::party_size> owners{};
  const auto count = [&](const AnyField& field) {
    for (size_t bit = 0; bit < field.width; ++bit) ++owners[field.first_bit + bit];
  };
  for (const AnyField& field : Gen::fields) count(field);
  for (const AnyField& field : Gen::party_fields) {
    if (field.byte() < Gen::box_size) return false;
    count(field);
  }
  for (const int owner_count : owners) {
    if (owner_count != 1) return false;
  }
  return true;
}

}  // namespace badegg
