#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace badegg {

enum class Area : uint8_t { party, box, daycare, opponent };

/// A slot, counted from 1: "party:1", "box:3:12", "daycare:2".
struct Where {
  Area area;
  unsigned box;  ///< 0 outside the boxes.
  unsigned slot;

  auto operator<=>(const Where&) const = default;
};

std::string to_string(const Where& where);
Where parse_where(std::string_view text);

}  // namespace badegg
