#pragma once

#include "codec/game/record.h"

/// What fits a record's bits but cannot come from play. Which species learns which move is not known here.
namespace badegg {

enum class Breach : uint8_t {
  unknown_id,
  hidden_ball,  ///< One of HeartGold's own, in a record from another game.
  effort,       ///< The value is the sum of the EVs.
  experience,
  form,
  no_move,
  after_empty_slot,
  repeated_move,
  above_maximum,
  pp_ups,
  ability,
  level,
  met_level,
  pokerus,
  contest_rank,
  bad_egg_flag,
  checksum,
  egg_flag,
  species_flag,
  open_flag,
  unused_bits,
};

struct Violation {
  Breach breach;
  const AnyField* field;
  uint32_t value;
  uint32_t limit;  ///< The most that play gives, where the rule is a limit.
};

/// All of them, or those of one field of the record's layout.
std::vector<Violation> violations_in(const AnyPlain& record, const AnyField* only = nullptr);

/// How many are gross: those that a cheat or a glitch seldom leaves. 0 for a real record, and around ten for noise.
int count_violations(const AnyPlain& record);

/// Whether it is a Pokémon, perhaps a damaged one, and not noise.
bool is_legible(const AnyPlain& record);

/// Generation II: a real species, with a move, at the level that its experience gives.
bool looks_played(const AnyPlain& record);

inline constexpr uint32_t kMostEffort = 510;

uint32_t total_effort(const AnyPlain& record);
uint32_t most_pokerus_days(uint32_t strain);

/// Whether the games have a name for the id in this field. No item and no move count as known.
bool has_known_id(const AnyPlain& record, const AnyField& field);

}  // namespace badegg
