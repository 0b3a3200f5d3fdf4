#pragma once

#include "codec/game/layout.h"
#include "properties/oracle/oracle.h"

namespace badegg {

/// A number as the oracle has it, and the codec's field of that name.
struct Counterpart {
  const oracle::Number* number;
  const AnyField* field;
};

/// For every number of the layout's record. Requires that the codec has each, no others, and the names in their places.
const std::vector<Counterpart>& counterparts_in(const Layout& layout);

}  // namespace badegg
