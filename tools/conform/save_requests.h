#pragma once

#include "tools/conform/protocol.h"
#include "tools/formats/input.h"

namespace badegg::conform {

/// Refuses a file that is no save.
Input opened_save(ByteView file, bool other_copy = false);

/// What `put`, `clear` or `edit` makes of a save. Refuses a slot, a key or a value that the save cannot take.
Save edited_save(Save save, const Request& request);

}  // namespace badegg::conform
