#pragma once

#include <functional>

#include "tools/conform/case_set.h"
#include "tools/conform/cases.h"

namespace badegg::conform {

/// The cases that every run asks, whatever its seed. Their numbers are what a list of known failures pins.
struct Plan {
  struct Stage {
    Cases cases;
    int ends_at_percent;  ///< Of a limited time, so that a slow adapter meets some cases of each stage.
  };

  std::vector<Stage> stages;
  CaseBlocks blocks;  ///< By these, another release finds the same cases in its own plan.
};

/// Without the stages of which nothing is wanted.
Plan make_plan(const std::function<bool(Verb, Generation)>& is_wanted);

/// Numbers the cases about one of the user's saves, by its name within their folder.
void number_own_cases(Cases& cases, std::string_view name);

}  // namespace badegg::conform
