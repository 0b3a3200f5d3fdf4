#pragma once

#include "tools/conform/cases.h"

/// Saves that a game would load, each unusual in one way.
namespace badegg::conform {

struct SaveVariant {
  std::string_view name;
  std::string_view applies_to;  ///< Kinds and layouts, with spaces between.
  std::string_view cause;       ///< What to blame when only this variant fails; empty if the failure speaks for itself.
  void (*bring_about)(Choices& choices, Bytes& file);
  Latitude latitude = Latitude::none;
  std::string_view extension = ".sav";
};

/// The first leaves a save as it is.
const std::vector<SaveVariant>& save_variants();

}  // namespace badegg::conform
