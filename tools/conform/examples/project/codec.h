/* Stands for your codec. It reads Generation III records, and shares nothing with badegg. */
#pragma once

#include <stddef.h>
#include <stdint.h>

struct pokemon {
  uint16_t species, held_item;
  uint32_t experience;
};

void decrypt_record(const uint8_t* stored, uint8_t* plain, size_t size);
struct pokemon read_record(const uint8_t* stored);
