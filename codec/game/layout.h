#pragma once

#include "codec/base/generation.h"
#include "codec/game/field.h"
#include "codec/game/field_name.h"
#include "codec/game/text.h"

namespace badegg {

inline constexpr std::array<std::string_view, 6> kStatNames = {"hp", "atk", "def", "spe", "spa", "spd"};

/// One kind of record: the core's rows for a generation and a size. Every bit belongs to exactly one field.
class Layout {
 public:
  Layout(Generation generation, Size size, const Charset* list_charset = nullptr);
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;

  Generation generation() const { return generation_; }
  bool is_party() const { return size_ == Party; }
  size_t bytes() const { return bytes_; }
  const std::vector<AnyField>& fields() const { return fields_; }

  /// The character set of a Generation II list entry, whose bytes do not say; else null.
  const Charset* list_charset() const { return charset_; }

  /// Null for a field that only other kinds of record have. To ask `at` for one is a bug.
  const AnyField* find(FieldName name) const { return by_name_[name.number()]; }
  const AnyField& at(FieldName name) const;

  /// The same two for a name that comes from outside. `require` rejects an unknown one.
  const AnyField* search(std::string_view name) const;
  const AnyField& require(std::string_view name) const;

  const AnyField& owner_of(size_t plain_bit) const;
  const Layout& resized(Size size) const;

 private:
  Generation generation_;
  Size size_;
  size_t bytes_ = 0;
  std::vector<AnyField> fields_;
  const Charset* charset_;
  std::array<const AnyField*, kFieldNames.size()> by_name_{};
};

/// The record alone: 32 or 48 bytes in Generation II, 80 or 100 in III, 136 or 236 in IV, 136 or 220 in V.
const Layout& record_layout(Generation generation, Size size);

/// A Generation II record with what its list keeps for it: the OT name, the nickname and the list's species byte.
const Layout& list_entry_layout(const Charset& charset, Size size);

/// The record layout of this many bytes, if there is one. Of any generation, 136 bytes are of IV.
const Layout* layout_of_size(size_t bytes, std::optional<Generation> only = std::nullopt);

/// The bytes of a Generation II name.
size_t gen2_name_size(const Charset& charset);

/// What a Generation II list holds in place of an egg's species.
inline constexpr uint8_t kGen2EggMark = 0xFD;

}  // namespace badegg
