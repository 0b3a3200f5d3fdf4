#pragma once

#include "codec/game/record.h"

/// The exact census of a record's bit flips, each followed by one species read.
namespace badegg {

/// What the player would see. Where several apply, the first counts.
enum class FlipEffect : uint8_t { bad_egg, egg, other_species, other_moves, other_details, nothing };

struct FlipEffectName {
  std::string_view key;
  char letter;
  std::string_view words;
};

inline constexpr std::array<FlipEffectName, 6> kFlipEffects = {{{"bad_egg", '#', "a Bad Egg"},
                                                                {"egg", 'E', "an Egg made or undone"},
                                                                {"other_species", 'S', "another species"},
                                                                {"other_moves", 'M', "other moves"},
                                                                {"other_details", 'd', "other details"},
                                                                {"nothing", '.', "nothing"}}};

inline const FlipEffectName& name_of(FlipEffect effect) { return kFlipEffects[static_cast<size_t>(effect)]; }

struct Census {
  std::array<uint64_t, kFlipEffects.size()> by_effect{};

  uint64_t total() const;
  uint64_t bad_eggs() const { return by_effect[0]; }
  uint64_t silent() const { return total() - bad_eggs(); }
};

inline constexpr unsigned kMostFlips = 3;

/// Every way to flip exactly `flips` stored bits.
Census census(const AnyStored& record, unsigned flips);

/// The same among some distinct bits only.
Census census(const AnyStored& record, unsigned flips, std::span<const size_t> bits);

struct SingleFlip {
  const AnyField* field;
  size_t field_bit;
  FlipEffect effect;
};

/// By stored bit.
std::vector<SingleFlip> single_flips(const AnyStored& record);

}  // namespace badegg
