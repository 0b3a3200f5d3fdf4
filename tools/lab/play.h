#pragma once

#include "tools/lab/goal.h"

/// What a player can do without cheating.
namespace badegg {

/// Moves the `varied` fields of `record` to values that play can give, as far as the `pinned` bits allow.
void bring_into_play(AnyPlain& record, const AnyPlain& original, const std::vector<const AnyField*>& varied,
                     const AnyPlain& pinned);

struct Playability {
  std::vector<std::string> obstacles{};
  std::vector<std::string> doubts{};  ///< What it rests on that is not known here.

  bool is_possible() const { return obstacles.empty() && doubts.empty(); }
};

/// Of making `before` out of `original`, and then taking the steps with whatever play forces between them. With
/// `flips_are_pomeg`, flips need that glitch and a slot in a box.
Playability playability_of(const AnyStored& original, const AnyStored& before, std::span<const Step> steps,
                           const Goal& goal, const Setting& setting, bool flips_are_pomeg);

}  // namespace badegg
