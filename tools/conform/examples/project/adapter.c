/* An adapter in C, for badegg conform. */
#include <stdio.h>
#include <string.h>

#include "codec.h"

int main(void) {
  static char line[16384];
  while (fgets(line, sizeof line, stdin)) {
    if (strncmp(line, "read gen3 ", 10) == 0) {
      uint8_t stored[80] = {0};
      for (size_t i = 0; i < sizeof stored; ++i) sscanf(line + 10 + 2 * i, "%2hhx", &stored[i]);
      const struct pokemon pokemon = read_record(stored);
      printf("ok species=%u held_item=%u experience=%u\n", pokemon.species, pokemon.held_item, pokemon.experience);
    } else {
      puts("unsupported");
    }
    fflush(stdout);
  }
}
