#pragma once

#include "codec/save/save.h"
#include "tools/formats/json.h"

namespace badegg {

/// A list of `key`, `from` and `to`, with `where` for a record. The key "record" is a Pokémon that came or went.
Json changes_between(const Save& before, const Save& after);

/// Whether the party holds a Pokémon that is no Egg, as the games assume.
bool can_battle(const Save& save);

}  // namespace badegg
