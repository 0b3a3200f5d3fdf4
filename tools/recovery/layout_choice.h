#pragma once

#include "tools/recovery/format.h"

namespace badegg {

struct Choice {
  Survey survey;
  std::optional<Save> save;  ///< As the game of that layout sees the chip, if it sees a save at all.
};

/// The layout that the bytes speak for most. Nothing if none is likelier than that they are no save.
std::optional<Choice> choose_layout(ByteView image, SaveOptions options);

/// The options that leave `load_save` no guess to make.
SaveOptions options_for(const SaveLayout& layout, SaveOptions options = {});

}  // namespace badegg
