#include "codec/bulk/crc.h"

#include <array>

// Highway compiles this file once for each target.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "codec/bulk/crc.cpp"
#include <hwy/foreach_target.h>
// The order matters: foreach_target.h comes first.
#include <hwy/highway.h>

#ifndef BADEGG_CRC_ONCE
#define BADEGG_CRC_ONCE
namespace badegg {

/// `value` times x to the `power`, modulo the polynomial.
constexpr uint16_t times_x(uint16_t value, unsigned power) {
  for (unsigned i = 0; i < power; ++i) value = (value << 1) ^ ((value & 0x8000) != 0 ? 0x1021 : 0);
  return value;
}

}  // namespace badegg
#endif

HWY_BEFORE_NAMESPACE();
namespace badegg::HWY_NAMESPACE {

// Where the processor cannot multiply without carries, emulating that is slower than the table.
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128 || HWY_TARGET == HWY_SSSE3

uint16_t fold_crc(ByteView bytes) { return crc16_bytewise(bytes); }

#else

/// Carry-less multiplication moves 64 bytes onto the next 64 without changing the remainder. The table does the rest.
uint16_t fold_crc(ByteView bytes) {
  namespace hn = hwy::HWY_NAMESPACE;
  constexpr size_t kStride = 64;
  if (bytes.size() < kStride) return crc16_bytewise(bytes);

  static constexpr uint8_t kReversal[16] = {15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0};
  static constexpr uint64_t kShifts[2] = {times_x(1, 8 * kStride), times_x(1, 8 * kStride + 64)};
  static constexpr uint64_t kStart[2] = {0, uint64_t{0xFFFF} << 48};
  const hn::Full128<uint8_t> d8;
  const hn::Full128<uint64_t> d64;
  const auto reversal = hn::LoadU(d8, kReversal);
  const auto shifts = hn::LoadU(d64, kShifts);
  const auto polynomial_at = [&](size_t at) HWY_ATTR {
    return hn::BitCast(d64, hn::TableLookupBytes(hn::LoadU(d8, bytes.data() + at), reversal));
  };

  hn::Vec<decltype(d64)> parts[4] = {hn::Xor(polynomial_at(0), hn::LoadU(d64, kStart)), polynomial_at(16),
                                     polynomial_at(32), polynomial_at(48)};
  size_t at = kStride;
  for (; at + kStride <= bytes.size(); at += kStride) {
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; ++i) {
      parts[i] = hn::Xor(hn::Xor(hn::CLMulLower(parts[i], shifts), hn::CLMulUpper(parts[i], shifts)),
                         polynomial_at(at + 16 * i));
    }
  }
  std::array<uint8_t, kStride> folded{};
  for (size_t i = 0; i < 4; ++i) {
    hn::StoreU(hn::TableLookupBytes(hn::BitCast(d8, parts[i]), reversal), d8, &folded[16 * i]);
  }
  return crc16_bytewise(bytes.subspan(at), crc16_bytewise(folded, 0));
}

#endif

}  // namespace badegg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace badegg {

HWY_EXPORT(fold_crc);

uint16_t crc16(ByteView bytes) { return HWY_DYNAMIC_DISPATCH(fold_crc)(bytes); }

uint16_t crc16_bytewise(ByteView bytes, uint16_t crc) {
  static constexpr std::array<uint16_t, 256> kTable = [] {
    std::array<uint16_t, 256> table{};
    for (unsigned byte = 0; byte < 256; ++byte) table[byte] = times_x(byte << 8, 8);
    return table;
  }();
  for (const uint8_t byte : bytes) crc = (crc << 8) ^ kTable[(crc >> 8) ^ byte];
  return crc;
}

}  // namespace badegg
#endif
