#pragma once

#include "codec/record/record.h"
#include "codec/record/tables.h"

/// Fields and values as people type and read them.
namespace badegg {

/// Refuses Generation II, whose records have no checksum and so no Bad Eggs.
void require_checksum(const Stored& record);

/// A field by its JSON path. "item" stands for "held_item".
const Field& field_named(const Layout& layout, std::string_view name);

/// The field, or every member of the group, of that name.
std::vector<const Field*> fields_named(const Layout& layout, std::string_view name);

/// The table that names the field's values, if any does.
std::optional<Topic> topic_of(const Field& field);

struct Assignment {
  const Field* field;
  Value value;
};

/// "species=151", "species=Mew", "is_egg=true", "nickname=EGG".
Assignment parse_assignment(const Layout& layout, std::string_view text);

/// "151 (Mew)", "0x751F1BCB", or a name in quotes. Safe to print.
std::string value_text(int generation, const Field& field, const Value& value);
std::string value_text(const Plain& record, const Field& field);

/// The fields that differ, the checksum apart.
std::vector<const Field*> changed_fields(const Plain& before, const Plain& after);

/// "evs.hp 4 -> 151".
std::string change_text(const Plain& before, const Plain& after, const Field& field);

/// "GEMA" or "BCDA".
std::string order_text(int generation, uint32_t pid);

/// "the misc block" or "block C".
std::string block_text(int generation, size_t block);

/// "a", "a and b", "a, b and c".
std::string listed(const std::vector<std::string>& parts);

}  // namespace badegg
