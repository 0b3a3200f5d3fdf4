#pragma once

#include "tools/conform/known_failures.h"

namespace badegg::conform {

/// What the user has said is not to fail the run.
struct Allowances {
  KnownFailures known{};
  bool choices = false;
  CaseBlocks asked{};                 ///< When the list was written.
  std::vector<uint32_t> listed_as{};  ///< By the number that a planned case has now.

  /// What the list calls a case. 0 if it cannot know of it.
  uint32_t listed_number(uint32_t number) const { return number < listed_as.size() ? listed_as[number] : number; }

  /// The entry that pins this symptom of this case, or else one of `failure`'s whose condition the case meets. Null if
  /// there is none; an entry that is only an id does not count.
  const std::string* entry_for(const Failure& failure, const Case& one, const Traits& traits,
                               const Mismatch& mismatch) const;
};

/// A run, held against those.
struct Verdicts {
  const Findings& findings;
  const Allowances& allowed;

  bool is_known(const Failure& failure) const;
  bool fails_the_run(const Failure& failure) const {
    return !is_known(failure) && !(failure.is_choice && allowed.choices);
  }
  size_t new_failures() const;

  /// Listed, but not seen. A run that did not get through its plan cannot tell.
  std::vector<std::string> unexpected_passes() const;

  /// Entries that allow more than fails now, and so could hide a new bug.
  std::vector<std::string> loose_entries() const;

  bool pass() const {
    return new_failures() == 0 && findings.ending != Ending::given_up && unexpected_passes().empty();
  }
};

}  // namespace badegg::conform
