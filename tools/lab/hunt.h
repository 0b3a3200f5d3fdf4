#pragma once

#include "tools/lab/mail.h"

/// What to change beforehand, so that a fault gives wanted values and no Bad Egg.
namespace badegg {

enum class Fault : uint8_t { both_ids, pid, ot_id, mail, flip1, flip2 };

inline constexpr std::array<std::string_view, 6> kFaultKeys = {"double", "pid", "ot-id", "mail", "flip1", "flip2"};

struct Query {
  Fault fault;
  std::vector<Assignment> wants;
  std::vector<const AnyField*> vary{};
  Game game = Game::frlg;  ///< Decides where mail lands.
  size_t most_recipes = 5;
};

/// The fields of names such as "evs" or "evs,moves". Moves bring their PP.
std::vector<const AnyField*> varied_fields(const Layout& layout, const std::vector<std::string>& names);

struct Recipe {
  AnyStored before;
  AnyStored after;
  Flips flips;
  std::vector<Phrase> phrases{};         ///< Of mail.
  std::vector<std::string> obstacles{};  ///< To doing this in play.

  /// Of two flips: whether the game may read the record between them, whichever comes first.
  std::optional<bool> survives_read{};
};

struct Hunt {
  std::vector<Recipe> recipes;  ///< Those that play allows come first, then those with the fewest changes.
  bool is_impossible = false;   ///< No recipe exists, as opposed to none being found.
  std::string reason{};         ///< Why there is none.
};

/// Every recipe has been replayed through the game model.
Hunt hunt(const AnyStored& record, const Query& query);

}  // namespace badegg
