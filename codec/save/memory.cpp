#include "codec/save/memory.h"

#include "codec/record/model.h"
#include "codec/save/known_slots.h"
#include "codec/save/scan.h"

namespace badegg {
namespace {

/// VisualBoyAdvance writes values of odd sizes ahead of the memory, so there a record can lie at any offset.
std::vector<size_t> scan(int generation, ByteView memory, MemoryKind kind) {
  std::vector<size_t> found;
  for (size_t phase = 0; phase < (kind == MemoryKind::vba_state ? 4 : 1); ++phase) {
    for (const size_t offset : scan_for_records(generation, memory.subspan(phase))) found.push_back(phase + offset);
  }
  std::ranges::sort(found);
  return found;
}

Dump read_as(int generation, ByteView memory, MemoryKind kind, std::optional<Game> game) {
  const std::vector<size_t> found = scan(generation, memory, kind);
  const KnownSlots known = generation == 3 ? gba_slots(memory, kind, found, game) : ds_slots(memory, found, game);
  std::map<size_t, Placed> records;
  for (const auto& [offset, where] : known.slots) {
    const Layout& layout = record_layout(generation, where.area == Area::box ? Size::box : Size::party);
    if (offset + layout.bytes() > memory.size()) continue;
    const Stored record(layout, memory.subspan(offset));
    if (inspect(record).verdict != Verdict::empty) records.emplace(offset, Placed{record, where, offset});
  }
  for (const size_t offset : found) {
    records.emplace(offset,
                    Placed{{record_layout(generation, Size::box), memory.subspan(offset)}, std::nullopt, offset});
  }
  Dump dump = {kind, generation, known.game, {}};
  for (const auto& [offset, placed] : records) dump.records.push_back(placed);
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
  const std::optional<int> asked = options.asked_generation();
  if (asked == 2) return {kind, 2, std::nullopt, {}};
  if (asked || kind != MemoryKind::raw) return read_as(asked.value_or(3), memory, kind, options.game);
  // A DS can hold records of both, on their way through Pal Park.
  Dump gen4 = read_as(4, memory, kind, std::nullopt);
  if (gen4.game) return gen4;
  Dump gen3 = read_as(3, memory, kind, std::nullopt);
  return gen4.records.size() > gen3.records.size() ? gen4 : gen3;
}

}  // namespace badegg
