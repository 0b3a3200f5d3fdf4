#pragma once

#include "codec/record/record.h"
#include "codec/record/tables.h"

/// What follows from a record's fields. A value is absent where the species or the move is not in the tables.
namespace badegg {

enum class Gender : uint8_t { male, female, none };  // As Generation IV stores it.

std::string_view gender_name(Gender gender);

const Species* species_of(const Plain& record);
uint32_t nature_of(const Plain& record);  ///< Generations III and IV.
bool is_shiny(const Plain& record);
std::optional<Gender> gender_of(const Plain& record);
Gender gender_as(const Plain& record, const Species& species);
std::optional<uint32_t> ability_of(const Plain& record);  ///< 0 for a second ability that the species lacks.
std::optional<char> unown_letter(const Plain& record);
uint32_t hp_dv(const Plain& record);  ///< Generation II.
std::optional<uint32_t> max_pp(const Plain& record, size_t slot);

/// What Diamond and Pearl are told of a place that they do not know.
inline constexpr uint32_t kFarawayPlace = 3002;

/// Generation IV keeps these twice; this is the one that the latest games use. `name` is "met_location" or
/// "egg_location".
uint32_t location_of(const Plain& record, std::string_view name);
uint32_t ball_of(const Plain& record);

}  // namespace badegg
