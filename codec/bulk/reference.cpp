#include "codec/base/bytes.h"
#include "codec/bulk/bulk.h"

namespace badegg {
namespace {

template <class Gen, Direction kDirection>
[[gnu::flatten]] size_t convert_all(Boxes boxes) {
  size_t failed = 0;
  for (size_t i = 0; i < boxes.count; ++i) {
    const auto from = load<Words<Gen>>(boxes.from + i * Gen::box_size);
    const Order order = badegg::block_order<Gen>(from[0]);
    const auto to =
        kDirection == Direction::decrypt ? decrypt_words<Gen>(from, order) : encrypt_words<Gen>(from, order);
    store(boxes.to + i * Gen::box_size, to);
    const bool ok = data_sum<Gen>(kDirection == Direction::decrypt ? to : from) == stored_checksum<Gen>(from);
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
