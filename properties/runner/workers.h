#pragma once

#include <functional>
#include <string>
#include <vector>

namespace badegg {

struct Job {
  std::string name;
  std::function<bool()> run;  ///< Returns whether it passed.
};

/// Runs each job in a process of its own, on all cores, and prints their outputs in order. Returns how many crashed.
size_t run_on_all_cores(const std::vector<Job>& jobs, bool stops_at_a_failure);

}  // namespace badegg
