#pragma once

#include "codec/game/simulation.h"
#include "properties/codec/counterparts.h"
#include "properties/law.h"
#include "properties/oracle/actions.h"

namespace badegg {

/// The oracle has the rules, but not the fact tables.
std::optional<oracle::Species> facts_for_oracle(int generation, uint32_t index, uint32_t form);

/// With these PP for every move past the table.
oracle::Lore lore_for_oracle(uint32_t glitch_pp);

/// The key of one of the generation's games.
std::string game_picked(Generation generation, size_t pick);

/// One thing that happens to a stored record of Generation III to V.
struct OracleStep {
  static constexpr size_t kSize = 8;  ///< In an input.

  OracleStep(Choices& input, const Layout& layout);

  /// The game has no write for a Generation IV header's open flags and checksum, and each lacks some steps.
  bool is_possible(const oracle::Slot& slot) const;

  /// Both return what the game answers.
  uint32_t apply(oracle::Slot& slot) const;
  uint32_t apply(AnyStored& record) const;

  std::string describe() const;

  Action kind;
  std::string game;
  Counterpart about;
  uint32_t value;

 private:
  bool is_action() const { return kind > Action::close; }
  Step action() const;
  uint8_t glitch_pp() const { return value >> 24; }
};

}  // namespace badegg
