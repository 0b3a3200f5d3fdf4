#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "codec/game/game.h"

namespace badegg {

/// HP, Attack, Defense, Speed, Sp. Atk, Sp. Def.
using Stats = std::array<uint32_t, 6>;

enum class Growth : uint8_t { medium_fast, erratic, fluctuating, medium_slow, fast, slow };

struct Species {
  uint32_t national = 0;
  std::string_view name{};
  std::string_view form_name{};
  Stats base{};
  Growth growth = Growth::medium_fast;
  uint32_t gender_ratio = 0;
  std::array<uint32_t, 2> abilities{};
  uint32_t base_friendship = 0;
  uint32_t index = 0;  ///< As the generation stores it.
  uint32_t hidden_ability = 0;
};

/// By the index that the generation stores. An unknown form gives form 0, and an unknown index null.
const Species* find_species(Generation generation, uint32_t index, uint32_t form = 0);

/// What a game's own table has at an index. Beside the species that it knows, it has placeholders: index 0, the unused
/// 252-276 of Generation III, and in IV the two Eggs and then each form with stats of its own. Null past its end.
const Species* species_in(Game game, uint32_t index, uint32_t form = 0);

/// Nothing for no move, or one that the generation lacks.
std::optional<uint32_t> base_pp(Generation generation, uint32_t move);

/// Where later games have respelt a move, as "High Jump Kick". Else empty.
std::string_view later_move_name(uint32_t move);

/// Of species 1 to 251.
std::string_view gen2_japanese_name(uint32_t species);

bool is_gen2_mail(uint32_t item);

using Named = std::pair<uint32_t, std::string_view>;
using Names = std::span<const Named>;

/// English names in order of the ids that the generation stores.
Names names(NameTable table, Generation generation);

/// Empty for an unassigned id.
std::string_view name_of(NameTable table, Generation generation, uint32_t id);

}  // namespace badegg
