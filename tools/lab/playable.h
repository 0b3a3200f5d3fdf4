#pragma once

#include "codec/record/record.h"

/// What a player can prepare without cheating. Which species learns which move is not known here.
namespace badegg {

inline constexpr uint32_t kMostEffort = 510;

uint32_t total_effort(const Plain& record);

/// Whether play can give the field its present value.
bool can_hold(const Plain& record, const Field& field);

/// Moves the `varied` fields of `record` to values that play can give, as far as the `pinned` bits allow.
void bring_into_play(Plain& record, const Plain& original, const std::vector<const Field*>& varied,
                     const Plain& pinned);

/// What stands in the way of making `record` out of `original` in play.
std::vector<std::string> obstacles_to(const Plain& record, const Plain& original);

}  // namespace badegg
