#pragma once

#include "codec/game/record.h"

/// What a player can prepare without cheating.
namespace badegg {

/// Whether play can give the field its present value.
bool can_hold(const AnyPlain& record, const AnyField& field);

/// Moves the `varied` fields of `record` to values that play can give, as far as the `pinned` bits allow.
void bring_into_play(AnyPlain& record, const AnyPlain& original, const std::vector<const AnyField*>& varied,
                     const AnyPlain& pinned);

/// What stands in the way of making `record` out of `original` in play.
std::vector<std::string> obstacles_to(const AnyPlain& record, const AnyPlain& original);

}  // namespace badegg
