#include "tools/recovery/gen3_key.h"

#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"

namespace badegg {
namespace {

constexpr size_t kStatistics = 64;
constexpr uint32_t kMostMoney = 999'999;

/// The last statistic and the bag's last entry are zero, so they give a lost or flipped key back.
Stretch spare_key_in(const Gen3Keyed& keyed) { return {keyed.statistics + 4 * (kStatistics - 1), 4}; }

const Gen3Keyed* keyed_in(const Copy& copy) {
  if (copy.save.generation() != III) return nullptr;
  const std::optional<Gen3Keyed>& keyed = gen3_layout(copy.save.layout->game).keyed;
  return keyed ? &*keyed : nullptr;
}

uint32_t key_of(const Copy& copy, const Gen3Keyed& keyed, size_t money_at, uint32_t likely_money) {
  const Stretch key = {keyed.key, 4}, spare = spare_key_in(keyed);
  const ByteView contents = copy.save.contents;
  const uint32_t stored = load32(contents, key.at), implied = load32(contents, spare.at);
  if (!copy.gaps.overlaps(key))
    return !copy.is_sure(key) && copy.is_sure(spare) && std::popcount(stored ^ implied) <= 2 ? implied : stored;
  if (!copy.gaps.overlaps(spare)) return implied;
  // The bag shows only the lower half. That can bear out a key whose section was given up around it.
  const uint32_t money = load32(contents, money_at), lower = load16(contents, keyed.bag_end - 2);
  if ((stored & 0xFFFF) == lower && (money ^ stored) <= kMostMoney) return stored;
  const uint32_t rest = (money ^ lower) & 0xFFFF;  // Of the amounts that end so, take the nearest to the likely one.
  const int64_t steps = (int64_t{likely_money} + 0x8000 - rest) >> 16;
  return money ^ (rest + 0x10000 * std::clamp<int64_t>(steps, 0, (kMostMoney - rest) >> 16));
}

}  // namespace

Bytes rekeyed(const Copy& donor, const Copy& copy) {
  Bytes contents = donor.save.contents;
  const Gen3Keyed* keyed = keyed_in(copy);
  if (keyed == nullptr) return contents;
  const size_t money_at = data_field(*copy.save.layout, "trainer.money").byte();
  const uint32_t old_key = key_of(donor, *keyed, money_at, 0);
  const uint32_t key = key_of(copy, *keyed, money_at, load32(contents, money_at) ^ old_key), change = key ^ old_key;
  const auto toggle = [&](size_t at, uint32_t bits) { store32(contents, at, load32(contents, at) ^ bits); };
  toggle(money_at, change);
  toggle(money_at + 4, change & 0xFFFF);
  for (size_t at = keyed->bag; at < keyed->bag_end; at += 4) toggle(at, change << 16);
  for (size_t i = 0; i < kStatistics; ++i) toggle(keyed->statistics + 4 * i, change);
  for (const size_t at : keyed->words) toggle(at, change);
  store32(contents, keyed->key, key);
  return contents;
}

bool shows_the_key_of(Game game, const Copy& copy) {
  const Gen3Keyed& keyed = gen3_layout(game).keyed.value();
  const ByteView spare = copy.bytes(spare_key_in(keyed));
  return !is_blank(spare) &&
         (same_bytes(spare, copy.bytes({keyed.key, 4})) ||
          (!is_blank(spare.first(2)) && same_bytes(spare.first(2), copy.bytes({keyed.bag_end - 2, 2}))));
}

bool has_lost_its_key(const Copy& copy) {
  const Gen3Keyed* keyed = keyed_in(copy);
  return keyed != nullptr && copy.gaps.overlaps({keyed->key, 4}) && copy.gaps.overlaps(spare_key_in(*keyed));
}

}  // namespace badegg
