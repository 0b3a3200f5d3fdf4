#pragma once

#include "codec/game/record.h"
#include "codec/game/tables.h"

/// What follows from a record's fields. A value is absent where the species or the move is not in the tables.
namespace badegg {

enum class Gender : uint8_t { male, female, none };  // As Generation IV stores it.

std::string_view gender_name(Gender gender);

const Species* species_of(const AnyPlain& record);
uint32_t nature_of(const AnyPlain& record);  ///< From Generation III on.
bool is_shiny(const AnyPlain& record);
std::optional<Gender> gender_of(const AnyPlain& record);
Gender gender_as(const AnyPlain& record, const Species& species);
std::optional<uint32_t> ability_of(const AnyPlain& record);  ///< 0 for a second ability that the species lacks.
/// The bit of the PID that picks between two abilities when a Pokémon is made.
unsigned ability_bit(const AnyPlain& record);
uint32_t ability_slot_as(const AnyPlain& record, const Species& species);
uint32_t ability_as(const AnyPlain& record, const Species& species);  ///< The one that it is made with.

std::optional<char> unown_letter(const AnyPlain& record);
uint32_t hp_dv(const AnyPlain& record);  ///< Generation II.
std::optional<uint32_t> max_pp(const AnyPlain& record, size_t slot);
uint32_t max_pp_from(const AnyPlain& record, size_t slot, uint32_t base);

/// What Diamond and Pearl are told of a place that they do not know.
inline constexpr uint32_t kFarawayPlace = 3002;

/// Generation IV keeps a place twice: once for Diamond and Pearl, which know fewer places, and once for later games.
struct Place {
  FieldName first, extended;

  constexpr bool has(const AnyField& field) const { return is_named(field, first) || is_named(field, extended); }
};
inline constexpr Place kMetPlace = {"met_location", "met_location_extended"};
inline constexpr Place kEggPlace = {"egg_location", "egg_location_extended"};

/// Colosseum and XD number their places in their own way.
bool is_from_gamecube(const AnyPlain& record);

/// Of the two that Generation IV keeps, the one that the latest games use.
uint32_t location_of(const AnyPlain& record, const Place& place);
uint32_t ball_of(const AnyPlain& record);

/// Empty for an unknown place. A Pokémon that came to Generation V keeps the egg location that it had in IV.
std::string_view location_name(const AnyPlain& record, const Place& place);

/// Whether the 136 bytes of a Generation IV or V record are of V: it is from one of those games, or came to one.
bool has_gen5_origin(const AnyPlain& record);

}  // namespace badegg
