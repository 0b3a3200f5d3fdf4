#pragma once

#include "properties/law.h"

/// The laws under RapidCheck.
namespace badegg {

struct Trial {
  uint64_t seed;
  unsigned cases;
};

/// Nothing if the law held, else the report of its smallest failing input.
std::optional<std::string> try_law(const Family& family, const Law& law, const Trial& trial);

}  // namespace badegg
