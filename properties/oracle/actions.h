#pragma once

#include "properties/oracle/game.h"

namespace oracle {

/// The rest of the fact tables.
struct Lore {
  Facts species;
  std::function<uint32_t(int generation, uint32_t move)> base_pp;
  std::function<std::vector<std::pair<uint32_t, uint32_t>>(const std::string& game, uint32_t species)> learnset;
  std::function<Bytes(uint32_t species)> name;  ///< All ten bytes of a nickname.
};

/// One of an English game's actions, as `simulate` writes it, call by call. Returns whether the game went through with
/// it, and nothing, leaving the slot alone, where the game lacks it or reads past its table of species.
std::optional<bool> act(Slot& slot, const std::string& step, const std::string& game, const Lore& lore);

}  // namespace oracle
