#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "codec/base/generation.h"

namespace badegg {

enum class Game : uint8_t { gs, crystal, rs, emerald, frlg, dp, platinum, hgss, bw, b2w2 };

inline constexpr std::array<std::string_view, 10> kGameKeys = {"gs", "crystal",  "rs",   "emerald", "frlg",
                                                               "dp", "platinum", "hgss", "bw",      "b2w2"};

std::string_view game_key(Game game);
std::string_view game_title(Game game);
Generation generation_of(Game game);
Game game_from_key(std::string_view key);  ///< Refuses an unknown key.

/// The game whose behaviour is modelled when none is named: Crystal, Emerald, Platinum or Black 2.
Game default_game(Generation generation);

}  // namespace badegg
