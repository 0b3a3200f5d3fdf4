#pragma once

#include "tools/conform/adapter.h"
#include "tools/conform/verdicts.h"

namespace badegg::conform {

struct Settings {
  std::vector<std::string> command;
  uint64_t seed = 0;
  std::optional<Duration> time{};  ///< Random cases go on until then. Without it, their number is fixed.
  Duration timeout = std::chrono::seconds(1);
  bool fail_fast = false;
  std::string only{};       ///< One request to ask, in place of the plan.
  std::string saves{};      ///< A folder of the user's own.
  std::string artifacts{};  ///< Where failing saves are kept; by default under the folder for temporary files.
};

/// Tests an adapter. Refuses one that does not start. Tells `allowed` what its list calls the planned cases.
Findings run_session(const Settings& settings, Allowances& allowed);

/// The planned and the seeded cases. It touches no file.
Findings run_in_process(Adapter& adapter, const Settings& settings, Allowances& allowed);

}  // namespace badegg::conform
