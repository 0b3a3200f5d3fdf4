#pragma once

#include "tools/recovery/copy.h"

namespace badegg {

/// Looks for the cheapest harm that explains each failing checksum, and takes it back if it is sure enough. `other` is
/// the other copy, which may be the newer or the older.
void mend(Copy& copy, const Copy& other);

}  // namespace badegg
