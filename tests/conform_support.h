#pragma once

#include <set>

#include "tests/support.h"

/// For running badegg conform against tests/conform_faulty.py.
namespace badegg::conform_tests {

using Words = std::vector<std::string>;
using Ids = std::set<std::string>;

inline const std::string kPython = "/usr/bin/python3";

inline std::string example(const std::string& name) { return project_root() / "tools/conform/examples" / name; }

inline Words faulty(const Words& faults) {
  Words command = {kPython, project_root() / "tests/conform_faulty.py"};
  command.insert(command.end(), faults.begin(), faults.end());
  return command;
}

class Conform : public testing::Test {
 protected:
  Outcome conform(const Words& adapter, Words arguments = {"--json"}) const {
    arguments.insert(arguments.begin(), {"conform", "--artifacts", scratch.path()});
    arguments.emplace_back("--");
    arguments.insert(arguments.end(), adapter.begin(), adapter.end());
    return run(arguments);
  }

  /// By id.
  Json failures_of(const Words& faults) const {
    const Outcome outcome = conform(faulty(faults));
    EXPECT_EQ(outcome.exit, 1) << outcome.err;
    const Json report = outcome.json();
    Json failures = Json::object();
    for (const Json& failure : report["failures"]) failures[failure["id"].get<std::string>()] = failure;
    EXPECT_EQ(failures.size(), report["failures"].size());
    return failures;
  }

  Scratch scratch;
};

inline Ids ids_in(const Json& failures) {
  Ids ids;
  for (const auto& entry : failures.items()) ids.insert(entry.key());
  return ids;
}

}  // namespace badegg::conform_tests
