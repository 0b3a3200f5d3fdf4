#pragma once

#include "tools/lab/hunt.h"

namespace badegg {

/// A query's words, read: all that may happen to the record, and all that may be prepared.
struct Moves {
  Moves(const AnyStored& record, const Query& query);

  Goal goal;
  std::vector<const AnyField*> varied;
  std::vector<Fault> faults;
  std::vector<Step> actions;
  bool needs_fault = false;
  bool has_every_action = true;  ///< False if a key alone stood for more steps than could be listed.
};

}  // namespace badegg
