/* Your codec, for badegg to fuzz and to time in process. Define `badegg_subject`, and link badegg::fuzz or
   badegg::bench. C99 or C++. */
#ifndef BADEGG_SUBJECT_H
#define BADEGG_SUBJECT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Any member may be null, and more may follow. Each returns 0, or -1 for "not supported". `generation` is 2 to 5,
   and `size` that of a box or party record, or of a save. Keys and tolerances are those of `badegg conform`. */
struct badegg_subject {
  int (*decrypt)(int generation, const uint8_t* stored, uint8_t* plain, size_t size);
  int (*encrypt)(int generation, const uint8_t* plain, uint8_t* stored, size_t size);

  /* "nickname.0" and "ot_name.3" are Unicode code points of the names, with 0 for the end. */
  int (*get)(int generation, const uint8_t* stored, size_t size, const char* key, uint32_t* value);

  /* Changes one field in place, and mends the checksum. */
  int (*set)(int generation, uint8_t* stored, size_t size, const char* key, uint32_t value);

  /* Reads a key such as "trainer.tid" or "box:3:12.species". An empty slot has species 0. */
  int (*get_from_save)(int generation, const uint8_t* save, size_t size, const char* key, uint32_t* value);

  /* Loads a save and writes it out again, unedited. */
  int (*resave)(int generation, const uint8_t* save, uint8_t* written, size_t size);

  /* Loads a file that is cut short or lies, from a buffer of exactly that size. It may return anything. */
  int (*load)(const uint8_t* file, size_t size);
};

extern const struct badegg_subject badegg_subject;

#ifdef __cplusplus
}
#endif

#endif
