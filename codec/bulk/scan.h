#pragma once

#include "codec/base/bytes.h"
#include "codec/base/generation.h"

namespace badegg {

/// The multiples of 4 at which memory holds a stored box record of Generation III, IV or V: one with a good checksum,
/// a real species, a real language and a sound header.
std::vector<size_t> scan_for_records(Generation generation, ByteView memory);

}  // namespace badegg
