// Read this first. A law takes what it needs from its input, and requires something of the codec. A wrong codec can
// still agree with itself, so each law also asks the oracle, which is a second reading of the formats.

#include "properties/codec/four_laws.h"

#include "codec/game/cipher.h"
#include "properties/oracle/oracle.h"

namespace badegg::inline codec_laws {

void decrypting_and_encrypting_cancel(Choices& input) {
  const AnyStored stored = take_encrypted_record(input);
  const AnyPlain plain = decrypt(stored);
  require_same(encrypt(plain).bytes(), stored.bytes(), "the record, decrypted and encrypted");
  require_same(plain.bytes(), oracle::to_plain(number_of(stored.generation()), to_bytes(stored.bytes())),
               "the plain form");
}

void sealing_makes_the_sum_hold(Choices& input) {
  const AnyStored stored = take_encrypted_record(input);
  const int generation = number_of(stored.generation());
  Bytes expected = to_bytes(stored.bytes());
  require(checksum_ok(decrypt(stored)) == oracle::checksum_holds(generation, expected),
          "the oracle judges the checksum otherwise");
  oracle::reseal(generation, expected);
  require_same(encrypt(sealed(decrypt(stored))).bytes(), expected, "the sealed record");
}

void each_order_has_its_inverse(Choices& input) {
  const AnyStored stored = take_encrypted_record(input);
  for (const Order& order : kOrders) {
    for (uint8_t block = 0; block < 4; ++block)
      require_equal(order[inverse(order)[block]], block, "a block, there and back");
  }
  const uint32_t pid = load32(stored.bytes(), 0);
  std::string letters;
  for (const uint8_t position : inverse(block_order(stored.generation(), pid))) letters += "ABCD"[position];
  require_equal(letters, oracle::inverse_of(number_of(stored.generation()), pid), "the inverse of the PID's order");
}

void the_keystream_is_its_own_inverse(Choices& input) {
  const uint32_t key = load32(take_encrypted_record(input).bytes(), 0);
  const std::vector<uint16_t> expected = oracle::keystream(key, 64);
  std::array<uint32_t, 32> words{};
  apply_keystream(words, 0, words.size(), key);
  require(std::memcmp(words.data(), expected.data(), sizeof words) == 0, "the keystream is not the oracle's");
  apply_keystream(words, 0, words.size(), key);
  require(words == decltype(words){}, "the keystream is not its own inverse");
  const uint32_t steps = input.word(), more = input.word();
  require_equal(jump(more).from(jump(steps).from(key)), jump(steps + more).from(key), "two jumps");
}

const Registration kCore({.name = "core",
                          .summary = "The four laws at the heart",
                          .shape = Shape::encrypted_record,
                          .max_size = 340,
                          .cases = 5000,
                          .draw = draw_encrypted_record,
                          .laws = {{"round-trip", decrypting_and_encrypting_cancel},
                                   {"checksum", sealing_makes_the_sum_hold},
                                   {"inverses", each_order_has_its_inverse},
                                   {"keystream", the_keystream_is_its_own_inverse}}});

}  // namespace badegg::inline codec_laws
