#include "codec/record/bulk.h"
#include "codec/record/cipher.h"

namespace badegg {
namespace {

/// One pass over the cipher's own words, 32 bits in Generation III and 16 in IV, that also sums and reorders them.
template <int kGeneration, Direction kDirection>
bool convert_one(const uint8_t* from, uint8_t* to, const std::array<Order, kOrderCount>& orders) {
  using Word = std::conditional_t<kGeneration == 3, uint32_t, uint16_t>;
  constexpr Frame kFrame = frame_of(kGeneration);
  constexpr bool kDecrypt = kDirection == Direction::decrypt;

  const auto pid = load<uint32_t>(from);
  const auto checksum = load<uint16_t>(from + kFrame.checksum_at);
  const Order order = orders[order_number(kGeneration, pid)];
  uint32_t key = kGeneration == 3 ? pid ^ load<uint32_t>(from + 4) : checksum;
  uint32_t sum = 0;
  for (size_t position = 0; position < 4; ++position) {
    const size_t stored_at = kFrame.data_at + position * kFrame.block_size;
    const size_t plain_at = kFrame.data_at + order[position] * kFrame.block_size;
    for (size_t at = 0; at < kFrame.block_size; at += sizeof(Word)) {
      if (kGeneration == 4) key = kStep.from(key);
      const auto in = load<Word>(from + (kDecrypt ? stored_at : plain_at) + at);
      const Word out = in ^ (kGeneration == 3 ? key : key >> 16);
      store(to + (kDecrypt ? plain_at : stored_at) + at, out);
      const uint32_t plain = kDecrypt ? out : in;
      sum += plain + (plain >> 16);
    }
  }
  std::memcpy(to, from, kFrame.data_at);
  return static_cast<uint16_t>(sum) == checksum;
}

template <int kGeneration, Direction kDirection>
size_t convert_all(Boxes boxes) {
  constexpr size_t kSize = frame_of(kGeneration).box_size();
  const auto& orders = all_orders();
  size_t failed = 0;
  for (size_t i = 0; i < boxes.count; ++i) {
    const uint8_t* from = boxes.from + i * kSize;
    std::array<uint8_t, kSize> copy;
    if (boxes.from == boxes.to) from = static_cast<uint8_t*>(std::memcpy(copy.data(), from, kSize));
    const bool ok = convert_one<kGeneration, kDirection>(from, boxes.to + i * kSize, orders);
    boxes.checksum_ok[i] = ok ? 1 : 0;
    failed += ok ? 0 : 1;
  }
  return failed;
}

}  // namespace

size_t convert_boxes_reference(Direction direction, const Boxes& boxes) {
  if (direction == Direction::decrypt) {
    return boxes.generation == 3 ? convert_all<3, Direction::decrypt>(boxes)
                                 : convert_all<4, Direction::decrypt>(boxes);
  }
  return boxes.generation == 3 ? convert_all<3, Direction::encrypt>(boxes) : convert_all<4, Direction::encrypt>(boxes);
}

}  // namespace badegg
