#pragma once

#include "codec/base/bytes.h"

/// No$GBA's way to pack a save.
namespace badegg {

/// Takes the runs off the front of `rest`, and gives at most `room` bytes.
Bytes unpack_runs(ByteView& rest, size_t room);
Bytes pack_runs(ByteView image);

}  // namespace badegg
