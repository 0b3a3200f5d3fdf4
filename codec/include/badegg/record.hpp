// badegg's core: Pokémon records of Generations II-V. It needs no library, heap or exceptions, and all of it works at
// compile time. See docs/library.md.
#pragma once

#include <bit>
#include <span>

#include "badegg/cipher.hpp"
#include "badegg/gen2.hpp"
#include "badegg/gen3.hpp"
#include "badegg/gen4.hpp"
#include "badegg/gen5.hpp"
#include "badegg/result.hpp"

namespace badegg {

static_assert(std::endian::native == std::endian::little, "words are loaded in the games' own byte order");

/// `stored` is the game's form. `plain` is decrypted and in block order. In Generation II they are the same bytes.
enum class Form : uint8_t { stored, plain };

template <class Gen, class Word = uint32_t, Size kSize = Box>
using Words = std::array<Word, kBytes<Gen, kSize> / 4>;

/// A record's bytes, zero to begin with. The form is part of the type, so nothing is decrypted twice by accident.
template <Form kForm, class Gen, Size kSize>
class Record {
 public:
  static constexpr size_t size = kBytes<Gen, kSize>;

  static constexpr Result<Record> from(std::span<const uint8_t> bytes) {
    if (bytes.size() != size) return Error{Errc::wrong_size, {}, bytes.size(), size};
    Record record;
    for (size_t i = 0; i < size; ++i) record.bytes_[i] = bytes[i];
    return record;
  }

  /// Unbroken digits, of either case.
  static constexpr Result<Record> from_hex(std::string_view hex) {
    if (hex.size() != 2 * size) return Error{Errc::wrong_size, {}, hex.size(), 2 * size};
    Record record;
    for (size_t i = 0; i < hex.size(); ++i) {
      const size_t digit = std::string_view("0123456789abcdefABCDEF").find(hex[i]);
      if (digit == std::string_view::npos) return Error{Errc::not_hex, {}, i};
      record.bytes_[i / 2] = uint8_t(16 * record.bytes_[i / 2] + (digit < 16 ? digit : digit - 6));
    }
    return record;
  }

  static constexpr Record from_words(const Words<Gen, uint32_t, kSize>& words) { return std::bit_cast<Record>(words); }
  constexpr auto words() const { return std::bit_cast<Words<Gen, uint32_t, kSize>>(bytes_); }

  constexpr std::span<const uint8_t, size> bytes() const { return bytes_; }
  constexpr std::span<uint8_t, size> bytes() { return bytes_; }

  constexpr uint32_t get(Field<Gen, kSize> field) const
    requires(kForm == Form::plain)
  {
    return read_bits(bytes_, field);
  }

  /// Changes that field and no other bit, not even the checksum. A value that would spill over changes nothing.
  constexpr Result<> set(Field<Gen, kSize> field, uint64_t value)
    requires(kForm == Form::plain)
  {
    if (field.type == Type::text) return Error{Errc::not_a_number, field.name};
    if (value > field.mask()) return Error{Errc::too_large, field.name, value, field.mask()};
    write_bits(bytes_, field, uint32_t(value));
    return Done{};
  }

  constexpr bool operator==(const Record&) const = default;

 private:
  std::array<uint8_t, size> bytes_{};
};

template <class Gen, Size kSize = Box>
using Stored = Record<Form::stored, Gen, kSize>;
template <class Gen, Size kSize = Box>
using Plain = Record<Form::plain, Gen, kSize>;

template <Encrypted Gen>
constexpr Order block_order(uint32_t pid) {
  return kOrders[Gen::order_number(pid)];
}

/// `decrypt` and `encrypt` are exact inverses for any bytes: a wrong checksum is kept.
template <class Gen, Size kSize>
constexpr Plain<Gen, kSize> decrypt(const Stored<Gen, kSize>& record) {
  auto words = record.words();
  if constexpr (Encrypted<Gen>) words = decrypt_words<Gen>(words, block_order<Gen>(words[0]), open_parts<Gen>(words));
  return Plain<Gen, kSize>::from_words(words);
}

template <class Gen, Size kSize>
constexpr Stored<Gen, kSize> encrypt(const Plain<Gen, kSize>& record) {
  auto words = record.words();
  if constexpr (Encrypted<Gen>) words = encrypt_words<Gen>(words, block_order<Gen>(words[0]), open_parts<Gen>(words));
  return Stored<Gen, kSize>::from_words(words);
}

/// A Generation II record has no checksum, and always passes.
template <class Gen, Size kSize>
constexpr bool checksum_ok(const Plain<Gen, kSize>& record) {
  if constexpr (Encrypted<Gen>) return data_sum<Gen>(record.words()) == stored_checksum<Gen>(record.words());
  return true;
}

/// The record with its true checksum.
template <class Gen, Size kSize>
constexpr Plain<Gen, kSize> sealed(const Plain<Gen, kSize>& record) {
  if constexpr (Encrypted<Gen>) return Plain<Gen, kSize>::from_words(seal_words<Gen>(record.words()));
  return record;
}

}  // namespace badegg
