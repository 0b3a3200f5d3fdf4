#pragma once

#include "codec/record/record.h"

namespace badegg {

/// How many things about a record could not come from play. 0 for a real one, and around ten for noise.
int count_oddities(const Plain& record);

}  // namespace badegg
