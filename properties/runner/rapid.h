#pragma once

#include "properties/law.h"

/// The laws under RapidCheck.
namespace badegg {

struct Tally {
  size_t held = 0, skipped = 0;
  std::optional<std::string> failure{};  ///< The report of the smallest failing input.
};

/// A skipped case is drawn again. A law that skips more than so many for each one that it judges fails.
inline constexpr unsigned kMostSkipsForEachCase = 9;

/// RapidCheck reads its settings once in a process.
void configure_rapidcheck(uint64_t seed, unsigned cases);

Tally try_law(const Family& family, const Law& law);

/// Inside a property: has rc::state grow and shrink a sequence of steps on the record that `start` begins with.
/// `check` gets the record and the steps so far, after each.
void check_sequences(ByteView start, const std::function<void(ByteView input)>& check);

}  // namespace badegg
