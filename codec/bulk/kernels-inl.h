// The kernels that convert one box record. Each returns 16-bit lanes that add up to zero if the checksum is right,
// and loads the whole record before it stores any of it, so that it works in place.

// Highway's guard, which lets this file in once for each target.
#if defined(BADEGG_BULK_KERNELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef BADEGG_BULK_KERNELS_INL_H
#undef BADEGG_BULK_KERNELS_INL_H
#else
#define BADEGG_BULK_KERNELS_INL_H
#endif

#include <hwy/highway.h>

#include "codec/bulk/kernel_tables.h"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace badegg::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Halves = hn::Full128<uint16_t>;

/// Records lie at any address, so they are loaded and stored as bytes.
template <class D>
HWY_INLINE hn::Vec<D> load_lanes(D d, const uint8_t* from) {
  return hn::BitCast(d, hn::LoadU(hn::Repartition<uint8_t, D>(), from));
}

template <class V>
HWY_INLINE void store_lanes(V v, uint8_t* to) {
  const hn::Repartition<uint8_t, hn::DFromV<V>> bytes;
  hn::StoreU(hn::BitCast(bytes, v), bytes, to);
}

/// Adds a vector's 128-bit parts together.
template <class D>
HWY_INLINE hn::Vec<Halves> narrow(D d, hn::Vec<D> v) {
  if constexpr (hn::MaxLanes(d) == 8) {
    return v;
  } else {
    const hn::Half<D> half;
    return narrow(half, hn::Add(hn::LowerHalf(half, v), hn::UpperHalf(half, v)));
  }
}

/// Multiplying the record's last 64 bytes by these leaves the data and minus the checksum.
alignas(64) constexpr uint16_t kGen3Weights[32] = {0, 0, 0, 0, 0, 0, 0xFFFF, 0, 1, 1, 1, 1, 1, 1, 1, 1,
                                                   1, 1, 1, 1, 1, 1, 1,      1, 1, 1, 1, 1, 1, 1, 1, 1};

#if HWY_MAX_BYTES >= 64

/// One vector holds all four blocks, and one permutation orders them.
template <Direction kDirection>
struct Gen3Kernel {
  static constexpr size_t kSize = frame_of(III).box_size();
  static constexpr bool kIsSmall = true;
  using Sums = hn::FixedTag<uint16_t, 32>;

  HWY_INLINE hn::Vec<Sums> operator()(const uint8_t* from, uint8_t* to) const {
    const hn::FixedTag<uint32_t, 16> d;
    const auto pid = load<uint32_t>(from);
    const auto key = hn::IfThenZeroElse(hn::FirstN(d, 4), hn::Set(d, pid ^ load<uint32_t>(from + 4)));
    const auto front = load_lanes(Halves(), from);
    const auto in = load_lanes(d, from + 16);
    const auto out = hn::Xor(in, key);
    store_lanes(front, to);
    store_lanes(hn::TableLookupLanes(out, hn::SetTableIndices(d, words[order_number(III, pid)].data())), to + 16);
    return hn::Mul(hn::BitCast(Sums(), kDirection == Direction::decrypt ? out : in), hn::Load(Sums(), kGen3Weights));
  }

  const std::array<int32_t, 16>* words = kBulkTables.gen3_words[static_cast<size_t>(kDirection)].data();
};

#elif HWY_MAX_BYTES == 32

/// Each block is loaded with the 4 bytes before it, two to a vector. A permutation moves those strays to the front,
/// where the next store covers them up.
template <Direction kDirection>
struct Gen3Kernel {
  static constexpr size_t kSize = frame_of(III).box_size();
  static constexpr bool kIsSmall = true;
  using Sums = hn::Full256<uint16_t>;

  HWY_INLINE hn::Vec<Sums> operator()(const uint8_t* from, uint8_t* to) const {
    const hn::Full256<uint32_t> d;
    const hn::Half<decltype(d)> half;
    const auto pid = load<uint32_t>(from);
    const auto key = hn::Set(d, pid ^ load<uint32_t>(from + 4));
    const std::array<uint8_t, 4>& sources = offsets[order_number(III, pid)];
    const auto header = load_lanes(d, from);
    const auto checksum = hn::Set(d, load<uint32_t>(from + frame_of(III).checksum_at));
    hn::Vec<decltype(d)> in[2], out[2];
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; ++i) {
      in[i] =
          hn::Combine(d, load_lanes(half, from + sources[2 * i + 1] - 4), load_lanes(half, from + sources[2 * i] - 4));
      out[i] = hn::Xor(in[i], key);
    }
    store_lanes(hn::TableLookupLanes(out[1], hn::SetTableIndices(d, kStraysFirst)), to + kSize - 32);
    store_lanes(hn::TableLookupLanes(out[0], hn::SetTableIndices(d, kStraysFirst)), to + kSize - 56);
    store_lanes(header, to);
    const auto& plain = kDirection == Direction::decrypt ? out : in;
    const auto sums = hn::Add(hn::BitCast(Sums(), plain[0]), hn::BitCast(Sums(), plain[1]));
    return hn::Mul(hn::CombineShiftRightBytes<4>(Sums(), hn::BitCast(Sums(), checksum), sums),
                   hn::LoadU(Sums(), kWeights));
  }

  static constexpr int32_t kStraysFirst[8] = {0, 4, 1, 2, 3, 5, 6, 7};
  static constexpr uint16_t kWeights[16] = {1, 1, 1, 1, 1, 1, 0xFFFF, 0, 1, 1, 1, 1, 1, 1, 0, 0};
  const std::array<uint8_t, 4>* offsets = kBulkTables.gen3_offsets[static_cast<size_t>(kDirection)].data();
};

#else

/// A block is loaded with the 4 bytes before it. Storing the last block first and the header last covers those up.
template <Direction kDirection>
struct Gen3Kernel {
  static constexpr size_t kSize = frame_of(III).box_size();
  static constexpr bool kIsSmall = true;
  using Sums = Halves;

  HWY_INLINE hn::Vec<Sums> operator()(const uint8_t* from, uint8_t* to) const {
    const Halves d;
    const auto pid = load<uint32_t>(from);
    const auto key = hn::BitCast(d, hn::Set(hn::Full128<uint32_t>(), pid ^ load<uint32_t>(from + 4)));
    const std::array<uint8_t, 4>& sources = offsets[order_number(III, pid)];
    const auto front = load_lanes(d, from);
    const auto back = load_lanes(d, from + 16);
    hn::Vec<Halves> blocks[4];
    auto sums = hn::Zero(d);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; ++i) {
      const auto in = load_lanes(d, from + sources[i] - 4);
      blocks[i] = hn::Xor(in, key);
      sums = hn::Add(sums, kDirection == Direction::decrypt ? blocks[i] : in);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; ++i) store_lanes(blocks[3 - i], to + kSize - 16 - 12 * i);
    store_lanes(back, to + 16);
    store_lanes(front, to);
    // Shifting drops the 4 stray bytes and brings in the checksum and the unused half after it.
    return hn::Mul(hn::CombineShiftRightBytes<4>(d, hn::ShiftRightBytes<12>(d, back), sums), hn::LoadU(d, kWeights));
  }

  static constexpr uint16_t kWeights[8] = {1, 1, 1, 1, 1, 1, 0xFFFF, 0};
  const std::array<uint8_t, 4>* offsets = kBulkTables.gen3_offsets[static_cast<size_t>(kDirection)].data();
};

#endif

template <Direction kDirection>
struct Gen4Kernel {
  static constexpr size_t kSize = frame_of(IV).box_size();
  using Sums = hn::CappedTag<uint16_t, 32>;
  using Offsets = std::array<uint8_t, 4>;
  static constexpr size_t kLanes = hn::MaxLanes(Sums());
  static constexpr size_t kVectors = 64 / kLanes;
  static constexpr bool kIsSmall = kVectors <= 2;

  /// The jumps are held in registers, since any store of bytes might have changed a table.
  HWY_INLINE Gen4Kernel() {
#pragma GCC unroll 8
    for (size_t i = 0; i < kVectors; ++i) {
      low[i] = hn::Load(Sums(), &kBulkTables.jumps.twice_low[i * kLanes]);
      high[i] = hn::Load(Sums(), &kBulkTables.jumps.twice_high[i * kLanes]);
    }
  }

  /// As the core's `apply_keystream` has it, for a seed of 16 bits.
  HWY_INLINE hn::Vec<Sums> keystream(hn::Vec<Sums> half_key, const KeyJumps::Start& start, size_t i) const {
    const auto factor = hn::Add(half_key, hn::Load(Sums(), &start.offset[i * kLanes]));
    return hn::Add(hn::MulHigh(low[i], factor),
                   hn::Add(hn::Mul(high[i], factor), hn::Load(Sums(), &start.addend[i * kLanes])));
  }

  /// The plain offset of a stored word.
  static HWY_INLINE size_t plain_at(const Offsets& offsets, size_t word) {
    return offsets[word / 16] + 2 * (word % 16);
  }

  /// A 512-bit vector spans two blocks, which lie apart in the plain form.
  template <class D>
  static HWY_INLINE hn::Vec<D> load_plain(D d, const uint8_t* from, const Offsets& offsets, size_t word) {
    if constexpr (hn::MaxLanes(d) <= 16) {
      return load_lanes(d, from + plain_at(offsets, word));
    } else {
      const hn::Half<D> half;
      return hn::Combine(d, load_plain(half, from, offsets, word + 16), load_plain(half, from, offsets, word));
    }
  }

  template <class D>
  static HWY_INLINE void store_plain(D d, hn::Vec<D> v, uint8_t* to, const Offsets& offsets, size_t word) {
    if constexpr (hn::MaxLanes(d) <= 16) {
      store_lanes(v, to + plain_at(offsets, word));
    } else {
      const hn::Half<D> half;
      store_plain(half, hn::LowerHalf(half, v), to, offsets, word);
      store_plain(half, hn::UpperHalf(half, v), to, offsets, word + 16);
    }
  }

  HWY_INLINE hn::Vec<Sums> operator()(const uint8_t* from, uint8_t* to) const {
    constexpr bool kDecrypt = kDirection == Direction::decrypt;
    const Sums d;
    const auto header = load<uint64_t>(from);
    const auto key = hn::Set(d, load<uint16_t>(from + 6));
    const Offsets offsets = kBulkTables.gen4_offsets[header >> 13 & 31];
    hn::Vec<Sums> out[kVectors];
    auto sums = hn::Zero(d);
#pragma GCC unroll 8
    for (size_t i = 0; i < kVectors; ++i) {
      const auto in = kDecrypt ? load_lanes(d, from + 8 + 2 * i * kLanes) : load_plain(d, from, offsets, i * kLanes);
      out[i] = hn::Xor(in, keystream(hn::ShiftRight<1>(key), kBulkTables.jumps.starts[header >> 48 & 1], i));
      sums = hn::Add(sums, kDecrypt ? out[i] : in);
    }
    store(to, header);
#pragma GCC unroll 8
    for (size_t i = 0; i < kVectors; ++i) {
      if (kDecrypt) {
        store_plain(d, out[i], to, offsets, i * kLanes);
      } else {
        store_lanes(out[i], to + 8 + 2 * i * kLanes);
      }
    }
    return hn::Sub(sums, hn::IfThenElseZero(hn::FirstN(d, 1), key));
  }

  hn::Vec<Sums> low[kVectors], high[kVectors];
};

}  // namespace badegg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
