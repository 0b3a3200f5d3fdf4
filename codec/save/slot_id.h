#pragma once

#include <compare>
#include <cstdint>
#include <string>

#include "codec/base/generation.h"

namespace badegg {

enum class Area : uint8_t { party, box, daycare, battle_box, fused, opponent, gts, walker, pal_park, global_link };

/// The size of the records that lie there.
Size size_in(Area area, Generation generation);

/// The games leave these full of zeros, where the others hold their empty record.
constexpr bool is_zero_until_used(Area area) { return area > Area::daycare; }

/// A slot, counted from 1: "party:1", "box:3:12", "daycare:2".
struct SlotId {
  Area area;
  unsigned box;  ///< 0 outside the boxes.
  unsigned slot;

  auto operator<=>(const SlotId&) const = default;
};

std::string to_string(const SlotId& where);
SlotId parse_slot_id(std::string_view text);

}  // namespace badegg
