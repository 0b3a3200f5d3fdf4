#pragma once

#include "tools/conform/glyphs.h"
#include "tools/conform/keys.h"
#include "tools/conform/protocol.h"

/// What a correct implementation may do otherwise than badegg. docs/conform.md lists the same for people.
namespace badegg::conform {

/// Whether `got`, which is not badegg's value for the key, is right too, or has no one right value.
bool may_read(const Facts& facts, const Key& key, std::string_view got);

Spelling spelling_in(const AnyPlain& record, const AnyField& field, std::string_view got);

/// The other values that `record` may show: after the game's read has marked it, or as zeros if it is zero-filled.
AnyPlain as_also_read(const AnyPlain& record);

/// The result of `set` with the copies that the game's own setter keeps in step.
AnyPlain as_also_set(const AnyPlain& result, std::string_view key);

/// Whether a name that was set to `asked` may come out as it is in `got`.
bool may_write_name(const AnyPlain& got, const AnyField& field, std::string_view asked);

/// The one plausible reading of bytes whose form is not given, if there is exactly one.
std::optional<AnyPlain> only_reading(const Layout& layout, ByteView bytes);

/// Why a request about a record has no one right answer. Empty if it has.
std::string why_unfair(const Request& request);

bool has_open_flag(const AnyPlain& record);

}  // namespace badegg::conform
