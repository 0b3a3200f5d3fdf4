#pragma once

#include "tools/conform/cases.h"

/// Saves that a game would load, each unusual in one way.
namespace badegg::conform {

struct SaveState {
  std::string_view name;
  std::string_view applies_to;  ///< Kinds and layouts, with spaces between.
  std::string_view cause;       ///< What to blame when only this state fails; empty if the failure speaks for itself.
  void (*bring_about)(Choices& choices, Bytes& file);
  Latitude latitude = Latitude::none;
  std::string_view extension = ".sav";
};

/// The first leaves a save as it is.
const std::vector<SaveState>& save_states();

/// A sound save that a careful reader takes for a played one.
Bytes ordinary_save(Choices& choices, std::string_view layout_key);

}  // namespace badegg::conform
