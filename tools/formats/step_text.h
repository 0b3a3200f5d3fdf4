#pragma once

#include "codec/game/simulation.h"
#include "tools/formats/json.h"

/// Steps as people type them, and the game's answers as JSON.
namespace badegg {

/// In decimal or after 0x. A refusal calls it `what`.
uint64_t parse_up_to(uint64_t most, std::string_view text, const std::string& what);

/// "day-care:STEPS", and the same for the whole table.
std::string usage_of(const StepKind& kind);
std::string usage_of_steps();

/// By the key that a step begins with.
std::optional<Action> action_of(std::string_view step);

/// The bit of `flip:KEY:BIT` is found where it lies in `record`.
Step parse_step(const AnyStored& record, std::string_view text);

/// `done` and `answer`, and where they apply `answer_bytes` and `answer_leafgreen`.
Json answer_json(const Step& step, const GameAnswer& answer);

}  // namespace badegg
