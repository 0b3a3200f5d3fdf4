#pragma once

#include <optional>

#include "codec/base/bytes.h"

namespace badegg {

struct FoundSave {
  ptrdiff_t offset;  ///< Negative if the file lacks the save's first bytes.
  Bytes image;
};

/// A whole save proves itself by its marks and its checksums, wherever in a file it lies. Nothing if the file has none
/// but at its very start.
std::optional<FoundSave> find_save(ByteView file);

}  // namespace badegg
