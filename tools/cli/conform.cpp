#include <csignal>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tools/cli/commands.h"
#include "tools/conform/report.h"
#include "tools/conform/session.h"
#include "tools/formats/document.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg::inline cli {
namespace {

using namespace conform;

Json failure_json(const Failure& failure, bool is_known) {
  return {{"id", failure.id},
          {"request", to_line(failure.smallest.request)},
          {"key", failure.key},
          {"expected", failure.expected},
          {"got", failure.got},
          {"diagnosis", failure.diagnosis},
          {"needs", failure.needs},
          {"also", failure.also},
          {"ordinary", {{"hits", failure.ordinary_hits}, {"cases", failure.ordinary_cases}}},
          {"found_by", failure.smallest.origin},
          {"found_after", failure.found_after},
          {"stderr", failure.errors},
          {"known", is_known}};
}

void print_json(const Verdicts& verdicts, uint64_t seed) {
  const Findings& findings = verdicts.findings;
  Json judged = Json::object();
  for (const auto& [kind, count] : findings.judged) judged[name_of_kind(kind)] = count;
  Json failures = Json::array();
  for (const Failure& failure : findings.failures)
    failures.push_back(failure_json(failure, verdicts.is_known(failure)));
  Json report = {{"schema", kSchema},
                 {"seed", seed},
                 {"cases", findings.cases},
                 {"judged", judged},
                 {"unsupported", findings.unsupported},
                 {"skipped", findings.skipped},
                 {"forgiven", findings.forgiven},
                 {"complete", findings.is_complete},
                 {"unknown_keys", findings.unknown_keys},
                 {"failures", failures},
                 {"unexpected_passes", verdicts.unexpected_passes()}};
  if (findings.cases == 0) report["error"] = "nothing could be judged";
  print_line(json_line(report));
}

void print_judged(const Findings& findings) {
  std::vector<std::vector<std::string>> rows = {{"", "gen2", "gen3", "gen4"}};
  for (const Verb verb : {Verb::read, Verb::guess, Verb::encrypt, Verb::set, Verb::open, Verb::resave}) {
    rows.push_back({std::string(verb_key(verb))});
    for (const Generation generation : {II, III, IV}) {
      const auto count = findings.judged.find({generation, verb});
      rows.back().push_back(count == findings.judged.end() ? "-" : grouped(count->second));
    }
  }
  print_table(rows);
}

void print_for_people(const Verdicts& verdicts, bool whole_plan) {
  const Findings& findings = verdicts.findings;
  for (const Failure& failure : findings.failures) {
    const bool known = verdicts.is_known(failure);
    print_line(coloured(known ? Tone::odd : Tone::bad, known ? "KNOWN " : "FAIL ") +
               coloured(Tone::strong, failure.id) + "  " + headline_of(failure));
    if (!known) print_table(details_of(failure));
    print_line();
  }
  for (const std::string& id : verdicts.unexpected_passes()) {
    print_line(coloured(Tone::bad, "PASSES ") + id +
               "  Take it off the list of known failures, or use --update-known.\n");
  }
  if (whole_plan && findings.cases != 0) print_judged(findings);
  if (!findings.unknown_keys.empty()) {
    print_line("Unknown keys, not judged: " +
               printable(joined({findings.unknown_keys.begin(), findings.unknown_keys.end()})));
  }
  if (findings.skipped != 0)
    print_line("Skipped " + grouped(findings.skipped) + " like those that disrupted the adapter.");
  if (findings.forgiven != 0)
    print_line("Forgave " + counted(findings.forgiven, "wrong or late answer") + " that came right when asked alone.");
  if (whole_plan && !findings.is_complete) print_line("Stopped before the end of the planned cases.");
  if (whole_plan && verdicts.new_failures() != 0) print_line("To rerun one failure, add --case 'REQUEST'.");
  const size_t known = findings.failures.size() - verdicts.new_failures();
  print_line(grouped(findings.cases) + (findings.cases == 1 ? " case" : " cases") + " judged, " +
             counted(findings.failures.size(), "failure") + (known != 0 ? " (" + grouped(known) + " known)" : ""));
}

class Conform : public Command {
 public:
  Conform()
      : Command({"conform", Group::testing, "Test another implementation through an adapter",
                 "badegg conform -- python3 adapter.py"}) {}

  void declare(Options& options) override {
    options.texts("COMMAND", command_, "After --, the adapter: it answers one line for each line that it reads")
        .required()
        .number("--seed", seed_, 0, UINT64_MAX, "For the random cases (default: 0)")
        .number("--seconds", seconds_, 1, 1000000, "Run this long (default: a fixed set of cases, in at most 10 s)")
        .number("--timeout", timeout_, 1, 3600, "Seconds to wait for an answer (default: 1)")
        .flag("--fail-fast", fail_fast_, "Stop at the first failure")
        .text("--case", only_, "Ask only this request")
        .text("--known", known_, "A list of known failures: only a new one, or one that passes, fails the run")
        .flag("--update-known", update_known_, "Write this run's failures to that list")
        .needs("--known")
        .destination("--junit", junit_, "Write JUnit XML to this file")
        .text("--artifacts", artifacts_, "Keep failing saves in this folder (default: a temporary one)")
        .json();
  }

  Exit run(const Arguments& arguments) const override {
    try {
      return examine_and_report(arguments.json);
    } catch (const BadInput& refusal) {
      if (arguments.json)
        print_line(json_line(
            {{"input", command_[0]}, {"cases", 0}, {"failures", Json::array()}, {"error", cause_of(refusal)}}));
      print_error(cause_of(refusal));
    } catch (const Interrupted& interrupted) {
      std::signal(interrupted.signal, SIG_DFL);
      std::raise(interrupted.signal);
    }
    return kRefused;
  }

 private:
  /// What an earlier run, or its owner, left in a file that this run replaces. Refuses a file that the run depends on.
  std::string earlier_text(const std::string& path, std::vector<std::string> inputs) const {
    if (path == "-") return "";
    for (const std::string& word : command_) inputs.insert(inputs.end(), {word, word.substr(word.find('=') + 1)});
    std::erase(inputs, "-");
    refuse_to_harm({path, true}, inputs);
    return std::filesystem::exists(path) ? read_text_file(path) : "";
  }

  std::string read_known() const {
    if (known_.empty()) return "";
    try {
      std::string text = update_known_ ? earlier_text(known_, {}) : read_text_file(known_);
      parse_known_failures(text);
      return text;
    } catch (const BadInput& refusal) {
      throw Refusal(known_ + ": " + cause_of(refusal) +
                    (update_known_ ? " (--update-known replaces only a list of known failures)" : ""));
    }
  }

  void require_room_for_junit() const {
    if (junit_.empty()) return;
    if (junit_ == "-" && known_ == "-" && update_known_) throw Refusal("--junit and --known cannot both be -");
    try {
      const std::string text = earlier_text(junit_, {known_});
      if (!text.empty() && !is_our_junit_report(text)) throw Refusal("this file holds something else");
    } catch (const BadInput& refusal) {
      throw Refusal(junit_ + ": " + cause_of(refusal) + " (--junit replaces only a report of badegg conform)");
    }
  }

  Exit examine_and_report(bool json) const {
    if (update_known_ && known_ == "-") reserve_standard_output();
    // The files are looked at before the run, to fail early, and again after it, since the adapter may write too.
    require_room_for_junit();
    KnownFailures known = parse_known_failures(read_known());
    if (update_known_) known.clear();
    Settings settings = {command_, seed_, std::nullopt, std::chrono::seconds(timeout_), fail_fast_, only_, artifacts_};
    if (seconds_ != 0) settings.time = std::chrono::seconds(seconds_);
    settings.overlooked = known;
    const Findings findings = examine(settings);
    if (update_known_ && findings.cases != 0) {
      if (!findings.is_complete)
        throw Refusal("--update-known needs a run that gets through its cases; raise --seconds");
      const std::string text = known_failures_text(findings.failures, read_known());
      write_file({known_, true}, as_bytes(text));
      known = parse_known_failures(text);
    }
    const Verdicts verdicts = {findings, known};
    require_room_for_junit();
    if (!junit_.empty()) write_file({junit_, true}, as_bytes(junit_report(verdicts)));
    if (json) {
      print_json(verdicts, seed_);
    } else {
      print_for_people(verdicts, only_.empty());
    }
    if (findings.cases != 0)
      return verdicts.new_failures() == 0 && verdicts.unexpected_passes().empty() ? kDone : kFound;
    print_error("nothing could be judged: every answer was \"unsupported\", or had no key that badegg knows");
    return kRefused;
  }

  std::vector<std::string> command_;
  uint64_t seed_ = 0, seconds_ = 0, timeout_ = 1;
  bool fail_fast_ = false, update_known_ = false;
  std::string only_, known_, junit_, artifacts_;
} conform_command;

}  // namespace
}  // namespace badegg::inline cli
