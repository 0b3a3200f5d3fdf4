#pragma once

#include "codec/base/bytes.h"

namespace badegg {

/// Refuses by name what people may take for a save, a state or a record of ours, but is not one or cannot be read.
/// A save can begin with any bytes, so it must have had its turn.
void refuse_foreign_file(ByteView file);

/// The same for other games' records, which have only their size to tell them.
void refuse_foreign_record(size_t size);

}  // namespace badegg
