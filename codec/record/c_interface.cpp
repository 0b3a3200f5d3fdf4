#include "badegg.h"
#include "codec/record/bulk.h"
#include "codec/record/cipher.h"
#include "codec/record/model.h"

namespace badegg {
namespace {

bool is_encrypted_generation(int generation) { return generation == 3 || generation == 4; }

size_t convert(Direction direction, const Boxes& boxes) {
  return is_encrypted_generation(boxes.generation) ? convert_boxes(direction, boxes) : SIZE_MAX;
}

/// Gives `body` the record at `bytes`, or answers -1 if generation and size do not describe one.
template <class AnyRecord, class Body>
int with_record(int generation, const uint8_t* bytes, size_t size, Body body) {
  const Layout* layout = layout_of_size(size);
  if (!is_encrypted_generation(generation) || layout == nullptr || layout->generation() != generation) return -1;
  return static_cast<int>(body(AnyRecord(*layout, {bytes, size})));
}

}  // namespace

}  // namespace badegg

using badegg::Plain;
using badegg::Stored;

size_t badegg_decrypt_boxes(int generation, const uint8_t* stored, uint8_t* plain, uint8_t* checksum_ok, size_t count) {
  return badegg::convert(badegg::Direction::decrypt, {generation, stored, plain, checksum_ok, count});
}

size_t badegg_encrypt_boxes(int generation, const uint8_t* plain, uint8_t* stored, uint8_t* checksum_ok, size_t count) {
  return badegg::convert(badegg::Direction::encrypt, {generation, plain, stored, checksum_ok, count});
}

int badegg_decrypt_record(int generation, const uint8_t* stored, uint8_t* plain, size_t size) {
  return badegg::with_record<Stored>(generation, stored, size, [&](const Stored& record) {
    const Plain result = decrypt(record);
    std::ranges::copy(result.bytes(), plain);
    return checksum_ok(result);
  });
}

int badegg_encrypt_record(int generation, const uint8_t* plain, uint8_t* stored, size_t size) {
  return badegg::with_record<Plain>(generation, plain, size, [&](const Plain& record) {
    const Stored result = encrypt(record);
    std::ranges::copy(result.bytes(), stored);
    return checksum_ok(record);
  });
}

int badegg_seal_record(int generation, uint8_t* plain, size_t size) {
  return badegg::with_record<Plain>(generation, plain, size, [&](const Plain& record) {
    const Plain result = sealed(record);
    std::ranges::copy(result.bytes(), plain);
    return get(result, "checksum");
  });
}

int badegg_read_species(int generation, uint8_t* stored, size_t size) {
  return badegg::with_record<Stored>(generation, stored, size, [&](const Stored& record) {
    const badegg::Inspection result = inspect(record);
    std::ranges::copy(result.after.bytes(), stored);
    return result.species;
  });
}
