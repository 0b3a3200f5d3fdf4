#pragma once

#include "codec/game/record.h"

/// Whether bytes that no checksum vouches for look like a record.
namespace badegg::inline save {

/// Generation III leaves its header unencrypted. One part of it may be damaged.
bool has_gen3_header(ByteView record);

/// A Generation III party record as some ROM hacks keep it: in plain form, with no checksum.
bool is_left_unencrypted(ByteView record);

/// Generation II: a real species, with a move, at the level that its experience gives.
bool looks_played(const AnyPlain& record);

}  // namespace badegg::inline save
