#include "tools/recovery/gen3_key.h"

#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"

namespace badegg {
namespace {

constexpr size_t kStatistics = 64;

/// The last statistic and the bag's last entry are zero, so they give a lost or flipped key back.
uint32_t key_of(const Copy& copy, const Gen3Keyed& keyed, size_t money_at) {
  const Stretch key = {keyed.key, 4}, spare = {keyed.statistics + 4 * (kStatistics - 1), 4};
  const ByteView contents = copy.save.contents;
  const uint32_t stored = load32(contents, key.at), implied = load32(contents, spare.at);
  if (!copy.gaps.overlaps(key))
    return !copy.is_sure(key) && copy.is_sure(spare) && std::popcount(stored ^ implied) <= 2 ? implied : stored;
  if (!copy.gaps.overlaps(spare)) return implied;
  // The upper half is a guess that may cost some money, but gives a possible amount.
  return (load32(contents, money_at) & 0xFFFF0000) | load16(contents, keyed.bag_end - 2);
}

}  // namespace

Bytes rekeyed(const Copy& donor, const Copy& copy) {
  Bytes contents = donor.save.contents;
  if (copy.save.generation() != III) return contents;
  const std::optional<Gen3Keyed>& keyed = gen3_layout(copy.save.layout->game).keyed;
  if (!keyed) return contents;
  const size_t money_at = data_field(*copy.save.layout, "trainer.money").byte();
  const uint32_t key = key_of(copy, *keyed, money_at), change = key ^ key_of(donor, *keyed, money_at);
  const auto toggle = [&](size_t at, uint32_t bits) { store32(contents, at, load32(contents, at) ^ bits); };
  toggle(money_at, change);
  toggle(money_at + 4, change & 0xFFFF);
  for (size_t at = keyed->bag; at < keyed->bag_end; at += 4) toggle(at, change << 16);
  for (size_t i = 0; i < kStatistics; ++i) toggle(keyed->statistics + 4 * i, change);
  for (const size_t at : keyed->words) toggle(at, change);
  store32(contents, keyed->key, key);
  return contents;
}

}  // namespace badegg
