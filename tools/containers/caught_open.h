#pragma once

#include <optional>

#include "codec/game/record.h"

namespace badegg {

/// A getter decrypts a record where it lies, and sets no flag meanwhile. If a save state has stopped the game there,
/// this is the record as the getter would have left it. Nothing if the checksum does not bear that out.
std::optional<AnyStored> finish_access(const AnyStored& record);

}  // namespace badegg
