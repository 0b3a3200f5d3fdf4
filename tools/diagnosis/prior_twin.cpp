#include "codec/game/cipher.h"
#include "tools/diagnosis/prior.h"

namespace badegg {

size_t bits_apart(const AnyPlain& a, const AnyPlain& b) {
  size_t bits = 0;
  const Frame frame = frame_of(a.generation());
  for (size_t at = 0; at < frame.box_size(); at += 2) {
    if (at != frame.checksum_at) bits += std::popcount<uint16_t>(load16(a.bytes(), at) ^ load16(b.bytes(), at));
  }
  return bits;
}

double progress_bits(const AnyPlain& record, const AnyPlain& older) {
  constexpr double kPerLastingBit = 8, kSetback = 16;
  if (bits_apart(record, older) == 0) return 0;
  const bool has_fought = record.get("experience") > older.get("experience");
  double total = 0;
  AnyPlain rest = record;  // Without the changes that play accounts for.
  const auto change_in = [&](FieldName name) {
    const int64_t change = int64_t{record.get(name)} - older.get(name);
    if (change != 0) rest.set(name, older.get(name));
    return static_cast<double>(change);
  };
  const auto rises = [&](FieldName name, double cost) {
    const double change = change_in(name);
    if (change != 0) total += (change > 0 ? cost : kSetback) + std::log2(std::abs(change));
  };
  const auto varies = [&](FieldName name, double cost) {
    const double change = change_in(name);
    if (change != 0) total += cost + std::log2(std::abs(change)) / 2;
  };
  rises("experience", 4);
  for (const FieldName stat : FieldGroup("evs")) rises(stat, has_fought ? 1 : 8);
  varies("friendship", has_fought ? 1 : 4);
  varies("held_item", 6);
  varies("species", has_fought ? 6 : 12);
  for (size_t slot = 0; slot < 4; ++slot) {
    varies(member("moves", slot), has_fought ? 5 : 8);
    varies(member("pp", slot), has_fought ? 1 : 4);
  }
  return total + kPerLastingBit * static_cast<double>(bits_apart(rest, older));
}

}  // namespace badegg
