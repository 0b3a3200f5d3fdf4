#include "badegg.h"
#include "codec/bulk/bulk.h"
#include "codec/bulk/crc.h"
#include "codec/bulk/scan.h"
#include "codec/bulk/vector_targets.h"
#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "properties/law.h"
#include "properties/oracle/save.h"

namespace badegg {
namespace {

/// The input's record, then relatives of it under other keys and orders, some of them damaged.
Bytes boxes_like(const AnyStored& first, size_t count, Choices& input) {
  const size_t size = frame_of(first.generation()).box_size();
  Choices choices = Choices::seeded(input.word());
  Bytes record = to_bytes(first.bytes().first(size));
  Bytes boxes;
  for (size_t i = 0; i < count; ++i) {
    append(boxes, record);
    store32(record, 0, choices.word());
    if (first.generation() >= IV) record[4] &= 0xFC;
    if (!choices.one_in(4)) oracle::reseal(number_of(first.generation()), record);
    if (choices.one_in(4)) flip_bit(record, choices.below(8 * size));
  }
  return boxes;
}

void the_reference_matches_the_oracle(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const Generation generation = record.generation();
  Bytes stored = boxes_like(record, 1, input);
  if (generation >= IV) stored[4] &= 0xFC;  // Bulk conversion ignores the flags.
  Bytes bytes = stored;
  uint8_t ok = 2;
  const size_t failed = convert_boxes_reference(Direction::decrypt, {generation, bytes.data(), bytes.data(), &ok, 1});
  require_same(bytes, oracle::to_plain(number_of(generation), stored), "the plain form");
  require(ok == (oracle::checksum_holds(number_of(generation), stored) ? 1 : 0) && failed == 1U - ok,
          "the checksum is misjudged");
  require_equal(convert_boxes_reference(Direction::encrypt, {generation, bytes.data(), bytes.data(), &ok, 1}), failed,
                "failures");
  require_same(bytes, stored, "the stored form");
}

void every_target_matches_the_reference(Choices& input) {
  constexpr size_t kMargin = 64;
  const AnyStored record = take_encrypted_record(input);
  const size_t count = input.below(input.one_in(4) ? 160 : 20);
  const size_t from = input.below(kMargin), to = input.below(kMargin);
  const Direction direction = input.pick({Direction::decrypt, Direction::encrypt});
  const bool in_place = input.one_in(3);
  const size_t streaming_from = input.one_in(2) ? 4096 : kStreamingBytes;
  const Bytes boxes = boxes_like(record, count, input);

  // The source ends with its buffer, where ASan sees a stray read. The output has margins, where we see a stray write.
  Bytes source(from);
  append(source, boxes);
  source.shrink_to_fit();
  const auto outcome_of = [&](auto convert) {
    Bytes all(to + boxes.size() + kMargin + count + kMargin, 0xA5);
    if (in_place) paste(all, to, boxes);
    uint8_t* output = all.data() + to;
    all.back() = convert(direction, {record.generation(), in_place ? output : source.data() + from, output,
                                     output + boxes.size() + kMargin, count, streaming_from});
    return all;
  };
  const Bytes expected = outcome_of(convert_boxes_reference);
  for_each_vector_target([&](std::string_view target) { require_same(outcome_of(convert_boxes), expected, target); });
}

void every_target_converts_one_record(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const int generation = number_of(record.generation());
  Bytes stored = boxes_like(record, 1, input);
  if (generation >= 4) stored[4] &= 0xFC;
  const Bytes plain = oracle::to_plain(generation, stored);
  const bool holds = oracle::checksum_holds(generation, stored);
  for_each_vector_target([&](std::string_view target) {
    Bytes bytes(stored.size());
    require(convert_box(Direction::decrypt, record.generation(), stored.data(), bytes.data()) == holds, target);
    require_same(bytes, plain, target);
    require(convert_box(Direction::encrypt, record.generation(), bytes.data(), bytes.data()) == holds, target);
    require_same(bytes, stored, target);
  });
}

void every_target_computes_the_crc(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const Bytes boxes = boxes_like(record, 1 + input.below(8), input);
  const ByteView bytes = ByteView(boxes).last(input.below(boxes.size() + 1));
  for_each_vector_target(
      [&](std::string_view target) { require_equal(crc16(bytes), oracle::crc(bytes.data(), bytes.size()), target); });
}

void every_target_scans_like_the_oracle(Choices& input) {
  AnyStored record = take_encrypted_record(input);
  if (input.one_in(2)) {  // At either side of each limit.
    AnyPlain plain = decrypt(record);
    plain.set("species", input.pick({0U, 1U, 411U, 412U, 493U, 494U, 649U, 650U}));
    record = encrypt(sealed(plain));
  }
  Bytes memory(input.one_in(8) ? input.below(100) : 4 * input.below(40));
  append(memory, boxes_like(record, 1 + input.below(3), input));
  memory.resize(memory.size() + input.below(80) - 8);
  for (const Generation generation : {III, IV, V}) {
    std::vector<size_t> expected;
    for (size_t at = 0; at < memory.size(); at += 4) {
      if (oracle::is_record_at(number_of(generation), memory, at)) expected.push_back(at);
    }
    for_each_vector_target([&](std::string_view target) {
      if (scan_for_records(generation, memory) != expected) fail(std::string(target) + " finds other records");
    });
  }
}

void the_c_interface_agrees(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const int generation = number_of(record.generation());
  const Bytes stored = to_bytes(record.bytes());
  const int holds = oracle::checksum_holds(generation, stored) ? 1 : 0;
  Bytes bytes = stored;
  require(badegg_decrypt_record(generation == 3 ? 4 : 3, bytes.data(), bytes.data(), bytes.size()) == -1,
          "a wrong generation is taken");
  require(badegg_decrypt_record(generation, bytes.data(), bytes.data(), bytes.size() - 1) == -1,
          "a wrong size is taken");
  require_equal(badegg_decrypt_record(generation, bytes.data(), bytes.data(), bytes.size()), holds, "the verdict");
  require_same(bytes, oracle::to_plain(generation, stored), "the plain form");
  Bytes resealed = bytes;
  require_equal(badegg_seal_record(generation, resealed.data(), resealed.size()),
                oracle::sum_of_data(generation, bytes), "the sum");
  require_equal(badegg_encrypt_record(generation, bytes.data(), bytes.data(), bytes.size()), holds, "the verdict");
  require_same(bytes, stored, "the stored form");

  uint8_t ok = 0;
  require_equal(badegg_decrypt_boxes(2, bytes.data(), bytes.data(), &ok, 1), SIZE_MAX, "an unknown generation");
  const size_t failed = badegg_decrypt_boxes(generation, bytes.data(), bytes.data(), &ok, 1);
  require_equal(badegg_encrypt_boxes(generation, bytes.data(), bytes.data(), &ok, 1), failed, "failures");
  require_equal(badegg_read_species(generation, bytes.data(), bytes.size()), inspect(record).species, "the species");
  require_same(bytes, inspect(record).after.bytes(), "the record after a read");
}

const Registration kKernels(
    {.name = "kernels",
     .summary = "Bulk conversion, the CRC and the scan on every vector target, and the C interface",
     .shape = Shape::encrypted_record,
     .max_size = 340,
     .cases = 1500,
     .draw = draw_encrypted_record,
     .takes_turns = true,
     .laws = {{"reference", the_reference_matches_the_oracle},
              {"targets", every_target_matches_the_reference},
              {"one-record", every_target_converts_one_record},
              {"crc", every_target_computes_the_crc},
              {"scan", every_target_scans_like_the_oracle},
              {"c-interface", the_c_interface_agrees}}});

}  // namespace
}  // namespace badegg
