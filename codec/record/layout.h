#pragma once

#include <array>
#include <unordered_map>

#include "codec/record/field.h"
#include "codec/record/text.h"

namespace badegg {

inline constexpr std::array<std::string_view, 6> kStatNames = {"hp", "atk", "def", "spe", "spa", "spd"};
inline constexpr std::array<std::string_view, 6> kContestNames = {"cool", "beauty", "cute", "smart", "tough", "sheen"};

enum class Size : uint8_t { box, party };

/// One kind of record. Every bit of its plain form belongs to exactly one field.
class Layout {
 public:
  Layout(int generation, Size size, std::vector<Field> fields, const Charset* charset = nullptr);
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;

  int generation() const { return generation_; }
  bool is_party() const { return size_ == Size::party; }
  size_t bytes() const { return bytes_; }
  const std::vector<Field>& fields() const { return fields_; }

  /// The character set of a Generation II list entry, whose bytes do not say; else null.
  const Charset* list_charset() const { return charset_; }

  const Field* find(std::string_view name) const;
  const Field& at(std::string_view name) const;  ///< Refuses an unknown name.
  const Field& owner_of(size_t plain_bit) const;
  const Layout& resized(Size size) const;

 private:
  int generation_;
  Size size_;
  size_t bytes_ = 0;
  std::vector<Field> fields_;
  const Charset* charset_;
  std::unordered_map<std::string_view, const Field*> by_name_;
};

/// The record alone: 32 or 48 bytes in Generation II, 80 or 100 in III, 136 or 236 in IV.
const Layout& record_layout(int generation, Size size);

/// A Generation II record with what its list keeps for it: the OT name, the nickname and the list's species byte.
const Layout& list_entry_layout(const Charset& charset, Size size);

/// The record layout of this many bytes, if there is one.
const Layout* layout_of_size(size_t bytes);

/// The bytes of a Generation II name.
size_t gen2_name_size(const Charset& charset);

/// What a Generation II list holds in place of an egg's species.
inline constexpr uint8_t kGen2EggMark = 0xFD;

}  // namespace badegg
