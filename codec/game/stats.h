#pragma once

#include "codec/game/record.h"
#include "codec/game/tables.h"

namespace badegg {

/// The experience at which a level of 1-100 begins.
uint32_t experience_for(Generation generation, Growth growth, uint32_t level);

/// As the game computes them from experience, whatever a party part says. Absent for an unknown species.
std::optional<uint32_t> level_of(const AnyPlain& record);
std::optional<Stats> stats_of(const AnyPlain& record);

/// The level that the record's experience gives as any species.
uint32_t level_as(const AnyPlain& record, const Species& species);

/// The stats that the record's genes, training and nature give as any species, at any level.
Stats stats_as(const AnyPlain& record, const Species& species, uint32_t level);

/// What Generations IV and V stamp on the blank mail of a record that joins the party.
struct Cartridge {
  uint32_t language;
  uint32_t game;
};

/// Box to party: level and stats computed, full HP, no status or mail. Refuses a species past the end of the
/// game's table. Without a cartridge, the table is the latest, and the record's own language and game stand in.
AnyPlain withdraw(const AnyPlain& record, std::optional<Cartridge> cartridge = std::nullopt);

}  // namespace badegg
