#pragma once

#include <functional>
#include <string>
#include <vector>

namespace badegg {

/// Runs `action` in a silent copy of this process, and says whether that ended badly or took over two seconds.
bool dies_of(const std::function<void()>& action);

/// Runs this program afresh with one argument and more variables, each NAME=VALUE, and waits for it. Unlike a fork,
/// that is safe in the middle of a sanitizer's report.
void run_self(const char* argument, std::vector<std::string> variables);

}  // namespace badegg
