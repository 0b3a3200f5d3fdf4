#pragma once

#include "properties/tools/played_save.h"

/// A save that was played forward and then harmed, with its true history.
namespace badegg {

/// One Pokémon at one save, and what the file still has where the game wrote it.
struct Trace {
  SlotId where;
  AnyStored meant;
  std::vector<AnyStored> found;  ///< One for each copy that it was written to.

  bool is_intact() const { return std::ranges::count(found, meant) != 0; }
  bool is_unharmed() const { return std::ranges::count(found, meant) == std::ssize(found); }
};

struct Truth {
  Moment moment;
  std::vector<Trace> traces;
  std::vector<uint32_t> moneys, minutes;  ///< As the file now has them, in each copy.
};

struct Wreck {
  std::string key;
  Bytes file;
  Bytes unharmed;      ///< The chip as the last save would have left it.
  Truth last, before;  ///< The last save, finished or not, and the one before it.
  size_t harms = 0;
  bool is_torn = false;              ///< The power failed during the last save.
  bool has_lost_bytes = false;       ///< Something worse than flipped bits has happened.
  bool has_unordered_boxes = false;  ///< Diamond, Pearl or Platinum has lost the footers of both its storage blocks.
  bool has_two_games = false;
};

/// Any game, after any sitting, with up to three harms: in memory, while saving, on the chip, or in copying it.
Wreck take_wreck(Choices& input);

}  // namespace badegg
