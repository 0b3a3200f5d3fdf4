/* A Ruby or Emerald loader with three bugs, for badegg::fuzz to find: it trusts the size, the party count and the
   current box. */
#include <badegg/subject.h>

enum { kSector = 0x1000, kSectors = 28, kGameBoySize = 0x8000 };

static uint32_t word_at(const uint8_t* at) { return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24; }

static int load(const uint8_t* file, size_t size) {
  static volatile char party[6], boxes[14];
  if (size < kGameBoySize + kSector || word_at(file + 0xFF8) != 0x08012025) return -1;
  for (const uint8_t* sector = file; sector < file + (size_t)kSectors * kSector; sector += kSector) {
    if (word_at(sector + 0xFF8) != 0x08012025) continue;
    if (sector[0xFF4] == 1 && sector[0x234] != 0) party[sector[0x234] > 7 ? 6 : sector[0x234] - 1] = 1;
    if (sector[0xFF4] == 5) boxes[sector[0] > 14 ? 14 : sector[0]] = 1;
  }
  return 0;
}

const struct badegg_subject badegg_subject = {.load = load};
