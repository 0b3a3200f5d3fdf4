#include "codec.h"

#include <string.h>

static uint32_t word_at(const uint8_t* at) { return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24; }

void decrypt_record(const uint8_t* stored, uint8_t* plain, size_t size) {
  const uint32_t pid = word_at(stored), key = pid ^ word_at(stored + 4);
  const uint32_t steps[4] = {6, 2, 1, 1};
  uint8_t left[5] = {0, 1, 2, 3};
  uint32_t order = pid % 24;
  memcpy(plain, stored, size);
  for (size_t place = 0; place < 4; ++place) {
    const size_t pick = order / steps[place], block = left[pick];
    memmove(left + pick, left + pick + 1, 4 - pick);
    order %= steps[place];
    for (size_t i = 0; i < 12; ++i) plain[32 + 12 * block + i] = stored[32 + 12 * place + i] ^ key >> i % 4 * 8;
  }
}

struct pokemon read_record(const uint8_t* stored) {
  uint8_t plain[80];
  decrypt_record(stored, plain, sizeof plain);
  const struct pokemon pokemon = {plain[32] | plain[33] << 8, plain[34] | plain[35] << 8, word_at(plain + 36)};
  return pokemon;
}
