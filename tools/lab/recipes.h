#pragma once

#include <map>

#include "tools/lab/moves.h"
#include "tools/lab/problem.h"

namespace badegg {

/// A record, and the steps that led to it from the start of a hunt.
struct Trail {
  Simulation simulation;
  std::vector<Step> steps{};
};

/// Replays what a hunt comes up with, and keeps the best that meet the goal.
class Recipes {
 public:
  Recipes(const AnyStored& start, const Query& query, const Moves& moves)
      : start_(start), query_(query), moves_(moves) {}

  /// `prepared` is the record at the end of the trail, as the rest of the steps need it.
  Findings judge(const Trail& trail, const AnyPlain& prepared, const std::vector<Step>& rest);

  /// Nothing if the game has no such step for the record, or none that is known.
  std::optional<Simulation> after(Simulation simulation, std::span<const Step> steps);

  size_t size() const { return best_.size(); }
  size_t playable() const;
  bool has_met_the_unknown() const { return has_met_the_unknown_; }
  std::vector<Recipe> best() const;

 private:
  /// Obstacles, steps, the latest word, what there is to prepare and write, and the fields that change.
  using Cost = std::array<size_t, 5>;

  Findings judge(const AnyStored& before, const std::vector<Step>& steps);
  Cost cost_of(const Recipe& recipe) const;

  const AnyStored& start_;
  const Query& query_;
  const Moves& moves_;
  std::multimap<Cost, Recipe> best_;
  bool has_met_the_unknown_ = false;
};

}  // namespace badegg
