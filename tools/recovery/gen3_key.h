#pragma once

#include "tools/recovery/copy.h"

namespace badegg {

/// The contents of `donor`, fit to be mixed with those of `copy`. Emerald, FireRed and LeafGreen encrypt the money, the
/// bag and the like under a key that differs from one save to the next.
Bytes rekeyed(const Copy& donor, const Copy& copy);

}  // namespace badegg
