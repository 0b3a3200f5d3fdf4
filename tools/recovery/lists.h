#pragma once

#include "tools/recovery/copy.h"

namespace badegg {

struct Recounted {
  const SlotRange* range;
  bool is_sure;  ///< If not, it got the longest of the likely lengths.
};

/// Gives the party, and each box of Generation II, its likeliest length, where no checksum vouches for the one that it
/// has. The members of a list whose head is lost become doubtful. `other` is the other copy. Returns the lists that
/// it changed.
std::vector<Recounted> recount(Copy& copy, const Copy& other);

}  // namespace badegg
