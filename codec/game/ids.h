#pragma once

#include <cstdint>

/// Values of a record's fields that the code has to know by name.
namespace badegg {

inline constexpr uint32_t kJapanese = 1, kEnglish = 2, kKorean = 8;                                     // language
inline constexpr uint32_t kEmerald = 3, kHeartGold = 7, kDiamond = 10, kPlatinum = 12, kGameCube = 15;  // origin_game
inline constexpr uint32_t kWhite = 20, kBlack = 21, kWhite2 = 22, kBlack2 = 23;
inline constexpr uint32_t kShedinja = 292;        // in the National Pokédex
inline constexpr uint32_t kPokeTransfer = 30001;  // met_location in V
inline constexpr uint32_t kPalPark = 55;          // met_location in IV

}  // namespace badegg
