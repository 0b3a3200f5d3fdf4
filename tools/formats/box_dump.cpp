#include "tools/formats/box_dump.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"

namespace badegg {
namespace {

struct BoxShape {
  Generation generation;
  size_t slot_size;
  unsigned slots, boxes;
};

constexpr BoxShape kBoxShapes[] = {
    {II, 73, 20, 14}, {II, 63, 30, 9}, {III, 80, 30, 14}, {IV, 136, 30, 18}, {V, 136, 30, 24}};

/// Nothing for an empty slot. A Generation II slot is a .pk2, whose three bytes of list may be damaged too.
std::optional<AnyStored> record_in_slot(const BoxShape& shape, ByteView slot, const InputOptions& options) {
  if (shape.generation != II) {
    const AnyStored record = AnyStored::from(record_layout(shape.generation, Box), slot);
    return inspect(record).verdict != Verdict::empty ? std::optional(record) : std::nullopt;
  }
  if (slot[3] == 0) return std::nullopt;
  Bytes file = to_bytes(slot);
  file[0] = 1;
  file[2] = 0xFF;
  return read_record_file(file, "", options).value().record;
}

bool is_sound_slot(const std::optional<AnyStored>& record, ByteView slot) {
  if (!record) return true;
  return record->generation() == II ? slot[0] == 1 && slot[2] == 0xFF : checksum_ok(decrypt(*record));
}

/// Only the size tells the kind, and other files have that size too. So most slots must be sound, or the name PKHeX's.
std::optional<Dump> read_as_shape(const BoxShape& shape, ByteView file, bool is_named, const InputOptions& options) {
  Dump dump = {shape.generation, std::nullopt, true};
  const size_t slots = file.size() / shape.slot_size;
  size_t sound = 0;
  for (unsigned index = 0; index < slots; ++index) {
    const ByteView slot = file.subspan(index * shape.slot_size, shape.slot_size);
    const std::optional<AnyStored> record = record_in_slot(shape, slot, options);
    sound += is_sound_slot(record, slot) ? 1 : 0;
    const SlotId where = {Area::box, index / shape.slots + 1, index % shape.slots + 1};
    if (record) dump.records.push_back({*record, where, index * shape.slot_size});
  }
  const auto is_pokemon = [&](const LocatedRecord& located) {
    return is_legible(decrypt(located.record)) &&
           (shape.generation != II || is_sound_slot(located.record, file.subspan(*located.offset)));
  };
  const bool is_ours =
      dump.records.empty() ? shape.generation >= IV && !is_blank(file) : std::ranges::any_of(dump.records, is_pokemon);
  return is_named || (2 * sound > slots && is_ours) ? std::optional(dump) : std::nullopt;
}

}  // namespace

std::optional<Dump> read_box_dump(ByteView file, std::string_view name, const InputOptions& options) {
  const std::string_view base = name.substr(name.find_last_of("/\\") + 1);
  const bool is_named = (base.starts_with("boxdata") || base.starts_with("pcdata")) && extension_of(base) == ".bin";
  const std::optional<Generation> asked = options.asked_generation();
  for (const BoxShape& shape : kBoxShapes) {
    const size_t one_box = shape.slot_size * shape.slots;
    if ((file.size() != one_box && file.size() != one_box * shape.boxes) || (asked && asked != shape.generation))
      continue;
    std::optional<Dump> dump = read_as_shape(shape, file, is_named, options);
    if (dump && !asked && shape.generation == IV && file.size() == one_box && is_mostly_gen5(*dump)) continue;
    return dump;
  }
  return std::nullopt;
}

}  // namespace badegg
