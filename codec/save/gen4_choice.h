#pragma once

#include "codec/game/game.h"

/// Which blocks a Generation IV game loads, going by their footers alone.
namespace badegg {

struct Block {
  bool valid = false;
  bool blank = false;
  uint32_t save_counter = 0;  ///< 0 in an invalid block, as the game has it.
  uint32_t block_counter = 0;
};

using BlockPair = std::array<Block, 2>;  ///< By half.

/// The newer of the valid copies. With none, the one that is not blank.
size_t best_half(const BlockPair& pair);

struct Halves {
  size_t general, storage;
  bool warns;
};

/// What the game offers under Continue.
std::optional<Halves> offered_halves(Game game, const BlockPair& general, const BlockPair& storage);

/// HeartGold takes an invalid block's counter for 0. Where that matches, it offers Continue and then fails.
std::optional<Halves> loaded_halves(Game game, const BlockPair& general, const BlockPair& storage);

}  // namespace badegg
