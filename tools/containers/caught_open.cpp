#include "tools/containers/caught_open.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/game/stats.h"

namespace badegg {
namespace {

/// The cipher runs from the first word to the last, so it can have stopped at any. These are the records with `toggled`
/// in the bytes `from` to `to` on one side of such a place, the wholly toggled one first.
std::vector<AnyStored> stopping_points(const AnyStored& record, const AnyStored& toggled, size_t from, size_t to) {
  std::vector<AnyStored> all;
  for (size_t at = from; at < to; at += 2) {
    for (const auto& [first, end] : {std::pair(at, to), std::pair(from, at)})
      paste(all.emplace_back(record).bytes(), first, toggled.bytes().subspan(first, end - first));
  }
  return all;
}

/// No checksum covers the tail. In the clear, nearly all its words are small or all ones, and most are what a box would
/// give.
AnyStored with_likeliest_tail(const AnyStored& record) {
  const size_t from = frame_of(record.generation()).box_size(), to = record.bytes().size();
  if (record.generation() == III || from == to) return record;
  AnyStored toggled = record;
  toggle_tail(toggled.bytes());
  const AnyPlain found = decrypt(record), fresh = species_of(found) != nullptr ? withdraw(found) : found;
  return std::ranges::max(stopping_points(record, toggled, from, to), {}, [&](const AnyStored& candidate) {
    const AnyPlain plain = decrypt(candidate);
    size_t signs = 0;
    for (size_t at = from; at < to; at += 2) {
      const uint16_t word = load16(plain.bytes(), at);
      signs += (word < 0x400 || word >= 0xFF00 ? 2 : 0) + (word == load16(fresh.bytes(), at) ? 1 : 0);
    }
    return signs;
  });
}

}  // namespace

std::optional<AnyStored> finish_access(const AnyStored& record) {
  if (has_bad_egg_flag(record) || checksum_ok(decrypt(record)) || is_open(record.layout(), record.bytes()))
    return std::nullopt;
  const Frame frame = frame_of(record.generation());
  AnyStored toggled = record;
  toggle_data(record.generation(), toggled.bytes());
  for (const AnyStored& candidate : stopping_points(record, toggled, frame.data_at, frame.box_size())) {
    // One sum in 65,536 fits by luck, so all but the likeliest place must also give sense.
    const AnyPlain plain = decrypt(candidate);
    if (checksum_ok(plain) && (candidate == toggled ? is_legible(plain) : count_violations(plain) == 0))
      return with_likeliest_tail(candidate);
  }
  return std::nullopt;
}

}  // namespace badegg
