#pragma once

#include "tools/conform/failure.h"

/// A list of failures that a project has yet to fix, so that its CI can start green.
namespace badegg::conform {

using KnownFailures = std::set<std::string>;

/// One id a line; # starts a comment. Refuses anything else, by line.
KnownFailures parse_known_failures(std::string_view text);

/// The list of `failures`. The lines of an `earlier` list stay, except ids that pass now; so do its owner's comments.
std::string known_failures_text(const std::vector<Failure>& failures, std::string_view earlier = "");

/// A run, held against the list.
struct Verdicts {
  const Findings& findings;
  KnownFailures known{};

  /// A failure can turn up under the name of any field that it affects.
  bool is_known(const Failure& failure) const;

  size_t new_failures() const;

  /// Listed, but not seen. A run that did not get through its plan cannot tell.
  std::vector<std::string> unexpected_passes() const;
};

}  // namespace badegg::conform
