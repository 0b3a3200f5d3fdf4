#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

/// What each thing that can happen to a save costs, in bits: minus log2 of how often it happens. The cheapest account
/// of a chip is the likeliest. The figures are estimates, model-labelled; docs/recovery.md has how they fare.
namespace badegg::price {

// Harm.
inline constexpr double kFlip = 10;        ///< Of one given bit of a footer, a count or the play time.
inline constexpr double kAnyFlip = 4;      ///< Somewhere in a part. Saying where costs the rest.
inline constexpr double kUnseenFlip = 12;  ///< Of a given weight in a sum, where nothing else shows it.
inline constexpr double kFieldHit = 7;     ///< Damage that a part or a record has lies in its play time or experience.
inline constexpr double kChecksumFlip = 13;
inline constexpr double kStretch = 8;      ///< Some bytes were written over. Saying where costs the rest.
inline constexpr double kBlank = 4;        ///< A footer was erased or zeroed.
inline constexpr double kNoise = 24;       ///< A footer, a counter or the head of a list was written over.
inline constexpr double kUnexplained = 3;  ///< A checksum fails for a cause that no search finds.
inline constexpr double kTorn = 8;         ///< The power failed during the save.
inline constexpr double kHiddenMove =
    4;                               ///< Against a release: it moved to where a hidden power cut left it unwritten.
inline constexpr double kLuck = 16;  ///< A checksum holds by chance.

// What the game seldom or never does.
inline constexpr double kLongSitting = 6;  ///< Over three hours between saves, and twice this for over a day.
inline constexpr double kTimeBack = 18;
inline constexpr double kSetback = 14;   ///< A Pokémon loses experience, or is cloned.
inline constexpr double kDeparture = 3;  ///< One leaves the party, and is in no box.
inline constexpr double kEdited = 14;    ///< An editor changed one copy, and not its counter or its play time.
inline constexpr double kOutOfTurn = 6;  ///< Counters or sections are not where the save before would put them.
inline constexpr double kMisfit = 20;    ///< A list counts an empty slot, or leaves out a full one.

// What speaks for a layout: how rarely other bytes look like this.
inline constexpr double kPokemon = 16;   ///< A sound one, in a slot.
inline constexpr double kEmptySlot = 8;  ///< Of Generation IV or V, which encrypts it.
inline constexpr double kName = 2;
inline constexpr double kMarkByte = 7;
inline constexpr double kSave = 30;  ///< That a file is a wrecked save at all.

// ROM hacks.
inline constexpr double kHack = 20;          ///< That a save is a ROM hack's.
inline constexpr double kLuckySector = 14;   ///< Damage to a sector leaves its sum right over another length.
inline constexpr double kGlitch = 5;         ///< Each species that only a glitch gives, unless a guide uses it.
inline constexpr double kPlaceholder = 8;    ///< One of 252-276, which do nothing for a glitcher.
inline constexpr double kOldSpecies = 0.15;  ///< Each Pokémon in a hack that the retail game has too.

/// Histories this far behind the best are candidates too.
inline constexpr double kNearTie = 8;

/// Of finding one word where another was written.
inline double between(uint32_t written, uint32_t found) {
  return std::min(kFlip * std::popcount(written ^ found), kNoise);
}

inline double sitting(uint32_t seconds) {
  return (seconds > 3 * 3600 ? kLongSitting : 0) + (seconds > 24 * 3600 ? kLongSitting : 0);
}

/// One editor explains any number of setbacks, and is likelier the more Pokémon have come and gone.
inline double setbacks(size_t count, size_t comings_and_goings) {
  return std::max(kSetback + std::min(std::log2(count), 2.0) - static_cast<double>(comings_and_goings) / 3, 4.0);
}

inline double weight(double bits) { return std::exp2(-bits); }

}  // namespace badegg::price
