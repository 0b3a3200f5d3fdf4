#pragma once

#include "codec/save/slots.h"

namespace badegg::inline save {

enum class MemoryKind : uint8_t { raw, mgba_state, vba_state };

/// What an emulator's memory holds.
struct Dump {
  MemoryKind kind;
  Generation generation;
  std::optional<Game> game;            ///< Known where its addresses fit; the records in its slots then have a `where`.
  std::vector<LocatedRecord> records;  ///< By offset. Bad checksums show only in known slots.
};

/// Tells the inflated save states of mGBA and VisualBoyAdvance by their headers.
MemoryKind memory_kind(ByteView memory);

Dump read_memory(ByteView memory, const SaveOptions& options = {});

}  // namespace badegg::inline save
