// The key with which Emerald, FireRed and LeafGreen hide money and the like from cheat devices.

#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"

namespace badegg::inline save {
namespace {

constexpr size_t kStatistics = 64;

size_t money_at(const Save& save) { return data_field(*save.layout, "trainer.money").byte(); }

void xor_word(Save& save, size_t at, uint32_t key) { store32(save.contents, at, load32(save.contents, at) ^ key); }

void xor_money(Save& save, uint32_t key) {
  if (!save.covers(money_at(save), 6)) return;
  xor_word(save, money_at(save), key);
  xor_word(save, money_at(save) + 4, key & 0xFFFF);
}

}  // namespace

void toggle_gen3_money(Save& save) {
  if (const std::optional<Gen3Keyed>& keyed = gen3_layout(save.layout->game).keyed)
    xor_money(save, load32(save.contents, keyed->key));
}

uint32_t gen3_key(const Save& save) {
  const std::optional<Gen3Keyed>& keyed = gen3_layout(save.layout->game).keyed;
  if (!keyed) return 0;
  for (const size_t at : {keyed->key, keyed->statistics + 4 * (kStatistics - 1)}) {
    if (save.covers(at, 4)) return load32(save.contents, at);
  }
  // The bag's last entry is empty. The upper half is a guess that may cost some money, but gives a possible amount.
  return (load32(save.contents, money_at(save)) & 0xFFFF0000) | load16(save.contents, keyed->bag_end - 2);
}

void set_gen3_key(Save& save, uint32_t key) {
  const std::optional<Gen3Keyed>& keyed = gen3_layout(save.layout->game).keyed;
  if (!keyed) return;
  const uint32_t change = gen3_key(save) ^ key;
  xor_money(save, change);
  for (size_t at = keyed->bag; at < keyed->bag_end; at += 4) xor_word(save, at, change << 16);
  for (size_t i = 0; i < kStatistics; ++i) xor_word(save, keyed->statistics + 4 * i, change);
  for (const size_t at : keyed->words) xor_word(save, at, change);
  store32(save.contents, keyed->key, key);
}

}  // namespace badegg::inline save
