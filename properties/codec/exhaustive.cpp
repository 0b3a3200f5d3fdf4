// Laws whose cases are few enough to try them all.

#include "codec/bulk/bulk.h"
#include "codec/bulk/vector_targets.h"
#include "codec/game/cipher.h"
#include "codec/save/save.h"
#include "properties/codec/patched_save.h"
#include "properties/codec/save_oracle.h"
#include "properties/law.h"
#include "properties/oracle/save.h"

namespace badegg {
namespace {

std::string letters(const Order& order) {
  std::string text;
  for (const uint8_t block : order) text += static_cast<char>('A' + block);
  return text;
}

void check_order(Generation generation, uint32_t pid) {
  const Order& order = block_order(generation, pid);
  require_equal(letters(order), oracle::order_of(number_of(generation), pid),
                "the order of PID " + std::to_string(pid));
  require_equal(letters(inverse(order)), oracle::inverse_of(number_of(generation), pid),
                "the inverse for PID " + std::to_string(pid));
  for (uint8_t block = 0; block < 4; ++block)
    require_equal(order[inverse(order)[block]], block, "a block, there and back");
}

void all_24_orders(Choices& /*input*/) {
  for (const uint32_t base : {0U, 0x7FFFFFF0U, UINT32_MAX - 23}) {
    for (uint32_t step = 0; step < 24; ++step) check_order(III, base + step);
  }
}

void all_32_shift_values(Choices& /*input*/) {
  for (const uint32_t other_bits : {0U, ~0x3E000U}) {
    for (uint32_t shift = 0; shift < 32; ++shift) {
      for (const Generation generation : {IV, V}) check_order(generation, other_bits | shift << 13);
    }
  }
}

void all_keys_step_and_jump_alike(Choices& /*input*/) {
  std::array<Jump, 64> jumps{};
  for (uint32_t word = 0; word < 64; ++word) jumps[word] = jump(word + 1);
  for (uint32_t key = 0; key <= 0xFFFF; ++key) {
    const std::vector<uint16_t> expected = oracle::keystream(key, 64);
    std::array<uint16_t, 64> keys{};
    apply_keystream(keys, key);
    for (size_t word = 0; word < 64; ++word) {
      require_equal(keys[word], expected[word], "a word of the keystream");
      require_equal(jumps[word].from(key) >> 16, expected[word], "a word jumped to");
    }
    apply_keystream(keys, key);
    require(keys == decltype(keys){}, "the keystream is not its own inverse");
  }
}

/// The kernels jump in 16-bit halves, so each has its own chance to drop a carry.
void all_keys_in_every_kernel(Choices& /*input*/) {
  constexpr size_t kKeys = 0x10000, kSize = 136;
  Bytes stored(kKeys * kSize), ok(kKeys);
  for (size_t key = 0; key < kKeys; ++key) store16(stored, key * kSize + 6, key);
  Bytes expected = stored, got = stored;
  for (size_t key = 0; key < kKeys; ++key)
    std::memcpy(&expected[key * kSize + 8], oracle::keystream(key, 64).data(), 128);
  for_each_vector_target([&](std::string_view target) {
    for (const Direction direction : {Direction::decrypt, Direction::encrypt}) {
      convert_boxes(direction, {IV, stored.data(), got.data(), ok.data(), kKeys});
      require_same(got, expected, target);
    }
  });
}

void check_pairing(const std::string& key, const Bytes& chip, const std::array<oracle::Block, 4>& blocks) {
  const std::optional<oracle::Halves> expected =
      oracle::live_halves(key, {blocks[0], blocks[1]}, {blocks[2], blocks[3]});
  const Save save = load_save(chip).value();
  const auto describe = [&] {
    std::string text = key;
    for (const oracle::Block& b : blocks)
      text += b.valid ? " " + std::to_string(b.save_counter) + "/" + std::to_string(b.block_counter) : " bad";
    return text;
  };
  const oracle::Halves got = {save.extents.at(0).chip_at / 0x40000, save.extents.at(1).chip_at / 0x40000};
  if (expected != (save.loads ? std::optional(got) : std::nullopt))
    require(false, "other blocks are loaded from " + describe());
}

void every_mix_of_gen4_blocks(Choices& /*input*/) {
  constexpr uint32_t kCounters[] = {0, 1, 2, UINT32_MAX};
  for (const std::string key : {"dp", "platinum", "hgss"}) {
    Bytes chip = sound_save(key);
    const std::vector<oracle::Range>& footers = oracle::landmarks(key);
    for (unsigned mix = 0; mix < 1 << 13; ++mix) {
      std::array<oracle::Block, 4> blocks{};
      for (size_t i = 0; i < 4; ++i) {
        const unsigned bits = mix >> (3 * i);
        blocks[i] = {(bits & 4) != 0, kCounters[bits % 4], key == "hgss" ? 0U : kCounters[(i + (mix >> 12)) % 2 * 3]};
        store32(chip, footers[i].at + footers[i].size - 16, blocks[i].block_counter);
        store32(chip, footers[i].at, blocks[i].save_counter);
        chip[footers[i].at - 1] = sound_save(key)[footers[i].at - 1] ^ (blocks[i].valid ? 0 : 1);
      }
      check_pairing(key, chip, blocks);
    }
  }
}

void every_value_in_a_gen3_footer(Choices& /*input*/) {
  Bytes chip = sound_save("emerald");
  const size_t footer = load_save(chip).value().extents.at(1).chip_at + 0xFF4;
  for (size_t at = footer; at < footer + 12; ++at) {
    for (unsigned step = 0; step < 256; ++step) {
      ++chip[at];
      require_loaded_alike("emerald", chip, chip);
    }
  }
}

/// From Generation III on, where a footer tells the game.
void every_cut_through_a_footer(Choices& /*input*/) {
  for (const std::string key : {"rs", "emerald", "frlg", "dp", "platinum", "hgss", "bw", "b2w2"}) {
    const Bytes& sound = sound_save(key);
    const Generation generation = load_save(sound).value().generation();
    for (const oracle::Range& footer : oracle::landmarks(key)) {
      for (size_t size = footer.at; size <= footer.at + footer.size; ++size) {
        const Bytes file = to_bytes(ByteView(sound).first(size));
        Bytes scratch;
        const Bytes& chip = *chip_of(file, sound.size(), generation, scratch);
        // One signature shows a save of Generation III, though not of which game.
        const bool shows = generation == III ? size >= 0xFFC : oracle::detect(number_of(generation), chip).has_value();
        if (load_save(file).has_value() != shows)
          fail(key + " is misjudged when cut to " + std::to_string(size) + " bytes");
      }
    }
  }
}

const Registration kExhaustive({.name = "exhaustive",
                                .summary = "Every order, shift value, key and mix of blocks",
                                .max_size = 0,
                                .laws = {{"orders", all_24_orders},
                                         {"shift-values", all_32_shift_values},
                                         {"keys", all_keys_step_and_jump_alike},
                                         {"kernel-keys", all_keys_in_every_kernel},
                                         {"gen3-footer", every_value_in_a_gen3_footer},
                                         {"cut-footers", every_cut_through_a_footer},
                                         {"gen4-blocks", every_mix_of_gen4_blocks}}});

}  // namespace
}  // namespace badegg
