#pragma once

#include "codec/save/slots.h"
#include "properties/oracle/save.h"

/// Holds a loaded save to the oracle.
namespace badegg::inline codec_laws {

/// Options that name the layout, so that detection plays no part.
SaveOptions as_layout(const std::string& key);

/// The field that the oracle calls `name`. Requires that there is one.
const AnyField& field_for(const SaveLayout& layout, const std::string& name);

/// The records of a row as the game counts them, empty box slots included.
size_t count_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory);
std::vector<Bytes> row_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory);

SlotId slot_of(const oracle::Row& row, size_t index);

/// Requires that the codec loads `file` just when the oracle loads `chip`, and then with the same data and records.
void require_loaded_alike(const std::string& key, ByteView file, const Bytes& chip);

}  // namespace badegg::inline codec_laws
