#pragma once

#include "codec/record/record.h"

/// The exact census of a record's bit flips, each followed by one species read.
namespace badegg {

/// What the player would see. Where several apply, the first counts.
enum class Sight : uint8_t { bad_egg, egg, other_species, other_moves, other_details, nothing };

struct SightName {
  std::string_view key;
  char letter;
  std::string_view words;
};

inline constexpr std::array<SightName, 6> kSights = {{{"bad_egg", '#', "a Bad Egg"},
                                                      {"egg", 'E', "an Egg made or undone"},
                                                      {"other_species", 'S', "another species"},
                                                      {"other_moves", 'M', "other moves"},
                                                      {"other_details", 'd', "other details"},
                                                      {"nothing", '.', "nothing"}}};

inline const SightName& name_of(Sight sight) { return kSights[static_cast<size_t>(sight)]; }

struct Census {
  std::array<uint64_t, kSights.size()> by_sight{};

  uint64_t total() const;
  uint64_t bad_eggs() const { return by_sight[0]; }
  uint64_t silent() const { return total() - bad_eggs(); }
};

inline constexpr unsigned kMostFlips = 3;

/// Every way to flip exactly `flips` stored bits.
Census census(const Stored& record, unsigned flips);

/// The same among some distinct bits only.
Census census(const Stored& record, unsigned flips, std::span<const size_t> bits);

struct SingleFlip {
  const Field* field;
  size_t field_bit;
  Sight sight;
};

/// By stored bit.
std::vector<SingleFlip> single_flips(const Stored& record);

}  // namespace badegg
