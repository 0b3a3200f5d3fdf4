#include "tools/lab/identity.h"

#include <numeric>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/likeness.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
namespace {

constexpr size_t kFewBytes = 8;

ByteView box_part(const AnyStored& record) {
  return record.bytes().first(record_layout(record.generation(), Box).bytes());
}

size_t bytes_apart(ByteView a, ByteView b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), size_t{0}, std::plus(), std::not_equal_to());
}

bool is_nearly_empty(const AnyStored& record) {
  const ByteView bytes = box_part(record);
  const auto is_nearly = [&](uint8_t fill) { return std::ranges::count(bytes, fill) + kFewBytes >= bytes.size(); };
  return is_nearly(0) || is_nearly(0xFF) || bytes_apart(bytes, empty_slot(record.layout()).bytes()) <= kFewBytes;
}

bool has_same_ids(const AnyStored& a, const AnyStored& b) {
  const int pids_apart = a.generation() == II ? 0 : std::popcount(load32(a.bytes(), 0) ^ load32(b.bytes(), 0));
  if (pids_apart > 1) return false;
  const AnyPlain first = decrypt(a);
  const AnyPlain second = decrypt(b);
  const auto bits_apart = [&](FieldName field) { return std::popcount(get(first, field) ^ get(second, field)); };
  if (a.generation() == II) {
    return bits_apart("tid") + bits_apart("dvs.atk") + bits_apart("dvs.def") + bits_apart("dvs.spe") +
               bits_apart("dvs.spc") ==
           0;
  }
  const int apart = bits_apart("tid") + bits_apart("sid");
  // Generation IV leaves the PID outside the checksum.
  if (pids_apart != 0) return apart == 0 && bits_apart("species") == 0 && checksum_ok(first) != checksum_ok(second);
  if (apart <= (checksum_ok(first) && checksum_ok(second) ? 0 : 2)) return true;
  // Generation IV keeps the trainer inside the data, where damage can reach it.
  const auto is_damaged = [](const AnyPlain& record) { return !checksum_ok(record) || !is_legible(record); };
  return a.generation() >= IV && (is_damaged(first) || is_damaged(second));
}

/// Two Pokémon have different keys, so hardly a word of their stored data is the same.
bool has_nearly_same_bytes(const AnyStored& a, const AnyStored& b) {
  if (a.generation() == II) return bytes_apart(box_part(a), box_part(b)) <= 4;
  const Frame frame = frame_of(a.generation());
  size_t same = 0;
  for (size_t at = frame.data_at; at < frame.box_size(); at += 4)
    same += load32(a.bytes(), at) == load32(b.bytes(), at) ? 4 : 0;
  return 4 * same >= 3 * frame.data_size();
}

bool is_unchanged(const AnyStored& a, const AnyStored& b) { return same_bytes(box_part(a), box_part(b)); }

bool has_same_ids_and_species(const AnyStored& a, const AnyStored& b) {
  return has_same_ids(a, b) && get(decrypt(a), "species") == get(decrypt(b), "species");
}

}  // namespace

Remains remains_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  const bool adds_up = record.generation() != II && checksum_ok(plain);
  if (adds_up && species_of(plain) != nullptr) return Remains::pokemon;
  if ((adds_up && get(plain, "species") == 0) || is_nearly_empty(record)) return Remains::nothing;
  const bool has_header = record.generation() == III && has_gen3_header(record.bytes());
  return adds_up || has_header || is_legible(plain) ? Remains::pokemon : Remains::noise;
}

bool is_sound(const AnyStored& record) {
  return inspect(record).verdict == Verdict::ok && checksum_ok(decrypt(record)) &&
         !is_open(record.layout(), record.bytes());
}

std::vector<LocatedRecord> sound_among(std::vector<LocatedRecord> records) {
  std::erase_if(records, [](const LocatedRecord& located) { return !is_sound(located.record); });
  return records;
}

bool is_same_pokemon(const AnyStored& a, const AnyStored& b) {
  return has_same_ids(a, b) || has_nearly_same_bytes(a, b);
}

std::vector<LocatedRecord> missing_from(std::vector<LocatedRecord> held, std::vector<LocatedRecord> wanted) {
  // The closest pairs go first, so that a Shedinja does not answer for its Ninjask.
  for (const auto matches : {is_unchanged, has_same_ids_and_species, has_same_ids, has_nearly_same_bytes}) {
    std::ranges::reverse(held);  // Both are in slot order, so most matches are then at the end.
    std::erase_if(wanted, [&](const LocatedRecord& located) {
      const auto match = std::find_if(held.rbegin(), held.rend(), [&](const LocatedRecord& other) {
        return matches(located.record, other.record);
      });
      if (match == held.rend()) return false;
      held.erase(std::prev(match.base()));
      return true;
    });
    std::ranges::reverse(held);
  }
  return wanted;
}

std::string title_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  const std::string_view species = name_of(NameTable::species, plain.generation(), get(plain, "species"));
  const std::string nickname = plain.layout().find("nickname") != nullptr ? printable(get_text(plain, "nickname")) : "";
  return (species.empty() ? "#" + std::to_string(get(plain, "species")) : std::string(species)) +
         (nickname.empty() ? "" : " \"" + nickname + "\"");
}

std::string mention_of(const LocatedRecord& located) {
  const AnyStored& record = located.record;
  const AnyPlain plain = decrypt(record);
  const std::string place = located.where ? " at " + to_string(*located.where) : "";
  if (is_sound(record)) return title_of(record) + place;
  if (is_legible(plain)) return "the damaged " + title_of(record) + place;
  if (record.generation() == III && has_gen3_header(record.bytes()))
    return "what is left of \"" + printable(get_text(plain, "nickname")) + "\"" + place;
  return "what is left of the record" + place;
}

}  // namespace badegg::inline lab
