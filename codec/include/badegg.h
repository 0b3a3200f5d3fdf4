/* The C interface of badegg: Pokémon records of Generations III, IV and V.
 *
 * "Stored" is the game's form, shuffled and encrypted. "Plain" is decrypted and in block order, as in a .pk3 or .pk4.
 * No pointer needs alignment. An output may be the input itself, but must not otherwise overlap it.
 * Every function runs on the calling thread, and may be called from several at once. None throws: if memory runs out,
 * it answers as it does for a bad argument. */
#ifndef BADEGG_H
#define BADEGG_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define BADEGG_API __attribute__((visibility("default")))
#else
#define BADEGG_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Decrypts, unshuffles and checks `count` consecutive box records (generation 3: 80 bytes each; 4 and 5: 136), with
 * the widest vector instructions that the processor has. Headers are copied as they are, and their flags ignored.
 * checksum_ok[i] becomes 0 or 1. Returns how many failed, or SIZE_MAX for an unknown generation. */
BADEGG_API size_t badegg_decrypt_boxes(int generation, const uint8_t* stored, uint8_t* plain, uint8_t* checksum_ok,
                                       size_t count);

/* The exact inverse. A wrong checksum is reported and kept: call badegg_seal_record after an edit. */
BADEGG_API size_t badegg_encrypt_boxes(int generation, const uint8_t* plain, uint8_t* stored, uint8_t* checksum_ok,
                                       size_t count);

/* The functions below take one record: `size` is 80 or 100 for generation 3, 136 or 236 for generation 4, and 136
 * or 220 for generation 5. For anything else they write nothing and return -1. */

/* Both return 1 if the checksum is right, else 0, and are exact inverses for any bytes.
 * A Generation IV or V record whose flags say that it is open is only reordered. */
BADEGG_API int badegg_decrypt_record(int generation, const uint8_t* stored, uint8_t* plain, size_t size);
BADEGG_API int badegg_encrypt_record(int generation, const uint8_t* plain, uint8_t* stored, size_t size);

/* Stores the true checksum in a plain record, and returns it. */
BADEGG_API int badegg_seal_record(int generation, uint8_t* plain, size_t size);

/* Reads the species as the game does, which marks `stored` if its checksum fails. Returns the game's answer:
 * 412 (generation 3), 494 (4) or 650 (5) for a Bad Egg. Generation V also recomputes the checksum. */
BADEGG_API int badegg_read_species(int generation, uint8_t* stored, size_t size);

/* Makes a valid save with a trainer and no Pokémon, for tests and fixtures. It cannot be played. `layout` is "gs",
 * "crystal", "rs", "emerald", "frlg", "dp", "platinum", "hgss", "bw", "b2w2", "gs_japanese", "crystal_japanese" or
 * "gs_korean". Returns the save's size, or 0 for an unknown layout. It writes only if that many bytes fit `capacity`,
 * so a first call with no buffer tells the size. */
BADEGG_API size_t badegg_make_save(const char* layout, uint8_t* image, size_t capacity);

#ifdef __cplusplus
}
#endif

#endif
