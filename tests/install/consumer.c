/* Decrypts the worked example of Generation III. */
#include <badegg.h>
#include <stdio.h>

int main(void) {
  static const char hex[] =
      "cb1b1f75be26c7b4cdc6bbc5c3c8c1ffff000202bcbbcdbfa7a5ff0071d800001b3c62c1a52fcbc1"
      "8a7bd8c171c1d83d753dd8c1753dd8c1753458e08ac227fe753dd8c1533d81c1823de7c16d2dc0c9";
  uint8_t record[80];
  uint8_t checksum_ok = 0;
  for (size_t i = 0; i < sizeof record; ++i) sscanf(hex + 2 * i, "%2hhx", &record[i]);
  badegg_decrypt_boxes(3, record, record, &checksum_ok, 1);
  printf("species %d, checksum_ok %d\n", record[0x20] | record[0x21] << 8, checksum_ok);
  return 0;
}
