// badegg's core: Pokémon records of Generations II-V. It needs no library, heap or exceptions, and all of it works at
// compile time. See docs/library.md.
#pragma once

#include <span>

#include "badegg/cipher.hpp"
#include "badegg/gen2.hpp"
#include "badegg/gen3.hpp"
#include "badegg/gen4.hpp"
#include "badegg/gen5.hpp"

namespace badegg {

/// `stored` is the game's form. `plain` is decrypted and in block order. In Generation II they are the same bytes.
enum class Form : uint8_t { stored, plain };

/// In the order, and as far, as the record's own header says. `to` may be `from`.
template <class Gen, Direction kDirection, size_t kSize>
[[gnu::always_inline]] constexpr void convert_record(std::span<const uint8_t, kSize> from,
                                                     std::span<uint8_t, kSize> to) {
  if constexpr (Encrypted<Gen>) {
    convert_record<Gen, kDirection>(from, to, Gen::order_number(word_at(from, 0)), open_parts<Gen>(from));
  } else {
    set_units<uint8_t, kSize>(to, 0, units_at<uint8_t, kSize>(from, 0).data());
  }
}

/// A record's bytes, zero to begin with. The form is part of the type, so nothing is decrypted twice by accident.
template <Form kForm, class Gen, Size kSize>
class Record {
 public:
  static constexpr size_t size = kBytes<Gen, kSize>;

  constexpr Record() : bytes_{} {}

  static constexpr Result<Record> from(std::span<const uint8_t> bytes) {
    if (bytes.size() != size) return Error{Errc::wrong_size, {}, bytes.size(), size};
    Record record(Unwritten{});
    if (!std::is_constant_evaluated()) std::memcpy(record.bytes_.data(), bytes.data(), size);
    for (size_t i = 0; std::is_constant_evaluated() && i < size; ++i) record.bytes_[i] = bytes[i];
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

  /// The other form's record in this one. Its usual names are `decrypt` and `encrypt`.
  static constexpr Record converted(
      const Record<kForm == Form::plain ? Form::stored : Form::plain, Gen, kSize>& other) {
    Record record(Unwritten{});
    convert_record<Gen, kForm == Form::plain ? Direction::decrypt : Direction::encrypt>(other.bytes(), record.bytes());
    return record;
  }

  constexpr std::span<const uint8_t, size> bytes() const& { return bytes_; }
  constexpr std::span<uint8_t, size> bytes() & { return bytes_; }
  /// A span would outlive a temporary.
  constexpr std::array<uint8_t, size> bytes() const&& { return bytes_; }

  constexpr uint32_t get(NumberField<Gen, kSize> field) const
    requires(kForm == Form::plain)
  {
    return read_bits(bytes_, field);
  }

  /// Changes that field and no other bit, not even the checksum. On a temporary the change would be lost.
  constexpr Result<> set(Field<Gen, kSize> field, uint64_t value) &
      requires(kForm == Form::plain) { return write_number(bytes_, field, value); }

      constexpr bool operator==(const Record&) const = default;

 private:
  struct Unwritten {};
  constexpr explicit Record(Unwritten /*tag*/) {}

  std::array<uint8_t, size> bytes_;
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
  return Plain<Gen, kSize>::converted(record);
}

template <class Gen, Size kSize>
constexpr Stored<Gen, kSize> encrypt(const Plain<Gen, kSize>& record) {
  return Stored<Gen, kSize>::converted(record);
}

/// A Generation II record has no checksum, and always passes.
template <class Gen, Size kSize>
constexpr bool checksum_ok(const Plain<Gen, kSize>& record) {
  if constexpr (Encrypted<Gen>) return adds_up<Gen>(record.bytes());
  return true;
}

/// The record with its true checksum.
template <class Gen, Size kSize>
constexpr Plain<Gen, kSize> sealed(Plain<Gen, kSize> record) {
  if constexpr (Encrypted<Gen>) seal<Gen>(record.bytes());
  return record;
}

}  // namespace badegg
