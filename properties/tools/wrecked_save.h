#pragma once

#include <string>

#include "corpus/generators/choices.h"
#include "properties/oracle/save.h"

/// A save with a history, and what became of it. The oracle plays the game's part, so the truth is known.
namespace badegg::inline tool_laws {

struct WreckedSave {
  std::string key;
  Bytes older;  ///< The chip after the last save but one.
  Bytes newer;  ///< After the last, with any damage that the game saved.
  Bytes truth;  ///< The game's memory at the last save, without that damage.
  Bytes file;
  bool has_two_games = false;
};

std::vector<oracle::Range> ranges_of_loaded_copy(const std::string& key, const Bytes& chip);

/// Between the two saves, Pokémon are caught, moved, trained and released; or else a new game is begun.
const WreckedSave& played_save(const std::string& key, unsigned variant);

/// One of those, with flipped bits, lost sectors and footers, a garbled count, a cut, or a 64 KiB chip.
WreckedSave take_wrecked_save(Choices& input);

}  // namespace badegg::inline tool_laws
