#pragma once

#include <cstdint>

/// Values of a record's fields that the code has to know by name.
namespace badegg::inline game {

inline constexpr uint32_t kJapanese = 1, kEnglish = 2, kKorean = 8;                     // language
inline constexpr uint32_t kEmerald = 3, kDiamond = 10, kPlatinum = 12, kGameCube = 15;  // origin_game
inline constexpr uint32_t kPalPark = 55;                                                // met_location in IV

}  // namespace badegg::inline game
