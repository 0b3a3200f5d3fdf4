#pragma once

#include "codec/game/simulation.h"
#include "tools/formats/json.h"

/// Steps as people type them, and the game's answers as JSON.
namespace badegg {

/// `flip:BIT`, `flip:KEY:BIT`, `read:KEY`, `write:KEY=VALUE`, `open` or `close`. A field's bit is found where it lies
/// in `record`.
Step parse_step(const AnyStored& record, std::string_view text);

/// `done` and `answer`, and where they apply `answer_bytes` and `answer_leafgreen`.
Json answer_json(const Step& step, const GameAnswer& answer);

}  // namespace badegg
