#pragma once

#include "tools/recovery/copy.h"

/// Gaps in the lists of Generation II. No checksum covers its boxes, so there only what a list counts can be missed.
namespace badegg {

/// Adds those of the boxes, which the copies share, and makes each gap end with a record or a name.
void find_list_gaps(std::array<Copy, 2>& copies);

/// What cloning by a reset can leave in a list: a counted slot that holds only zeros.
bool is_bad_clone(const AnyStored& member);

}  // namespace badegg
