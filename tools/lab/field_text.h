#pragma once

#include "codec/game/record.h"
#include "codec/game/tables.h"

/// Fields and values as people type and read them.
namespace badegg::inline lab {

/// Refuses Generation II, whose records have no checksum and so no Bad Eggs.
void require_checksum(const AnyStored& record);

/// A field by its JSON path. "item" stands for "held_item".
const AnyField& field_named(const Layout& layout, std::string_view name);

/// The field, or every member of the group, of that name.
std::vector<const AnyField*> fields_named(const Layout& layout, std::string_view name);

struct Assignment {
  const AnyField* field;
  Value value;
};

/// "species=151", "species=Mew", "is_egg=true", "nickname=EGG".
Assignment parse_assignment(const Layout& layout, std::string_view text);

/// "151 (Mew)", "0x751F1BCB", or a name in quotes. Safe to print.
std::string value_text(Generation generation, const AnyField& field, const Value& value);
std::string value_text(const AnyPlain& record, const AnyField& field);

/// The fields that differ, the checksum apart.
std::vector<const AnyField*> changed_fields(const AnyPlain& before, const AnyPlain& after);

/// "evs.hp 4 -> 151".
std::string change_text(const AnyPlain& before, const AnyPlain& after, const AnyField& field);

/// "GEMA" or "BCDA".
std::string order_text(Generation generation, uint32_t pid);

/// "the misc block" or "block C".
std::string block_text(Generation generation, size_t block);

/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& parts);

}  // namespace badegg::inline lab
