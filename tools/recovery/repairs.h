#pragma once

#include "tools/recovery/rebuild.h"

/// The repairs on offer for a whole save.
namespace badegg {

struct SaveRepair {
  Bytes image;  ///< Longer than the input, if that had no room for both copies.
  std::string why;
  std::vector<std::string> changes;
  std::vector<std::string> unrecovered;  ///< What was gone from the input already, and what is still damaged.
  std::string loses;                     ///< A sentence, if it drops anything that can still be read.
  double probability;                    ///< That its history is the true one, or of its least likely step if less.
  bool certain = false;
  bool leaves_damage = false;
};

/// Each is a save that the game loads without a warning. The first changes only what is sure, unless nothing is.
std::vector<SaveRepair> repairs_of(ByteView image, const Recovery& recovery);

}  // namespace badegg
