#include "codec/record/game.h"

#include <algorithm>

#include "codec/record/refusal.h"

namespace badegg {

std::string_view game_key(Game game) { return kGameKeys[static_cast<size_t>(game)]; }

std::string_view game_title(Game game) {
  constexpr std::array<std::string_view, 8> kTitles = {
      "Gold/Silver",       "Crystal",       "Ruby/Sapphire", "Emerald",
      "FireRed/LeafGreen", "Diamond/Pearl", "Platinum",      "HeartGold/SoulSilver"};
  return kTitles[static_cast<size_t>(game)];
}

int generation_of(Game game) { return game <= Game::crystal ? 2 : game <= Game::frlg ? 3 : 4; }

Game game_from_key(std::string_view key) {
  const auto* found = std::ranges::find(kGameKeys, key);
  if (found == kGameKeys.end()) throw Refusal("game must be gs, crystal, rs, emerald, frlg, dp, platinum or hgss");
  return static_cast<Game>(found - kGameKeys.begin());
}

Game default_game(int generation) {
  return generation == 2 ? Game::crystal : generation == 3 ? Game::emerald : Game::platinum;
}

}  // namespace badegg
