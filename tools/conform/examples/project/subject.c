/* All that badegg::fuzz and badegg::bench need. */
#include <badegg/subject.h>
#include <string.h>

#include "codec.h"

static int decrypt(int generation, const uint8_t* stored, uint8_t* plain, size_t size) {
  if (generation != 3) return -1;
  decrypt_record(stored, plain, size);
  return 0;
}

static int get(int generation, const uint8_t* stored, size_t size, const char* key, uint32_t* value) {
  if (generation != 3 || size < 80) return -1;
  const struct pokemon pokemon = read_record(stored);
  if (strcmp(key, "species") == 0) return *value = pokemon.species, 0;
  if (strcmp(key, "held_item") == 0) return *value = pokemon.held_item, 0;
  if (strcmp(key, "experience") == 0) return *value = pokemon.experience, 0;
  return -1;
}

const struct badegg_subject badegg_subject = {.decrypt = decrypt, .get = get};
