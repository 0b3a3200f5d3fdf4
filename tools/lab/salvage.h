#pragma once

#include "tools/lab/holdings.h"

/// Making a whole copy of a save out of a damaged one, and the other copies of the same game.
namespace badegg::inline lab {

struct Salvage {
  Copy copy;
  std::vector<std::string> changes{};
  std::vector<std::string> unrecovered{};  ///< What was gone from the input already, and what is still damaged.
  bool certain = true;
};

struct SalvagePlan {
  bool empties_hopeless_slots = false;
  bool gathers_every_pokemon = false;  ///< From the other copies, even if this one is whole.
};

/// Whether more than the boxes is left.
bool can_salvage(const Copy& copy, const std::vector<Copy>& donors);

Salvage salvage(const Copy& copy, const std::vector<Copy>& donors, const Holdings& strays, SalvagePlan plan);

/// The two halves of that. The first fills what is missing or overwritten outside the slots, from a donor or as a new
/// game has it. The second gives a copy that has lost its trainer the one who caught most of its Pokémon.
void fill_gaps(Salvage& salvage, const std::vector<Copy>& donors);
void name_trainer(Salvage& salvage);

}  // namespace badegg::inline lab
