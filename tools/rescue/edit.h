#pragma once

#include "tools/formats/document.h"

namespace badegg {

/// The save with the documents of `text` written into it. Unless forced, refuses an edit that costs a Pokémon.
Save carefully_edited(const Input& target, std::string_view text, const std::optional<std::string>& slot, bool force,
                      Warnings& warnings);

}  // namespace badegg
