#pragma once

#include <functional>

#include "properties/oracle/save.h"
#include "tools/io/input.h"

/// Holds a loaded save to the oracle.
namespace badegg {

/// Options that name the layout, so that detection plays no part.
SaveOptions as_layout(const std::string& key);

/// The records of a row as the game counts them, empty box slots included.
std::vector<Bytes> row_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory);

Where slot_of(const oracle::Row& row, size_t index);

/// Requires that the codec loads `file` just when the oracle loads `chip`, and then with the same data and records.
void require_loaded_alike(const std::string& key, ByteView file, const Bytes& chip);

/// Sets the money, and requires that the game then loads it. Nothing if the edit is refused.
std::optional<Bytes> with_money_set(const Input& input, const std::function<Bytes(const Bytes&)>& chip_of);

}  // namespace badegg
