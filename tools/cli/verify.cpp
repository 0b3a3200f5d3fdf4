#include "tools/io/verify.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "corpus/vectors.h"
#include "tools/cli/commands.h"
#include "tools/cli/terminal.h"
#include "tools/io/json.h"
#include "tools/io/unicode.h"

namespace badegg {
namespace {

Exit report(const Arguments& arguments, std::string_view name, const Verification& result) {
  Json failures = Json::array();
  for (const Mismatch& m : result.mismatches) {
    failures.push_back({{"id", m.id}, {"key", m.key}, {"expected", m.expected}, {"got", m.got}});
    if (!arguments.json)
      print_line(tinted(Tone::bad, "FAIL ") +
                 printable(fmt::format("{}: {}: expected {}, got {}", m.id, m.key, m.expected, m.got)));
  }
  const size_t passed = result.cases - result.failed;
  print_line(arguments.json ? json_line({{"input", name},
                                         {"cases", result.cases},
                                         {"passed", passed},
                                         {"failed", result.failed},
                                         {"failures", failures}})
                            : fmt::format("{}: {} of {} vectors passed", printable(name), passed, result.cases));
  return result.failed == 0 ? kDone : kFound;
}

class Verify : public Command {
 public:
  Verify()
      : Command({"verify", Group::testing, "Hold the codec against known vectors",
                 "badegg verify corpus/vectors/gen3_game.jsonl"}) {}

  void declare(Options& options) override {
    options.inputs("VECTORS", "Vector files (default: the built-in ones)", false).json();
  }

  Exit run(const Arguments& arguments) const override {
    if (!arguments.inputs.empty()) {
      return for_each_input(arguments, [&](const std::string& path) {
        return report(arguments, path, verify_vectors(read_text_file(path)));
      });
    }
    Exit worst = kDone;
    for (const VectorFile& file : built_in_vectors())
      worst = std::max(worst, report(arguments, file.name, verify_vectors(file.text)));
    return worst;
  }
} verify_command;

}  // namespace
}  // namespace badegg
