#include "codec/game/game.h"

#include <algorithm>

#include "codec/game/error.h"

namespace badegg {

std::string_view game_key(Game game) { return kGameKeys[static_cast<size_t>(game)]; }

std::string_view game_title(Game game) {
  constexpr std::array<std::string_view, kGameKeys.size()> kTitles = {
      "Gold/Silver",   "Crystal",  "Ruby/Sapphire",        "Emerald",     "FireRed/LeafGreen",
      "Diamond/Pearl", "Platinum", "HeartGold/SoulSilver", "Black/White", "Black 2/White 2"};
  return kTitles[static_cast<size_t>(game)];
}

Generation generation_of(Game game) {
  return game <= Game::crystal ? II : game <= Game::frlg ? III : game <= Game::hgss ? IV : V;
}

Game game_from_key(std::string_view key) {
  const auto found = std::ranges::find(kGameKeys, key);
  if (found == kGameKeys.end()) reject({Reason::unknown_game});
  return static_cast<Game>(found - kGameKeys.begin());
}

Game default_game(Generation generation) {
  return std::array{Game::crystal, Game::emerald, Game::platinum, Game::b2w2}[index_of(generation)];
}

}  // namespace badegg
