// Read this first. A law takes what it needs from its input, and requires something of the codec. A wrong codec can
// still agree with itself, so each law also asks the oracle, which is a second reading of the formats.

#include "badegg/record.hpp"
#include "properties/law.h"
#include "properties/oracle/oracle.h"

namespace badegg {
namespace {

const auto decrypting_and_encrypting_cancel = [](int generation, const auto& stored, Choices& /*input*/) {
  const auto plain = decrypt(stored);
  require(encrypt(plain) == stored, "the record differs, decrypted and encrypted");
  require_same(plain.bytes(), oracle::to_plain(generation, to_bytes(stored.bytes())), "the plain form");
};

const auto sealing_makes_the_sum_hold = [](int generation, const auto& stored, Choices& /*input*/) {
  Bytes expected = to_bytes(stored.bytes());
  oracle::reseal(generation, expected);
  const auto plain = decrypt(stored), sound = sealed(plain);
  require_same(encrypt(sound).bytes(), expected, "the sealed record");
  require(checksum_ok(sound), "the sealed record fails its checksum");
  require(checksum_ok(plain) == same_bytes(stored.bytes(), expected), "the oracle judges the checksum otherwise");
};

const auto each_order_has_its_inverse = []<class Gen, Size kSize>(int generation, const Stored<Gen, kSize>& stored,
                                                                  Choices& /*input*/) {
  const uint32_t pid = load32(stored.bytes(), 0);
  const Order order = block_order<Gen>(pid), positions = inverse(order);
  const std::string letters = oracle::inverse_of(generation, pid);
  for (uint8_t block = 0; block < 4; ++block) {
    require_equal(order[positions[block]], block, "a block, there and back");
    require_equal(positions[block], letters[block] - 'A', "the position of a block");
  }
};

const auto the_keystream_is_its_own_inverse = [](int /*generation*/, const auto& stored, Choices& input) {
  const uint32_t key = load32(stored.bytes(), 0);
  std::array<uint16_t, 64> words{};
  apply_keystream(words, key);
  require(std::memcmp(words.data(), oracle::keystream(key, 64).data(), sizeof words) == 0,
          "the keystream is not the oracle's");
  apply_keystream(words, key);
  require(words == decltype(words){}, "the keystream is not its own inverse");
  const uint32_t steps = input.word(), more = input.word();
  require_equal(jump(more).from(jump(steps).from(key)), jump(steps + more).from(key), "two jumps");
};

/// Gives the law the input's record as the header's own type, with nothing of the library in between.
template <const auto& kLaw>
void on_the_core(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const int generation = number_of(record.generation());
  with_cipher(record.generation(), [&]<class Gen>(Gen) {
    if (record.layout().is_party()) return kLaw(generation, load<Stored<Gen, Party>>(record.bytes().data()), input);
    kLaw(generation, load<Stored<Gen, Box>>(record.bytes().data()), input);
  });
}

const Registration kCore({.name = "core",
                          .summary = "The four laws at the heart",
                          .shape = Shape::encrypted_record,
                          .max_size = 340,
                          .cases = 5000,
                          .draw = draw_encrypted_record,
                          .takes_turns = true,
                          .share = 6,
                          .laws = {{"round-trip", on_the_core<decrypting_and_encrypting_cancel>},
                                   {"checksum", on_the_core<sealing_makes_the_sum_hold>},
                                   {"inverses", on_the_core<each_order_has_its_inverse>},
                                   {"keystream", on_the_core<the_keystream_is_its_own_inverse>}}});

}  // namespace
}  // namespace badegg
