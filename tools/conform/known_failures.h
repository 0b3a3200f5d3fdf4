#pragma once

#include "tools/conform/case_set.h"
#include "tools/conform/failure.h"

/// A list of failures that a project has yet to fix, so that its CI can start green.
namespace badegg::conform {

struct KnownFailure {
  std::set<Traits> conditions{};          ///< A case that is not pinned must have one of these, if there are any.
  std::string plan{};                     ///< The digest of the plan that the pins are of. Empty without pins.
  std::map<std::string, CaseSet> pins{};  ///< The numbered cases that fail, by symptom.

  bool operator==(const KnownFailure&) const = default;
};

/// By id.
using KnownFailures = std::map<std::string, KnownFailure>;

/// Refuses a line that is no entry, no `cases` line and no comment.
KnownFailures parse_known_failures(std::string_view text);

/// The list of a run's failures. The lines of an `earlier` list stay, except ids that pass now; so do its owner's
/// comments.
std::string known_failures_text(const Findings& findings, std::string_view earlier = "");

/// A failure can turn up under the name of any field that it affects.
bool answers_to(const Failure& failure, const std::string& id);

}  // namespace badegg::conform
