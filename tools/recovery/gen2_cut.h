#pragma once

#include "tools/recovery/copy.h"

namespace badegg {

/// Finishes or gives up what a power cut may have left half written in a save of Generation II, and leaves the boxes to
/// `newest` alone.
void settle_gen2_cut(Copy& newest, Copy& older);

}  // namespace badegg
