#include "tools/vectors/verify.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "corpus/generators/vectors.h"
#include "tools/cli/commands.h"
#include "tools/formats/json.h"
#include "tools/os/progress.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using Tallies = std::array<vectors::Tally, vectors::kSourceKeys.size()>;

Json tally_json(const vectors::Tally& tally) {
  return {{"cases", tally.run()}, {"passed", tally.passed}, {"failed", tally.failed}, {"skipped", tally.skipped}};
}

void print_verification_json(std::string_view name, const vectors::Verification& result) {
  Json report = {{"input", name}};
  report.update(tally_json(result.total()));
  for (size_t i = 0; i < vectors::kSourceKeys.size(); ++i)
    report["by_source"][vectors::kSourceKeys[i]] = tally_json(result.by_source[i]);
  report["unknown_keys"] = result.unknown_keys;
  Json& failures = report["failures"] = Json::array();
  for (const vectors::WrongAnswer& w : result.wrong)
    failures.push_back({{"id", w.id}, {"key", w.key}, {"expected", w.expected}, {"got", w.got}});
  print_line(json_line(report));
}

void print_verification(std::string_view name, const vectors::Verification& result) {
  for (const vectors::WrongAnswer& w : result.wrong) {
    print_line(coloured(Tone::bad, "FAIL ") +
               printable(fmt::format("{}: {}: expected {}, got {}", w.id, w.key, w.expected, w.got)));
  }
  const vectors::Tally total = result.total();
  print_line(fmt::format("{}: {} of {} vectors passed", printable(name), total.passed, total.run()) +
             (total.skipped != 0 ? fmt::format("; {} skipped without BADEGG_REAL_FILES", total.skipped) : ""));
}

/// Our model's snapshots show only that nothing has changed, so they never swell the games' count.
void print_summary(const Tallies& tallies) {
  constexpr std::array kNouns = {"answers of the games", "snapshots of our model", "other vectors"};
  std::vector<std::string> parts;
  for (size_t i = 0; i < tallies.size(); ++i) {
    const vectors::Tally& tally = tallies[i];
    if (tally.run() + tally.skipped == 0) continue;
    parts.push_back(fmt::format("{} of {} {}", tally.passed, tally.run(), kNouns[i]) +
                    (tally.skipped != 0 ? fmt::format(" ({} skipped)", tally.skipped) : ""));
  }
  if (!parts.empty()) print_line("Passed: " + joined(parts));
}

Exit verify(const Arguments& arguments, const std::string& name, const std::function<std::string()>& read,
            Tallies& tallies) {
  const char* real_files = std::getenv("BADEGG_REAL_FILES");
  Progress progress(name, "case");
  const vectors::Verification result =
      vectors::verify_vectors(read(), real_files != nullptr ? real_files : "", [&] { progress.advance(); });
  for (const std::string& key : result.unknown_keys)
    print_warnings({name + ": the key " + in_quotes(key) + " is not known, so it was not checked"});
  (arguments.json ? print_verification_json : print_verification)(name, result);
  for (size_t i = 0; i < tallies.size(); ++i) tallies[i] = tallies[i] + result.by_source[i];
  return result.total().failed == 0 ? kDone : kFound;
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
    std::map<std::string, std::string_view> built_in;
    Arguments all = arguments;
    for (const VectorFile& file : arguments.inputs.empty() ? all_built_in_vectors() : std::vector<VectorFile>())
      built_in[all.inputs.emplace_back(file.name)] = file.text;
    Tallies tallies{};
    const Exit worst = for_each_input(all, [&](const std::string& name) {
      const auto read = [&] { return built_in.empty() ? read_text_file(name) : std::string(built_in[name]); };
      return verify(arguments, name, read, tallies);
    });
    if (!arguments.json) print_summary(tallies);
    return worst;
  }
} verify_command;

}  // namespace
}  // namespace badegg
