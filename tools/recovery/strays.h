#pragma once

#include "tools/recovery/format.h"

namespace badegg {

/// Generation III moves its sections round the chip, so one that has lost its footer may be taken for another. These
/// are the sound records that no copy then has in a slot.
std::vector<LocatedRecord> strays_in(ByteView chip, const Survey& survey);

}  // namespace badegg
