#include "codec/save/likeness.h"

#include "codec/record/stats.h"

namespace badegg {

bool has_gen3_header(ByteView record) {
  const Plain header(record_layout(3, Size::box), record);
  const std::array usual = {!name_of(Topic::language, 3, get(header, "language")).empty(),
                            get(header, "flags.has_species") != 0 && get(header, "unused.flags") == 0,
                            get(header, "unused.markings") == 0, get(header, "unused.header") == 0};
  return std::ranges::count(usual, false) <= 1;
}

bool is_left_unencrypted(ByteView record) {
  constexpr uint32_t kPastAnyHack = 2048;
  const Plain plain(record_layout(3, Size::party), record);
  const auto is_id = [&](std::string_view field) { return get(plain, field) - 1 < kPastAnyHack; };
  return get(plain, "checksum") == 0 && is_id("species") && is_id("moves.0") && get(plain, "party.level") != 0;
}

bool looks_played(const Plain& record) {
  return level_of(record) == get(record, "level") && get(record, "moves.0") != 0;
}

}  // namespace badegg
