#include "codec/bulk/scan.h"

#include "codec/bulk/bulk.h"

// Highway compiles this file once for each target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/bulk/scan.cpp"
#include <hwy/foreach_target.h>
// The order matters: foreach_target.h comes first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace badegg::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Which of the consecutive words from `at` could begin a record, going by its unencrypted header.
template <Generation kGeneration, class D>
HWY_INLINE hn::Mask<D> plausible_headers(D d, const uint8_t* at) {
  const auto word = [&](size_t offset)
                        HWY_ATTR { return hn::LoadU(d, reinterpret_cast<const uint32_t*>(at + offset)); };
  if constexpr (kGeneration == III) {
    // The has-species flag, and a language below 8.
    return hn::Eq(hn::And(word(0x10), hn::Set(d, 0x02F80000)), hn::Set(d, 0x02000000));
  } else {
    // No flag but Bad Egg. Blank memory has none, but twelve zero bytes decrypt to species 0.
    const auto flags_clear = hn::Eq(hn::And(word(4), hn::Set(d, 0xFFFB)), hn::Zero(d));
    return hn::AndNot(hn::Eq(hn::Or(word(0), hn::Or(word(4), word(8))), hn::Zero(d)), flags_clear);
  }
}

template <Generation kGeneration>
HWY_NOINLINE bool is_record(const uint8_t* at) {
  constexpr Frame kFrame = frame_of(kGeneration);
  std::array<uint8_t, kFrame.box_size()> plain;
  if constexpr (kGeneration == III) {
    // Most false candidates stop here, before anything else is decrypted.
    const size_t growth_at =
        kFrame.data_at + kInverseOrders[order_number(III, load<uint32_t>(at))][0] * kFrame.block_size;
    const uint16_t species = load<uint32_t>(at + growth_at) ^ Gen3::key(std::span(at, 8));
    if (species < 1 || species > 411) return false;
  }
  const bool checksum_ok = convert_box(Direction::decrypt, kGeneration, at, plain.data());
  const uint8_t language = plain[kGeneration == III ? 0x12 : 0x17];
  const uint16_t species = load16(plain, kFrame.data_at);
  return checksum_ok && language >= 1 && language <= 8 && language != 6 && species >= 1 &&
         species <= (kGeneration == V ? 649 : 493);
}

template <Generation kGeneration>
void scan_all(ByteView memory, std::vector<size_t>& found) {
  constexpr size_t kSize = frame_of(kGeneration).box_size();
  const hn::ScalableTag<uint32_t> d;
  const size_t stride = 4 * hn::Lanes(d);
  // A vector reads less than a record past its first word, so it never leaves the memory.
  for (size_t at = 0; at + kSize <= memory.size(); at += stride) {
    const auto candidates = plausible_headers<kGeneration>(d, memory.data() + at);
    if (HWY_LIKELY(hn::AllFalse(d, candidates))) continue;
    uint8_t bits[8] = {};
    hn::StoreMaskBits(d, candidates, bits);
    for (auto lanes = load<uint64_t>(bits); lanes != 0; lanes &= lanes - 1) {
      const size_t offset = at + size_t{4} * std::countr_zero(lanes);
      if (offset + kSize <= memory.size() && is_record<kGeneration>(memory.data() + offset)) found.push_back(offset);
    }
  }
}

void scan(Generation generation, ByteView memory, std::vector<size_t>& found) {
  (generation == III ? scan_all<III> : generation == IV ? scan_all<IV> : scan_all<V>)(memory, found);
}

}  // namespace badegg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace badegg {

HWY_EXPORT(scan);

std::vector<size_t> scan_for_records(Generation generation, ByteView memory) {
  std::vector<size_t> found;
  HWY_DYNAMIC_DISPATCH(scan)(generation, memory, found);
  return found;
}

}  // namespace badegg
#endif
