#pragma once

#include "tools/lab/flips.h"

/// Maps of a record's single flips, in stored order.
namespace badegg {

/// The fields that some neighbouring bits belong to, with a group named once: "species, held_item, ivs".
std::string fields_label(std::span<const SingleFlip> flips);

/// A page that needs no other file and runs no script. `title` is text, not markup.
std::string flip_map_html(const AnyStored& record, std::string_view title);

}  // namespace badegg
