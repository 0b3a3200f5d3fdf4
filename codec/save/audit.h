#pragma once

#include "codec/save/slots.h"

namespace badegg {

struct Audit {
  size_t records = 0;  ///< Slots that are not empty, Bad Eggs included.
  std::vector<LocatedRecord> bad_eggs;
};

Audit audit(const std::vector<LocatedRecord>& records);

/// The same as auditing `records_of(save)`, but the boxes go through the bulk kernel.
Audit audit(const Save& save);

}  // namespace badegg
