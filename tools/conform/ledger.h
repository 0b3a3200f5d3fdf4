#pragma once

#include "tools/conform/verdicts.h"

namespace badegg::conform {

/// One mismatch of one case.
struct Evidence {
  const Case& asked;
  const Traits& traits;
  const Mismatch& mismatch;
};

/// Books each mismatch to a failure. A known failure takes only what the list pins, and a choice only choices.
class Ledger {
 public:
  Ledger(Findings& findings, const Allowances& allowed) : findings_(findings), allowed_(allowed) {}

  /// The failure that accounts for it. Null if it needs looking into.
  Failure* explanation(const Evidence& evidence);

  void book(Failure& failure, const Evidence& evidence) const;

  /// Adds what looking into the evidence has found. Also says whether that is a failure of its own.
  std::pair<Failure*, bool> record(Failure failure, const Evidence& evidence);

  /// What shrinking must stay clear of, or it would end at another failure.
  std::vector<Traits> other_triggers(const Evidence& evidence) const;

 private:
  const std::string* entry_for(const Failure& failure, const Evidence& evidence) const;

  Findings& findings_;
  const Allowances& allowed_;
  std::map<std::string, int> looks_;  ///< By id.
};

}  // namespace badegg::conform
