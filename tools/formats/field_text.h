#pragma once

#include "codec/game/record.h"
#include "codec/game/tables.h"
#include "tools/text/field_words.h"

/// Fields and values as people type them, and the words for blocks.
namespace badegg {

/// Refuses Generation II, whose records have no checksum and so no Bad Eggs.
void require_checksum(const AnyStored& record);

/// A field by its JSON path. "item" stands for "held_item".
const AnyField& field_named(const Layout& layout, std::string_view name);

/// The field, or every member of the group, of that name.
std::vector<const AnyField*> fields_named(const Layout& layout, std::string_view name);

/// A number, true or false, or an English name, as the bits that the field holds.
uint32_t parse_value(Generation generation, const AnyField& field, std::string_view text);

struct Assignment {
  const AnyField* field;
  Value value;
};

/// "species=151", "species=Mew", "is_egg=true", "nickname=EGG".
Assignment parse_assignment(const Layout& layout, std::string_view text);

/// "GEMA" or "BCDA".
std::string order_text(Generation generation, uint32_t pid);

/// "the misc block" or "block C".
std::string block_text(Generation generation, size_t block);

}  // namespace badegg
