#pragma once

#include "codec/save/slots.h"
#include "properties/oracle/save.h"

/// Holds a loaded save to the oracle.
namespace badegg {

/// Options that name the layout, so that detection plays no part.
SaveOptions as_layout(const std::string& key);

/// The field that the oracle calls `name`. Requires that there is one.
const AnyField& field_for(const SaveLayout& layout, const std::string& name);

/// The records of a row as the game counts them, empty box slots included.
size_t count_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory);
std::vector<Bytes> row_in(const oracle::Map& map, const oracle::Row& row, const Bytes& memory);

SlotId slot_of(const oracle::Row& row, size_t index);

/// What the console would find on the cartridge, in `scratch` if that is not the file itself. Null for a Generation II
/// file that is too short to hold a save.
const Bytes* chip_of(const Bytes& file, size_t chip_size, Generation generation, Bytes& scratch);

/// Requires that the codec loads `file` just when the oracle loads `chip`, and then with the same data and records.
void require_loaded_alike(const std::string& key, ByteView file, const Bytes& chip);

/// Requires that the game loads the chip, and then has so much money.
void require_money_loads(const std::string& key, const Bytes& chip, uint32_t money);

}  // namespace badegg
