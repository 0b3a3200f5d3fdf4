#pragma once

#include "codec/game/game_access.h"

namespace badegg {

/// What a game's getter makes of a name, once it has checked the record.
Reading read_name(const AnyPlain& record, const AnyField& field, Game game);

}  // namespace badegg
