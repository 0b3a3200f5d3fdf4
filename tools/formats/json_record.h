#pragma once

#include "codec/save/slots.h"
#include "tools/formats/derived_keys.h"
#include "tools/formats/json.h"

namespace badegg {

/// Every stored bit.
Json fields_json(const AnyPlain& record);

/// What follows from them.
Json derived_json(const AnyPlain& record);

/// An element of a document's `records`. `as_file` makes `stored` of a Generation II list entry its whole .pk2 file.
Json record_json(const LocatedRecord& located, bool as_file = false);

/// Its members as text, each after a comma.
void append_record(std::string& text, const LocatedRecord& located, bool as_file = false);

/// Those that are about the stored bytes, by dotted name: the verdict, and what a game's read makes of them.
std::vector<std::pair<std::string_view, Derived>> stored_values(const AnyStored& record, bool as_file = false);

/// The record that a string spells in hex, stored or as a whole file. Nothing for any other value.
std::optional<AnyStored> record_from_hex(const Json& hex, std::optional<Generation> generation = std::nullopt);

/// The record that `fields` describes; what they leave out is zero. The inverse of `fields_json`.
AnyPlain record_from_json(Generation generation, const Json& fields);

/// The same for a slot of a save, where what they leave out stays as it is in `old`.
AnyPlain record_from_json(const Layout& slot, const std::optional<AnyPlain>& old, const Json& fields);

}  // namespace badegg
