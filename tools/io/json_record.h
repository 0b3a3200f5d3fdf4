#pragma once

#include "codec/save/shelves.h"
#include "tools/io/json.h"

namespace badegg {

/// Every stored bit.
Json fields_json(const Plain& record);

/// What follows from them.
Json derived_json(const Plain& record);

/// An element of a document's `records`. `as_file` makes `stored` of a Generation II list entry its whole .pk2 file.
Json record_json(const Placed& placed, bool as_file = false);

/// The record that a string spells in hex, stored or as a whole file. Nothing for any other value.
std::optional<Stored> record_from_hex(const Json& hex);

/// The record that `fields` describes; what they leave out is zero. The inverse of `fields_json`.
Plain record_from_json(int generation, const Json& fields);

/// The same for a slot of a save, where what they leave out stays as it is in `old`.
Plain record_from_json(const Layout& slot, const std::optional<Plain>& old, const Json& fields);

}  // namespace badegg
