#pragma once

#include "codec/base/bytes.h"
#include "codec/bulk/bulk.h"

/// What every benchmark is set against: one pass over each record, as a competent programmer would write it.
namespace badegg {

template <class Gen, Direction kDirection>
[[gnu::noinline]] size_t plain_loop(const uint8_t* from, uint8_t* to, uint8_t* checksum_ok, size_t count) {
  using Unit = typename Gen::Unit;
  constexpr Frame kFrame = Gen::frame;
  constexpr bool kDecrypts = kDirection == Direction::decrypt, kHasStream = sizeof(Unit) == 2;
  size_t failed = 0;
  for (size_t i = 0; i < count; ++i, from += Gen::box_size, to += Gen::box_size) {
    const auto pid = load<uint32_t>(from);
    const auto checksum = load<uint16_t>(from + kFrame.checksum_at);
    const Order order = block_order<Gen>(pid);
    uint32_t key = kHasStream ? checksum : pid ^ load<uint32_t>(from + 4), sum = 0;
    std::memcpy(to, from, kFrame.data_at);
    for (size_t block = 0; block < 4; ++block) {
      const size_t stored = kFrame.data_at + block * kFrame.block_size;
      const size_t plain = kFrame.data_at + order[block] * kFrame.block_size;
      for (size_t at = 0; at < kFrame.block_size; at += sizeof(Unit)) {
        if (kHasStream) key = kStep.from(key);
        const uint32_t in = load<Unit>(from + (kDecrypts ? stored : plain) + at),
                       out = in ^ (kHasStream ? key >> 16 : key);
        store<Unit>(to + (kDecrypts ? plain : stored) + at, out);
        sum += (kDecrypts ? out : in) + (kHasStream ? 0 : (kDecrypts ? out : in) >> 16);
      }
    }
    checksum_ok[i] = static_cast<uint16_t>(sum) == checksum ? 1 : 0;
    failed += 1 - checksum_ok[i];
  }
  return failed;
}

template <Direction kDirection>
size_t plain_loop(const Boxes& boxes) {
  const auto loop = boxes.generation == III ? plain_loop<Gen3, kDirection> : plain_loop<Gen4, kDirection>;
  return loop(boxes.from, boxes.to, boxes.checksum_ok, boxes.count);
}

}  // namespace badegg
