#include "codec/save/slot_id.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "codec/game/error.h"
#include "codec/game/text.h"

namespace badegg {
namespace {

constexpr std::array<std::string_view, 10> kAreaNames = {"party",    "box", "daycare",    "battlebox", "fused",
                                                         "opponent", "gts", "pokewalker", "palpark",   "globallink"};

unsigned positive_or_zero(std::string_view text) {
  unsigned value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? value : 0;
}

}  // namespace

Size size_in(Area area, Generation generation) {
  return area == Area::box || area == Area::battle_box || (area == Area::daycare && generation != V) ? Box : Party;
}

std::string to_string(const SlotId& where) {
  std::string text(kAreaNames[static_cast<size_t>(where.area)]);
  if (where.area == Area::box) text += ":" + std::to_string(where.box);
  return text + ":" + std::to_string(where.slot);
}

SlotId parse_slot_id(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ':');
  const auto name = std::ranges::find(kAreaNames, parts[0]);
  const bool is_box = parts[0] == "box";
  if (name != kAreaNames.end() && parts.size() == (is_box ? 3 : 2)) {
    const SlotId where = {static_cast<Area>(name - kAreaNames.begin()), is_box ? positive_or_zero(parts[1]) : 0,
                          positive_or_zero(parts.back())};
    if (where.slot != 0 && (where.box != 0) == is_box) return where;
  }
  reject({.code = Reason::bad_slot_id, .text = std::string(text)});
}

}  // namespace badegg
