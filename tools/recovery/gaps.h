#pragma once

#include "tools/recovery/format.h"

namespace badegg::inline recovery {

/// Adds to each copy's gaps what has been erased, zeroed, overwritten or cut off where no checksum holds.
void find_gaps(Survey& survey);

/// What cloning by a reset can leave in a Generation II list: a counted slot that holds only zeros.
bool is_bad_clone(const AnyStored& member);

}  // namespace badegg::inline recovery
