#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string_view>

#include "codec/record/game.h"

namespace badegg {

/// HP, Attack, Defense, Speed, Sp. Atk, Sp. Def.
using Stats = std::array<uint32_t, 6>;

enum class Growth : uint8_t { medium_fast, erratic, fluctuating, medium_slow, fast, slow };

struct Species {
  uint32_t national;
  std::string_view name;
  std::string_view form_name;
  Stats base;
  Growth growth;
  uint32_t gender_ratio;
  std::array<uint32_t, 2> abilities;
  uint32_t base_friendship;
};

/// By the index that the generation stores. An unknown form gives form 0, and an unknown index null.
const Species* find_species(int generation, uint32_t index, uint32_t form = 0);

/// What a game's own table has at an index. Beside the species that it knows, it has placeholders: index 0, the unused
/// 252-276 of Generation III, and in IV the two Eggs and then each form with stats of its own. Null past its end.
const Species* species_in(Game game, uint32_t index, uint32_t form = 0);

/// Nothing for no move, or one that the generation lacks.
std::optional<uint32_t> base_pp(int generation, uint32_t move);

bool is_gen2_mail(uint32_t item);

enum class Topic : uint8_t { species, move, item, ability, location, ball, language, origin_game, nature };

/// English names by the ids that the generation stores.
const std::map<uint32_t, std::string_view>& names(Topic topic, int generation);

/// Empty for an unassigned id.
std::string_view name_of(Topic topic, int generation, uint32_t id);

/// "II", "III" or "IV".
std::string_view roman(int generation);

}  // namespace badegg
