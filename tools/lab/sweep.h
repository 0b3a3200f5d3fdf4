#pragma once

#include "codec/save/slots.h"
#include "tools/lab/goal.h"

/// Glitzer Popping in Emerald. Each press of Up has the game read a party slot further from 255 down, and those slots
/// lie across the boxes. Where the read's checksum fails it sets three bits, in whatever is really there.
namespace badegg {

/// The boxes move in memory by 0 to 124 bytes, in steps of 4.
inline constexpr size_t kShifts = 32;
inline constexpr size_t kUsualPresses = 12, kMostPresses = 249;

/// Any more reach the memory before the boxes, which is taken to be zeros.
inline constexpr size_t kPressesWithinBoxes = 41;

/// The first slots of the PC, which are all that the presses reach.
using Boxes = std::vector<AnyStored>;

Boxes boxes_of(const Save& save);
SlotId box_slot(size_t index);

struct SlotFate {
  char letter;
  std::string_view key, words;
};

inline constexpr SlotFate kSlotFates[] = {
    {'*', "goal", "meets the goal"},       {'E', "egg", "becomes an Egg"},
    {'#', "bad_egg", "becomes a Bad Egg"}, {'x', "invisible", "becomes an invisible Bad Egg"},
    {'o', "changed", "changes otherwise"}, {'.', "nothing", "stays as it is"}};

struct Sweep {
  Boxes before;
  std::array<Boxes, kShifts> after;
  std::array<std::vector<const SlotFate*>, kShifts> fates;
  size_t first, end;           ///< The slots that any press reaches.
  std::vector<size_t> hits{};  ///< The shifts, in bytes, that change some slot so that it meets the goal.
};

/// `goal` may be null.
Sweep sweep(const Boxes& boxes, size_t presses, const Goal* goal);

struct Arrangement {
  Boxes boxes;
  bool is_best;  ///< False if there were too many to compare them all.
};

inline constexpr size_t kMostToArrange = 8;

/// Copies of these Pokémon in empty boxes, so that the most shifts meet the goal, and with the fewest copies for that.
Arrangement arrange(const std::vector<AnyStored>& pokemon, size_t presses, const Goal& goal);

/// A self-contained page.
std::string sweep_html(const Sweep& sweep, std::string_view title);

}  // namespace badegg
