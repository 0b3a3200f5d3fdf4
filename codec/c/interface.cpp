#include "badegg.h"
#include "codec/bulk/bulk.h"
#include "codec/game/game_access.h"
#include "codec/save/save.h"

namespace badegg {
namespace {

bool is_encrypted_number(int number) { return number >= number_of(III) && number <= number_of(V); }

size_t convert(Direction direction, int number, const uint8_t* from, uint8_t* to, uint8_t* checksum_ok, size_t count) {
  if (!is_encrypted_number(number)) return SIZE_MAX;
  return convert_boxes(direction, {Generation(number), from, to, checksum_ok, count});
}

/// Gives `body` the generation's type and the record's size, or answers -1 if the two numbers describe no record.
[[gnu::always_inline]] inline int with_kind(int number, size_t size, const auto& body) {
  if (!is_encrypted_number(number)) return -1;
  return with_cipher(Generation(number), [&]<class Gen>(Gen gen) -> int {
    if (size == Gen::box_size) return body(gen, std::integral_constant<size_t, Gen::box_size>());
    return size == Gen::party_size ? body(gen, std::integral_constant<size_t, Gen::party_size>()) : -1;
  });
}

/// The kernels ignore the flags.
template <class Gen, Direction kDirection>
[[gnu::noinline]] bool convert_open(auto source, auto target) {
  convert_record<Gen, kDirection>(source, target);
  return adds_up<Gen>(target);
}

template <Direction kDirection>
int convert_one(int generation, const uint8_t* from, uint8_t* to, size_t size) {
  return with_kind(generation, size, [=]<class Gen, class Count>(Gen, Count) {
    const std::span<const uint8_t, Count::value> source(from, Count::value);
    const std::span<uint8_t, Count::value> target(to, Count::value);
    const Open open = open_parts<Gen>(source);
    if (open.data) return convert_open<Gen, kDirection>(source, target);
    convert_tail<Gen>(source, target, open);
    return convert_box(kDirection, Generation(generation), from, to);
  });
}

}  // namespace
}  // namespace badegg

size_t badegg_decrypt_boxes(int generation, const uint8_t* stored, uint8_t* plain, uint8_t* checksum_ok, size_t count) {
  return badegg::convert(badegg::Direction::decrypt, generation, stored, plain, checksum_ok, count);
}

size_t badegg_encrypt_boxes(int generation, const uint8_t* plain, uint8_t* stored, uint8_t* checksum_ok, size_t count) {
  return badegg::convert(badegg::Direction::encrypt, generation, plain, stored, checksum_ok, count);
}

int badegg_decrypt_record(int generation, const uint8_t* stored, uint8_t* plain, size_t size) {
  return badegg::convert_one<badegg::Direction::decrypt>(generation, stored, plain, size);
}

int badegg_encrypt_record(int generation, const uint8_t* plain, uint8_t* stored, size_t size) {
  return badegg::convert_one<badegg::Direction::encrypt>(generation, plain, stored, size);
}

int badegg_seal_record(int generation, uint8_t* plain, size_t size) {
  return badegg::with_kind(generation, size, [=]<class Gen>(Gen, size_t /*size*/) {
    badegg::seal<Gen>(std::span(plain, size));
    return badegg::stored_checksum<Gen>(std::span(plain, size));
  });
}

// No exception may reach a caller in C, and these two can run out of memory.

int badegg_read_species(int generation, uint8_t* stored, size_t size) try {
  return badegg::with_kind(generation, size, [=](auto /*gen*/, size_t /*size*/) {
    return static_cast<int>(badegg::read_species(badegg::Generation(generation), {stored, size}));
  });
} catch (...) {
  return -1;
}

size_t badegg_make_save(const char* layout, uint8_t* image, size_t capacity) try {
  if (layout == nullptr) return 0;
  const badegg::Bytes save = badegg::make_save(layout);
  if (image != nullptr && save.size() <= capacity) std::ranges::copy(save, image);
  return save.size();
} catch (...) {
  return 0;
}
