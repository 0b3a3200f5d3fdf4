#pragma once

#include "tools/recovery/copy.h"

namespace badegg {

/// The sum of Generation II is weak: flips cancel in it, and so can the changes of a save that was cut short. Where the
/// copies show that this may have happened, it vouches for nothing, and what was mended by it is taken back. `found`
/// are the copies before they were mended.
bool doubt_lucky_sums(const std::array<Copy, 2>& found, std::array<Copy, 2>& mended);

}  // namespace badegg
