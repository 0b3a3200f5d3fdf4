#pragma once

#include "tools/conform/verdicts.h"

/// A run's findings, for people and for programs.
namespace badegg::conform {

/// Lines that explain a failure, each a label and printable text.
std::vector<std::vector<std::string>> details_of(const Failure& failure);

/// "ot_gender: expected 0, got 1", printable.
std::string headline_of(const Failure& failure);

/// "FAIL gen3/ball  ball: expected 0, got 16", and its details on further lines.
std::string failure_text(const Failure& failure);

/// "read gen3", "open gen2".
std::string name_of_kind(const RequestKind& kind);

/// The keys that a request of this kind could have had judged, and did not. Only for `read` and `set`.
std::vector<std::string> unjudged_keys(const Findings& findings, const RequestKind& kind);

/// How many cases of each request and how many keys were judged, by generation.
std::vector<std::vector<std::string>> judged_table(const Findings& findings);

/// What the run leaves in doubt, in printable sentences.
std::vector<std::string> notes_on(const Verdicts& verdicts);

/// "27,102 cases judged, 3 failures (1 by choice, 2 known)", and whether the run was cut short.
std::string summary_of(const Verdicts& verdicts);

}  // namespace badegg::conform
