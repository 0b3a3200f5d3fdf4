#pragma once

#include <iterator>
#include <optional>

#include "codec/base/bytes.h"

namespace badegg {

/// Where a generator gets its decisions: from bytes that a fuzzer mutates and RapidCheck shrinks, or from a seed.
/// Bytes that have run out read as zero, and zero is always the simplest choice.
class Choices {
 public:
  explicit Choices(ByteView bytes) : bytes_(bytes) {}

  /// An endless stream, the same on every platform.
  static Choices seeded(uint64_t seed);

  uint8_t byte();
  uint32_t word();
  Bytes bytes(size_t count);
  void fill(ByteSpan bytes);

  /// 0 to `bound` - 1.
  uint32_t below(uint64_t bound);
  uint32_t between(uint32_t lowest, uint32_t highest) { return lowest + below(uint64_t{highest} - lowest + 1); }
  bool one_in(uint32_t times) { return below(times) == times - 1; }

  template <class Range>
  auto pick(const Range& range) -> decltype(*std::begin(range)) {
    return *std::next(std::begin(range), below(std::size(range)));
  }
  template <class T>
  T pick(std::initializer_list<T> values) {
    return values.begin()[below(values.size())];
  }

  /// Takes all the bytes that are left.
  ByteView rest();
  bool exhausted() const { return !state_ && bytes_.empty(); }

 private:
  ByteView bytes_;
  std::optional<uint64_t> state_;
};

}  // namespace badegg
