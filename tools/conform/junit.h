#pragma once

#include <chrono>

#include "tools/conform/verdicts.h"

/// JUnit XML, with all that Ant's schema requires.
namespace badegg::conform {

using Moment = std::chrono::system_clock::time_point;

std::string junit_report(const Verdicts& verdicts, Moment start);

/// For a run that has not ended, or that could not be made.
std::string junit_error(const std::string& cause, Moment start);

bool is_our_junit_report(std::string_view text);

}  // namespace badegg::conform
