#pragma once

#include <algorithm>

#include "badegg/field.hpp"

namespace badegg {

/// The name of one of a save's data fields, checked while compiling.
class DataName {
 public:
  /// Those that code asks for by name. A test holds them to the layouts, which are built at run time.
  static constexpr std::string_view kAll[] = {
      "trainer.name",     "trainer.tid",     "trainer.sid",       "trainer.coins",   "play_time.seconds",
      "box_names.0",      "trainer.money",   "trainer.gender",    "trainer.palette", "trainer.language",
      "trainer.game",     "play_time.hours", "play_time.minutes", "current_box",     "lucky_number",
      "names.red",        "wallpapers.0",    "day_care.steps.0",  "pokedex.owned",   "unown.letters.0",
      "unown.first_seen", "open_boxes"};

  consteval DataName(const char* name) : text(name) {
    if (std::ranges::count(kAll, text) == 0) this_record_has_no_field_of_that_name();
  }

  std::string_view text;
};

}  // namespace badegg
