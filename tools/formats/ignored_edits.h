#pragma once

#include <optional>

#include "codec/game/record.h"
#include "tools/formats/json.h"

namespace badegg {

/// A sentence for each edit to a document's record that is not under `fields`, and so has no effect. `written` is what
/// the fields came to, and `replaced` what its slot held. What decode printed is no edit, however stale it is now.
std::vector<std::string> ignored_edits(const Json& record, const AnyStored& written,
                                       const std::optional<AnyStored>& replaced = std::nullopt);

}  // namespace badegg
