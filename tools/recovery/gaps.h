#pragma once

#include "tools/recovery/format.h"

namespace badegg {

/// Adds to each copy's gaps what has been erased, zeroed, overwritten or cut off where no checksum holds.
void find_gaps(Survey& survey);

}  // namespace badegg
