#include "codec/save/memory.h"

#include "codec/bulk/scan.h"
#include "codec/game/game_access.h"
#include "codec/save/known_slots.h"

namespace badegg::inline save {
namespace {

/// VisualBoyAdvance writes values of odd sizes ahead of the memory, so there a record can lie at any offset.
std::vector<size_t> scan(Generation generation, ByteView memory, MemoryKind kind) {
  std::vector<size_t> found;
  for (size_t phase = 0; phase < (kind == MemoryKind::vba_state ? 4 : 1); ++phase) {
    for (const size_t offset : scan_for_records(generation, memory.subspan(phase))) found.push_back(phase + offset);
  }
  std::ranges::sort(found);
  return found;
}

Dump read_as(Generation generation, ByteView memory, MemoryKind kind, std::optional<Game> game) {
  const std::vector<size_t> found = scan(generation, memory, kind);
  KnownSlots known = generation == III ? gba_slots(memory, kind, found, game) : ds_slots(memory, found, game);
  std::ranges::sort(known.slots, {}, &std::pair<size_t, SlotId>::first);
  const Layout& box = record_layout(generation, Box);
  const Layout& party = record_layout(generation, Party);
  Dump dump = {kind, generation, known.game, {}};
  dump.records.reserve(found.size());
  auto next = found.begin();
  const auto take_strays_before = [&](size_t end) {
    for (; next != found.end() && *next < end; ++next)
      dump.records.push_back({AnyStored::within(box, memory, *next), std::nullopt, *next});
  };
  for (const auto& [offset, where] : known.slots) {
    const Layout& layout = where.area == Area::box ? box : party;
    if (offset + layout.bytes() > memory.size()) continue;
    take_strays_before(offset);
    const AnyStored record = AnyStored::within(layout, memory, offset);
    if (next != found.end() && *next == offset) {
      ++next;
    } else if (filled_with(record.bytes().first(box.bytes()), 0) || inspect(record).verdict == Verdict::empty) {
      continue;
    }
    dump.records.push_back({record, where, offset});
  }
  take_strays_before(memory.size());
  return dump;
}

}  // namespace

MemoryKind memory_kind(ByteView memory) {
  if (memory.size() >= kMgbaStateSize && load32(memory, 0) >> 8 == 0x010000) return MemoryKind::mgba_state;
  // A small version number, then the cartridge's title and code.
  const bool vba =
      memory.size() >= 0x48400 && load32(memory, 0) <= 32 && as_text(memory.subspan(4)).starts_with("POKEMON");
  return vba ? MemoryKind::vba_state : MemoryKind::raw;
}

Dump read_memory(ByteView memory, const SaveOptions& options) {
  const MemoryKind kind = memory_kind(memory);
  const std::optional<Generation> asked = options.asked_generation();
  if (asked == II) return {kind, II, std::nullopt, {}};
  if (asked || kind != MemoryKind::raw) return read_as(asked.value_or(III), memory, kind, options.game);
  // A DS can hold records of both, on their way through Pal Park.
  Dump gen4 = read_as(IV, memory, kind, std::nullopt);
  if (gen4.game) return gen4;
  Dump gen3 = read_as(III, memory, kind, std::nullopt);
  return gen4.records.size() > gen3.records.size() ? gen4 : gen3;
}

}  // namespace badegg::inline save
