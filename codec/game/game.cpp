#include "codec/game/game.h"

#include <algorithm>

#include "codec/game/error.h"

namespace badegg::inline game {

std::string_view game_key(Game game) { return kGameKeys[static_cast<size_t>(game)]; }

std::string_view game_title(Game game) {
  constexpr std::array<std::string_view, 8> kTitles = {
      "Gold/Silver",       "Crystal",       "Ruby/Sapphire", "Emerald",
      "FireRed/LeafGreen", "Diamond/Pearl", "Platinum",      "HeartGold/SoulSilver"};
  return kTitles[static_cast<size_t>(game)];
}

Generation generation_of(Game game) { return game <= Game::crystal ? II : game <= Game::frlg ? III : IV; }

Game game_from_key(std::string_view key) {
  const auto* found = std::ranges::find(kGameKeys, key);
  if (found == kGameKeys.end()) reject({Reason::unknown_game});
  return static_cast<Game>(found - kGameKeys.begin());
}

Game default_game(Generation generation) {
  return generation == II ? Game::crystal : generation == III ? Game::emerald : Game::platinum;
}

}  // namespace badegg::inline game
