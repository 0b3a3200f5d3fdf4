#pragma once

#include "codec/save/slots.h"
#include "tools/text/finding.h"

namespace badegg {

/// What no checksum objects to, but play does not leave: an empty party, and the odd members of Generation II's lists.
/// A glitch may have made them on purpose, so none is damage.
std::vector<Finding> oddities_of(const Save& save);

}  // namespace badegg
