#include "badegg.h"
#include "codec/bulk/bulk.h"
#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/save.h"

namespace badegg {
namespace {

std::optional<Generation> encrypted_generation(int number) {
  const std::optional<Generation> generation = generation_numbered(number);
  return generation && is_encrypted(*generation) ? generation : std::nullopt;
}

/// No exception may reach a caller in C.
template <class Answer, class Body>
Answer guarded(Answer failure, Body body) noexcept {
  try {
    return body();
  } catch (...) {
    return failure;
  }
}

size_t convert(Direction direction, int number, const uint8_t* from, uint8_t* to, uint8_t* checksum_ok, size_t count) {
  const std::optional<Generation> generation = encrypted_generation(number);
  if (!generation) return SIZE_MAX;
  return guarded<size_t>(SIZE_MAX,
                         [&] { return convert_boxes(direction, {*generation, from, to, checksum_ok, count}); });
}

/// Gives `body` the record at `bytes`, or answers -1 if generation and size do not describe one.
template <class AnyRecord, class Body>
int with_record(int generation, const uint8_t* bytes, size_t size, Body body) {
  return guarded(-1, [&] {
    const std::optional<Generation> known = encrypted_generation(generation);
    const Layout* layout = known ? layout_of_size(size, known) : nullptr;
    return layout != nullptr ? static_cast<int>(body(AnyRecord::from(*layout, {bytes, size}))) : -1;
  });
}

}  // namespace
}  // namespace badegg

using badegg::AnyPlain;
using badegg::AnyStored;

size_t badegg_decrypt_boxes(int generation, const uint8_t* stored, uint8_t* plain, uint8_t* checksum_ok, size_t count) {
  return badegg::convert(badegg::Direction::decrypt, generation, stored, plain, checksum_ok, count);
}

size_t badegg_encrypt_boxes(int generation, const uint8_t* plain, uint8_t* stored, uint8_t* checksum_ok, size_t count) {
  return badegg::convert(badegg::Direction::encrypt, generation, plain, stored, checksum_ok, count);
}

int badegg_decrypt_record(int generation, const uint8_t* stored, uint8_t* plain, size_t size) {
  return badegg::with_record<AnyStored>(generation, stored, size, [&](const AnyStored& record) {
    const AnyPlain result = decrypt(record);
    std::ranges::copy(result.bytes(), plain);
    return checksum_ok(result);
  });
}

int badegg_encrypt_record(int generation, const uint8_t* plain, uint8_t* stored, size_t size) {
  return badegg::with_record<AnyPlain>(generation, plain, size, [&](const AnyPlain& record) {
    const AnyStored result = encrypt(record);
    std::ranges::copy(result.bytes(), stored);
    return checksum_ok(record);
  });
}

int badegg_seal_record(int generation, uint8_t* plain, size_t size) {
  return badegg::with_record<AnyPlain>(generation, plain, size, [&](const AnyPlain& record) {
    const AnyPlain result = sealed(record);
    std::ranges::copy(result.bytes(), plain);
    return get(result, "checksum");
  });
}

int badegg_read_species(int generation, uint8_t* stored, size_t size) {
  return badegg::with_record<AnyStored>(generation, stored, size, [&](const AnyStored& record) {
    const badegg::Inspection result = inspect(record);
    std::ranges::copy(result.after.bytes(), stored);
    return result.species;
  });
}

size_t badegg_make_save(const char* layout, uint8_t* image, size_t capacity) {
  return badegg::guarded<size_t>(0, [&]() -> size_t {
    if (layout == nullptr) return 0;
    const badegg::Bytes save = badegg::make_save(layout);
    if (image != nullptr && save.size() <= capacity) std::ranges::copy(save, image);
    return save.size();
  });
}
