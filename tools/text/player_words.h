#pragma once

#include "codec/game/record.h"

/// Fields and their values as the game's own screens name them. All are safe to print.
namespace badegg {

/// "second move", "Attack EVs". Empty for what no player can see.
std::string title_for_players(const AnyField& field);

/// "Slam", "yes", "252".
std::string value_for_players(const AnyPlain& record, const AnyField& field);

/// The fields that a player would find changed. Those that only mark a Bad Egg are not among them.
std::vector<const AnyField*> changes_for_players(const AnyPlain& found, const AnyPlain& mended);

/// "second move: Slam, not Wing Attack".
std::string difference_for_players(const AnyPlain& found, const AnyPlain& mended);

}  // namespace badegg
