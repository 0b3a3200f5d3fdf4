#include "tools/diagnosis/remains.h"

#include <numeric>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

bool is_nearly_empty(const AnyStored& record) {
  constexpr size_t kFewBytes = 8;
  const ByteView bytes = record.bytes().first(record_layout(record.generation(), Box).bytes());
  const AnyStored empty = empty_slot(record.layout());
  const auto is_nearly = [&](uint8_t fill) { return std::ranges::count(bytes, fill) + kFewBytes >= bytes.size(); };
  return is_nearly(0) || is_nearly(0xFF) ||
         std::inner_product(bytes.begin(), bytes.end(), empty.bytes().begin(), size_t{0}, std::plus(),
                            std::not_equal_to()) <= kFewBytes;
}

}  // namespace

Remains remains_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  const bool adds_up = record.generation() != II && checksum_ok(plain);
  if (adds_up && species_of(plain) != nullptr) return Remains::pokemon;
  // A flipped bit of the PID can shuffle zeros into the place of the species, and leave the checksum right.
  const bool is_cleared = adds_up && plain.get("species") == 0 && std::popcount(plain.get("pid")) <= 1;
  if (is_cleared || is_nearly_empty(record)) return Remains::nothing;
  const bool has_header = record.generation() == III && has_gen3_header(record.bytes());
  return adds_up || has_header || is_legible(plain) ? Remains::pokemon : Remains::noise;
}

bool is_sound(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  return !has_bad_egg_flag(record) && checksum_ok(plain) && plain.get("species") != 0;
}

bool is_damaged(const AnyStored& record) { return has_bad_egg_flag(record) || !checksum_ok(decrypt(record)); }

bool has_gen3_header(ByteView record) {
  if (load16(record, 0x12) == 0) return false;  // No language and no flag, as in most of a save.
  const auto header = AnyPlain::within(record_layout(III, Box), record, 0);
  const std::array usual = {!name_of(NameTable::language, III, header.get("language")).empty(),
                            header.get("flags.has_species") != 0 && header.get("unused.flags") == 0,
                            header.get("unused.markings") == 0, header.get("unused.header") == 0};
  return std::ranges::count(usual, false) <= 1;
}

bool is_left_unencrypted(ByteView record) {
  constexpr uint32_t kPastAnyHack = 2048;
  const auto plain = AnyPlain::within(record_layout(III, Party), record, 0);
  const auto is_id = [&](FieldName field) { return plain.get(field) - 1 < kPastAnyHack; };
  return plain.get("checksum") == 0 && is_id("species") && is_id("moves.0") && plain.get("party.level") != 0;
}

std::string mention_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  if (is_sound(record)) return title_of(record);
  if (is_legible(plain)) return "the damaged " + title_of(record);
  if (record.generation() == III && has_gen3_header(record.bytes()))
    return "what is left of \"" + printable(plain.get_text("nickname")) + "\"";
  return "what is left of the record";
}

}  // namespace badegg
