#pragma once

#include <functional>

#include "tools/formats/input.h"

namespace badegg::inline tool_laws {

/// Sets the money, and requires that the game then loads it. Nothing if the edit is refused.
std::optional<Bytes> with_money_set(const Input& input, const std::function<Bytes(const Bytes&)>& chip_of);

}  // namespace badegg::inline tool_laws
