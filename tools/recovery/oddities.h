#pragma once

#include "codec/save/slots.h"

namespace badegg::inline recovery {

/// What no checksum objects to, but play does not leave: an empty party, and the odd members of Generation II's lists.
/// A glitch may have made them on purpose, so none is damage.
std::vector<Finding> oddities_of(const Save& save);

}  // namespace badegg::inline recovery
