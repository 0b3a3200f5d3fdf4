#include "codec/base/bytes.h"
#include "codec/bulk/bulk.h"

namespace badegg {
namespace {

template <class Gen, Direction kDirection>
[[gnu::flatten]] size_t convert_all(Boxes boxes) {
  size_t failed = 0;
  for (size_t i = 0; i < boxes.count; ++i) {
    const std::span<const uint8_t, Gen::box_size> from(boxes.from + i * Gen::box_size, Gen::box_size);
    std::array<uint8_t, Gen::box_size> to;
    convert_record<Gen, kDirection>(from, std::span(to), Gen::order_number(word_at(from, 0)), {});
    const bool ok = kDirection == Direction::encrypt ? adds_up<Gen>(from) : adds_up<Gen>(std::span(to));
    store(boxes.to + i * Gen::box_size, to);
    boxes.checksum_ok[i] = ok ? 1 : 0;
    failed += ok ? 0 : 1;
  }
  return failed;
}

}  // namespace

size_t convert_boxes_reference(Direction direction, const Boxes& boxes) {
  return with_cipher(boxes.generation, [&]<class Gen>(Gen) {
    return direction == Direction::decrypt ? convert_all<Gen, Direction::decrypt>(boxes)
                                           : convert_all<Gen, Direction::encrypt>(boxes);
  });
}

}  // namespace badegg
