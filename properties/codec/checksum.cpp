#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "properties/law.h"
#include "properties/oracle/oracle.h"

namespace badegg {
namespace {

/// Sealed, closed and unflagged.
AnyPlain take_sound(Choices& input) {
  AnyPlain record = decrypt(take_encrypted_record(input));
  for (const FieldName flag : FieldNames{"flags.bad_egg", "flags.box_open", "flags.party_open"}) {
    if (record.layout().find(flag) != nullptr) record.set(flag, 0U);
  }
  return sealed(record);
}

bool survives(AnyStored record, std::initializer_list<size_t> flips) {
  for (const size_t bit : flips) flip_bit(record.bytes(), bit);
  return checksum_ok(decrypt(record));
}

void order_does_not_matter(Choices& input) {
  const AnyPlain record = take_sound(input);
  require(checksum_ok(decrypt(encrypt(record, input.pick(kOrders)))), "another order fails the checksum");
}

/// Flipping key bit b flips it in all twelve words, and moves the sum by (12 - 2n) << b % 16.
bool survives_a_key_flip(const AnyPlain& record, size_t bit) {
  size_t set_in = 0;
  for (size_t word = 0; word < 12; ++word) set_in += test_bit(record.bytes(), 8 * 0x20 + 32 * word + bit % 32) ? 1 : 0;
  const size_t k = bit % 16;
  return k == 15 || (k == 14 && set_in % 2 == 0) || (k == 13 && set_in % 4 == 2) || set_in == 6;
}

void one_flip_survives_as_specified(Choices& input) {
  const AnyPlain record = take_sound(input);
  const AnyStored stored = encrypt(record);
  const size_t bit = input.below(input.one_in(2) ? 64 : 8 * stored.bytes().size());
  const size_t byte = bit / 8;
  bool expected = false;
  if (record.generation() == III) {
    expected =
        byte < 8 ? survives_a_key_flip(record, bit) : byte < 0x1C || byte == 0x1E || byte == 0x1F || byte >= 0x50;
  } else if (byte == 6 || byte == 7 || bit == (record.layout().is_party() ? 32 : 33) ||
             (bit == 33 && record.generation() == V)) {
    Bytes noise = to_bytes(stored.bytes());  // The data are misread, and match only by chance.
    flip_bit(noise, bit);
    expected = oracle::checksum_holds(4, noise);
  } else {
    expected = byte < 8 || byte >= 0x88;
  }
  if (survives(stored, {bit}) != expected)
    fail("flipping bit " + std::to_string(bit) + (expected ? " is caught" : " is missed"));
}

void two_flips_survive_as_specified(Choices& input) {
  const AnyPlain record = take_sound(input);
  const AnyStored stored = encrypt(record);
  const Frame frame = frame_of(record.generation());
  const size_t first = 8 * frame.data_at + input.below(8 * frame.data_size());
  const size_t word = 8 * frame.data_at + 16 * input.below(frame.data_size() / 2);
  const size_t second = word + (input.one_in(4) ? input.below(16) : first % 16);
  const bool differ =
      test_bit(record.bytes(), plain_bit(stored, first)) != test_bit(record.bytes(), plain_bit(stored, second));
  const bool expected = first == second || (first % 16 == second % 16 && (first % 16 == 15 || differ));
  if (survives(stored, {first, second}) != expected)
    fail("flipping bits " + std::to_string(first) + " and " + std::to_string(second));
  if (record.generation() == III)
    require(survives(stored, {first % 32, first % 32 + 32}), "the same bit of PID and OT ID is caught");
}

const Registration kChecksum({.name = "checksum",
                              .summary = "Exactly which changes go unseen",
                              .shape = Shape::encrypted_record,
                              .max_size = 340,
                              .cases = 5000,
                              .draw = draw_encrypted_record,
                              .takes_turns = true,
                              .laws = {{"any-order", order_does_not_matter},
                                       {"one-flip", one_flip_survives_as_specified},
                                       {"two-flips", two_flips_survive_as_specified}}});

}  // namespace
}  // namespace badegg
