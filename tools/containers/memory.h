#pragma once

#include "codec/save/slots.h"

namespace badegg {

inline constexpr size_t kAdvanceWorkRam = 0x40000, kAdvanceFastRam = 0x8000;

/// Where an emulator's save state keeps the console's memory.
struct MemoryMap {
  enum class Console : uint8_t { game_boy, advance, ds };

  Console console;
  size_t at, size;     ///< Of the work RAM.
  size_t fast_at = 0;  ///< The Game Boy Advance also has a small, fast one.
  std::string code{};  ///< The cartridge's, such as "BPEE".
  size_t leeway = 0;   ///< Both may lie up to this much later.
};

/// What an emulator's memory holds.
struct Dump {
  Generation generation;
  std::optional<Game> game{};            ///< By the cartridge's code, or by whose addresses fit.
  bool has_slots = false;                ///< The game's addresses fit, so the records in its slots have a `where`.
  std::vector<LocatedRecord> records{};  ///< By offset. Bad checksums show only in known slots.
  std::vector<SlotId> caught_open{};     ///< The game was reading these. They are listed as it was about to leave them.
};

/// Of records that may be of Generation IV or V, whether most have the origin of V.
bool is_mostly_gen5(const Dump& dump);

/// Without a map, the file is a raw dump, and its size tells what lies where.
Dump read_memory(ByteView file, const SaveOptions& options = {}, const std::optional<MemoryMap>& map = std::nullopt);

}  // namespace badegg
