#pragma once

#include "properties/law.h"

/// The laws under RapidCheck.
namespace badegg::inline runner {

struct Trial {
  uint64_t seed;
  unsigned cases;
};

/// Nothing if the law held, else the report of its smallest failing input.
std::optional<std::string> try_law(const Family& family, const Law& law, const Trial& trial);

/// Inside a property: has rc::state grow and shrink a sequence of steps on the record that `start` begins with.
/// `check` gets the record and the steps so far, after each.
void check_sequences(ByteView start, const std::function<void(ByteView input)>& check);

}  // namespace badegg::inline runner
