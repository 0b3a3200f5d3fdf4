#include "codec/bulk/bulk.h"

// Highway compiles this file once for each target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/bulk/bulk.cpp"
#include <hwy/foreach_target.h>
// The order matters: foreach_target.h comes first.
#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "codec/bulk/kernels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace badegg::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

size_t convert(Direction direction, const Boxes& boxes) { return convert_boxes_reference(direction, boxes); }

bool convert_one(Direction direction, Generation generation, const uint8_t* from, uint8_t* to) {
  uint8_t ok = 0;
  return convert(direction, {generation, from, to, &ok, 1}) == 0;
}

#else

/// Lane i of the result is the sum of the lanes of `v[i]`. Eight at once cost little more than one.
template <class D>
HWY_INLINE hn::Vec<Halves> sum_each(D d, const hn::Vec<D> (&v)[8]) {
  const auto fold = [d](auto lanes, hn::Vec<D> a, hn::Vec<D> b) HWY_ATTR {
    const auto low = hn::InterleaveLower(lanes, hn::BitCast(lanes, a), hn::BitCast(lanes, b));
    const auto high = hn::InterleaveUpper(lanes, hn::BitCast(lanes, a), hn::BitCast(lanes, b));
    return hn::Add(hn::BitCast(d, low), hn::BitCast(d, high));
  };
  const hn::Repartition<uint32_t, D> pairs;
  const hn::Repartition<uint64_t, D> quads;
  return narrow(d, fold(quads, fold(pairs, fold(d, v[0], v[1]), fold(d, v[2], v[3])),
                        fold(pairs, fold(d, v[4], v[5]), fold(d, v[6], v[7]))));
}

/// Converts `count` records, 1 to 8, and returns how many failed.
template <class Kernel>
HWY_INLINE size_t convert_group(const Kernel& kernel, const uint8_t* from, uint8_t* to, uint8_t* ok, size_t count) {
  const typename Kernel::Sums d;
  hn::Vec<decltype(d)> differences[8];
  const auto convert_at = [&](size_t i) HWY_ATTR __attribute__((always_inline)) {
    differences[i] = i < count ? kernel(from + i * Kernel::kSize, to + i * Kernel::kSize) : hn::Zero(d);
  };
  // Unrolling pays only while a record takes few of the registers.
  if constexpr (Kernel::kIsSmall) {
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; ++i) convert_at(i);
  } else {
#pragma GCC unroll 1
    for (size_t i = 0; i < 8; ++i) convert_at(i);
  }
  const Halves halves;
  const auto good = hn::Eq(sum_each(d, differences), hn::Zero(halves));
  const hn::RebindToSigned<Halves> signed_halves;
  const hn::Rebind<uint8_t, Halves> bytes;
  uint8_t flags[8];
  hn::StoreU(hn::DemoteTo(bytes, hn::BitCast(signed_halves, hn::IfThenElseZero(good, hn::Set(halves, 1)))), bytes,
             flags);
  std::memcpy(ok, flags, count);
  return 8 - hn::CountTrue(halves, good);
}

template <class Kernel>
HWY_NOINLINE size_t convert_in_cache(const uint8_t* from, uint8_t* to, uint8_t* ok, size_t count) {
  const Kernel kernel;
  size_t failed = 0;
  for (; count >= 8; count -= 8, from += 8 * Kernel::kSize, to += 8 * Kernel::kSize, ok += 8) {
    failed += convert_group(kernel, from, to, ok, 8);
  }
  return count == 0 ? failed : failed + convert_group(kernel, from, to, ok, count);
}

/// Ordinary stores would read each line of a large output before overwriting it. So convert a few records into a
/// buffer that is aligned like the output, and stream its whole cache lines out a round later, when the stores to it
/// have landed.
template <class Kernel>
size_t convert_streaming(const uint8_t* from, uint8_t* to, uint8_t* ok, size_t count) {
  constexpr size_t kLine = 64;
  constexpr size_t kBytes = 8 * Kernel::kSize;
  constexpr size_t kPrefetchDistance = 2048;
  static_assert(kBytes % kLine == 0);
  const Kernel kernel;
  const hn::CappedTag<uint64_t, kLine / 8> d;
  alignas(4096) uint8_t buffers[2][kBytes + kLine];  // Across two pages they can cost over half as much again.
  uint8_t *filled = buffers[0], *next = buffers[1];

  // The first records go out directly. A buffer then begins with the partial line that the one before left over.
  const size_t carried = reinterpret_cast<uintptr_t>(to) % kLine;
  size_t failed = convert_in_cache<Kernel>(from, to, ok, 8);
  std::memcpy(filled, to + kBytes - carried, carried);
  failed += convert_in_cache<Kernel>(from + kBytes, filled + carried, ok + 8, 8);
  size_t done = 16;
  for (; done + 8 + kPrefetchDistance / Kernel::kSize < count; done += 8, std::swap(filled, next)) {
    const size_t offset = done * Kernel::kSize;
    for (size_t at = 0; at < kBytes; at += kLine) hwy::Prefetch(from + offset + kPrefetchDistance + at);
    std::memcpy(next, filled + kBytes, kLine);
    failed += convert_group(kernel, from + offset, next + carried, ok + done, 8);
    for (size_t at = 0; at < kBytes; at += 8 * hn::Lanes(d)) {
      hn::Stream(hn::Load(d, reinterpret_cast<const uint64_t*>(filled + at)), d,
                 reinterpret_cast<uint64_t*>(to + offset - kBytes - carried + at));
    }
  }
  hwy::FlushStream();
  const size_t offset = done * Kernel::kSize;
  std::memcpy(to + offset - kBytes - carried, filled, kBytes + carried);
  return failed + convert_in_cache<Kernel>(from + offset, to + offset, ok + done, count - done);
}

template <class Kernel>
size_t convert_with(const Boxes& boxes) {
  const bool stream = boxes.count * Kernel::kSize >= boxes.streaming_from && boxes.from != boxes.to;
  return (stream ? convert_streaming<Kernel> : convert_in_cache<Kernel>)(boxes.from, boxes.to, boxes.checksum_ok,
                                                                         boxes.count);
}

/// Calls `body` with the type of the kernel for the job.
template <class Body>
HWY_INLINE auto with_kernel(Direction direction, Generation generation, const Body& body) {
  if (direction == Direction::decrypt) {
    return generation == III ? body(std::type_identity<Gen3Kernel<Direction::decrypt> >())
                             : body(std::type_identity<Gen4Kernel<Direction::decrypt> >());
  }
  return generation == III ? body(std::type_identity<Gen3Kernel<Direction::encrypt> >())
                           : body(std::type_identity<Gen4Kernel<Direction::encrypt> >());
}

size_t convert(Direction direction, const Boxes& boxes) {
  return with_kernel(direction, boxes.generation,
                     [&](auto kind) HWY_ATTR { return convert_with<typename decltype(kind)::type>(boxes); });
}

bool convert_one(Direction direction, Generation generation, const uint8_t* from, uint8_t* to) {
  return with_kernel(direction, generation, [=](auto kind) HWY_ATTR __attribute__((always_inline)) {
    const typename decltype(kind)::type kernel;
    const auto differences = narrow(typename decltype(kernel)::Sums(), kernel(from, to));
    return hn::GetLane(hn::SumOfLanes(Halves(), differences)) == 0;
  });
}

#endif

}  // namespace badegg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace badegg {

HWY_EXPORT(convert);
HWY_EXPORT(convert_one);

bool convert_box(Direction direction, Generation generation, const uint8_t* from, uint8_t* to) {
  return HWY_DYNAMIC_DISPATCH(convert_one)(direction, generation, from, to);
}

size_t convert_boxes(Direction direction, const Boxes& boxes) {
  return HWY_DYNAMIC_DISPATCH(convert)(direction, boxes);
}

}  // namespace badegg
#endif
