#pragma once

#include "tools/conform/known_failures.h"

/// A run's findings, for people and for programs.
namespace badegg::conform {

/// Lines that explain a failure, each a label and printable text.
std::vector<std::vector<std::string>> details_of(const Failure& failure);

/// "ot_gender: expected 0, got 1", printable.
std::string headline_of(const Failure& failure);

/// "read gen3", "open gen2".
std::string name_of_kind(const std::pair<Generation, Verb>& kind);

std::string junit_report(const Verdicts& verdicts);
bool is_our_junit_report(std::string_view text);

}  // namespace badegg::conform
