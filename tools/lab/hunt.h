#pragma once

#include "tools/lab/faults.h"
#include "tools/lab/play.h"

/// What to change beforehand, and which steps to take, so that a record meets a goal.
namespace badegg {

struct Query {
  Setting setting;
  std::vector<std::string> wants;
  std::string fault = "none";          ///< It happens at least once.
  std::vector<std::string> actions{};  ///< Faults and steps that may happen too. Some steps need only their key.
  std::vector<std::string> vary{};     ///< Fields and groups, such as "evs". Moves bring their PP.
  size_t depth = 1;                    ///< The most faults and actions in one recipe.
  Stage progress = Stage::never;       ///< The latest words that a letter may have.
  size_t most_recipes = 5;
  /// Is told how many cases have been tried, now and then. The hunt ends when it returns false.
  std::function<bool(uint64_t tried)> goes_on = [](uint64_t /*tried*/) { return true; };
};

struct Recipe {
  AnyStored before;
  std::vector<Step> steps;
  AnyStored after;
  Playability play{};

  /// Of two flips: whether the game may read the record between them, whichever comes first.
  std::optional<bool> survives_read{};
};

struct Hunt {
  std::vector<Recipe> recipes;  ///< Those that play allows come first, then the shortest, earliest and simplest.
  bool is_impossible = false;   ///< No recipe exists, as opposed to none being found.
  std::string reason{};         ///< Why there is none, or how far the hunt looked.
};

/// Every recipe has been replayed through the game model.
Hunt hunt(const AnyStored& record, const Query& query);

}  // namespace badegg
