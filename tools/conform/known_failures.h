#pragma once

#include "tools/conform/case_set.h"
#include "tools/conform/failure.h"

/// A list of failures that a project has yet to fix, so that its CI can start green.
namespace badegg::conform {

struct KnownFailure {
  std::set<Traits> conditions{};  ///< A case that is not pinned must have one of these, if there are any.
  bool is_pinned = false;
  std::map<std::string, CaseSet> pins{};  ///< The numbered cases that fail, by symptom.

  /// Whether a case that the pins do not know meets the conditions.
  bool allows(const Traits& traits) const {
    const auto is_met = [&](const Traits& condition) { return std::ranges::includes(traits, condition); };
    return conditions.empty() || std::ranges::any_of(conditions, is_met);
  }

  bool operator==(const KnownFailure&) const = default;
};

/// By id.
using KnownFailures = std::map<std::string, KnownFailure>;

/// Refuses a line that is no entry, no `cases` line and no comment.
KnownFailures parse_known_failures(std::string_view text);

/// The cases that the pins of such a list are numbered by.
CaseBlocks cases_asked_in(std::string_view text);

/// The list of a run's failures. The lines of an `earlier` list stay, except ids that pass now; so do its owner's
/// comments.
std::string known_failures_text(const Findings& findings, std::string_view earlier = "");

/// A failure can turn up under the name of any field that it affects.
bool answers_to(const Failure& failure, const std::string& id);

}  // namespace badegg::conform
