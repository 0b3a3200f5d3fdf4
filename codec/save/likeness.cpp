#include "codec/save/likeness.h"

#include "codec/game/stats.h"

namespace badegg::inline save {

bool has_gen3_header(ByteView record) {
  if (load16(record, 0x12) == 0) return false;  // No language and no flag, as in most of a save.
  const auto header = AnyPlain::within(record_layout(III, Box), record, 0);
  const std::array usual = {!name_of(NameTable::language, III, get(header, "language")).empty(),
                            get(header, "flags.has_species") != 0 && get(header, "unused.flags") == 0,
                            get(header, "unused.markings") == 0, get(header, "unused.header") == 0};
  return std::ranges::count(usual, false) <= 1;
}

bool is_left_unencrypted(ByteView record) {
  constexpr uint32_t kPastAnyHack = 2048;
  const auto plain = AnyPlain::within(record_layout(III, Party), record, 0);
  const auto is_id = [&](FieldName field) { return get(plain, field) - 1 < kPastAnyHack; };
  return get(plain, "checksum") == 0 && is_id("species") && is_id("moves.0") && get(plain, "party.level") != 0;
}

bool looks_played(const AnyPlain& record) {
  return level_of(record) == get(record, "level") && get(record, "moves.0") != 0;
}

}  // namespace badegg::inline save
