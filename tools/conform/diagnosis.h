#pragma once

#include "tools/conform/judge.h"

namespace badegg::conform {

struct Sighting {
  Request request;
  Mismatch mismatch;
};

/// Fields with this diagnosis have one cause between them.
inline constexpr std::string_view kByteOrderDiagnosis = "Its bytes are read in the wrong order.";

/// The likely mistake, or nothing if no pattern shows. A guess must fit every sighting.
std::string likely_mistake(const Sighting& first, const Sighting& smallest, std::span<const Sighting> others = {});

}  // namespace badegg::conform
