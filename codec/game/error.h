#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <utility>
#include <variant>

#include "badegg/result.hpp"

/// Why the codec rejects an input, as a value. tools/text/refusal.cpp has the words.
namespace badegg {

/// What the core's `Errc` does not cover. Each comment names the members of `CodecError` that the reason fills.
enum class Reason : uint8_t {
  // Records and fields.
  no_such_field,  ///< text
  not_text,       ///< field
  no_base_stats,  ///< value: the species
  no_setter,      ///< field

  // Steps.
  never_open,
  half_open,
  no_addition,           ///< field
  past_the_record,       ///< limit: its size
  unknown_pp,            ///< value: the move
  not_in_this_game,      ///< field: the step, text: the game, other: those that have it
  not_in_this_language,  ///< text: the step

  // Names. `field` is there if it is known.
  bad_escape,  ///< limit: the digits that one has
  terminator_in_name,
  no_such_glyph,  ///< text, other: the character set
  name_too_long,  ///< limit

  // Keys.
  unknown_charset,
  unknown_game,
  unknown_gen2_layout,
  unknown_layout,  ///< text
  bad_slot_id,     ///< text

  // Loading a save.
  foreign_generation,  ///< text: in Roman numerals
  other_generation,    ///< text, other: the one asked for
  ambiguous_layout,    ///< text, other
  charset_mismatch,    ///< text: the character set, other: the layout
  other_copy_blank,

  // Editing a save.
  unloadable,
  edit_past_the_end,
  edit_in_missing_part,
  no_such_slot,  ///< text: the slot, as in the next three
  record_mismatch,
  species_ends_list,
  would_move_mail,
  egg_in_wrong_slot,
  too_many_items,  ///< field, limit
  bad_item,        ///< field
};

struct CodecError {
  std::variant<Errc, Reason> code;
  std::string_view field{};
  uint64_t value = 0;
  uint64_t limit = 0;
  std::string text{}, other{};
};

/// The fault lies with the input. Any other exception is a bug.
class BadInput : public std::exception {};

struct Rejection : BadInput {
  explicit Rejection(CodecError cause) : error(std::move(cause)) {}

  CodecError error;
};

[[noreturn]] inline void reject(CodecError error) { throw Rejection(std::move(error)); }

inline void reject_unless(const Result<>& done) {
  if (!done) reject({done.error().code, done.error().field, done.error().value, done.error().limit});
}

}  // namespace badegg
