#pragma once

#include "codec/record/bytes.h"

namespace badegg {

/// The multiples of 4 at which memory holds a stored box record of Generation III or IV: one with a good checksum,
/// a real species, a real language and a sound header.
std::vector<size_t> scan_for_records(int generation, ByteView memory);

}  // namespace badegg
