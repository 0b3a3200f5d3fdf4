#pragma once

#include "codec/game/record.h"

/// Records, fields and values as people read them. All are safe to print.
namespace badegg {

/// `Slaking "SLAKING"`.
std::string title_of(const AnyStored& record);

/// "151 (Mew)", "0x751F1BCB", or a name in quotes.
std::string value_text(Generation generation, const AnyField& field, const Value& value);
std::string value_text(const AnyPlain& record, const AnyField& field);

/// The fields that differ, the checksum apart.
std::vector<const AnyField*> changed_fields(const AnyPlain& before, const AnyPlain& after);
/// "evs.hp 4 -> 151".
std::string change_text(const AnyPlain& before, const AnyPlain& after, const AnyField& field);

/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& parts);
/// "97%", rounded down.
std::string percent(double probability);

}  // namespace badegg
