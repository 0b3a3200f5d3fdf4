#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

/// What loading a save shows, as values. tools/recovery/symptoms.cpp has the words.
namespace badegg {

/// One of the two copies on a chip. Side 0 is the primary copy, slot A, the first half or the main copy.
struct CopyId {
  size_t side = 0;
  size_t storage_side = side;  ///< Generation IV may take its boxes from the other.

  CopyId other() const { return {1 - side, 1 - storage_side}; }
  bool operator==(const CopyId&) const = default;
};

/// Each comment says what the `number` of its `Symptom` is.
enum class Sign : uint8_t {
  // Damage.
  cut_short,
  unloadable,
  broken_list,  ///< The index of its slot range.
  no_markers,
  damaged_marker,
  zeroed_primary,
  failed_primary,
  failed_backup,
  failed_sections,  ///< A bit for each.
  wrong_parity,
  failed_block,  ///< 0 for the general block, and 1 for the storage block.
  falls_back,
  fails_on_continue,
  failed_table,
  failed_blocks,  ///< How many.
  borrows_blocks,
  in_introduction,

  // No damage.
  stale_backup,
  lacks_gender,
  odd_pocket,  ///< The index of its item list.
  overloaded_party,
  small_chip,
  harmless_parity,
  unmarked_boxes,
  zero_filled,  ///< How many slots.
  locked_box,
};

struct Symptom {
  Sign sign;
  CopyId copy{};  ///< The one that it is about, or that the game falls back on.
  size_t number = 0;
  std::optional<size_t> loaded_side{};  ///< With `failed_sections`.

  bool is_damage() const { return sign < Sign::stale_backup; }
};

/// Why a save is read from the copy that it is.
struct Grounds {
  enum Kind : uint8_t { first_choice, fallback, only_copy, parity, nothing_loads, best_remains, asked_for };

  Kind kind = first_choice;
  uint32_t counter = 0;  ///< The one that decided.
};

}  // namespace badegg
