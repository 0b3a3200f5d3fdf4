#pragma once

#include "codec/base/bytes.h"

namespace badegg {

/// The CRC-16 of Generations IV and V: polynomial 0x1021, most significant bit first, starting from 0xFFFF.
uint16_t crc16(ByteView bytes);

/// The same a byte at a time from a table, continuing from `crc`.
uint16_t crc16_bytewise(ByteView bytes, uint16_t crc = 0xFFFF);

}  // namespace badegg
