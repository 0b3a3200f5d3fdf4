#include <csignal>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tools/cli/commands.h"
#include "tools/conform/junit.h"
#include "tools/conform/report.h"
#include "tools/conform/report_json.h"
#include "tools/conform/session.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using namespace conform;

void print_for_people(const Verdicts& verdicts) {
  const Findings& findings = verdicts.findings;
  for (const Failure& failure : findings.failures) {
    const bool known = verdicts.is_known(failure);
    const char* label = known ? "KNOWN " : failure.is_choice ? "CHOICE " : "FAIL ";
    print_line(coloured(verdicts.fails_the_run(failure) ? Tone::bad : Tone::odd, label) +
               coloured(Tone::strong, failure.id) + "  " + headline_of(failure));
    if (!known) print_table(details_of(failure));
    print_line();
  }
  for (const std::string& id : verdicts.unexpected_passes()) {
    print_line(coloured(Tone::bad, "PASSES ") + id +
               "  Take it off the list of known failures, or use --update-known.\n");
  }
  if (findings.planned != 0 && findings.cases != 0) print_table(judged_table(findings));
  for (const std::string& note : notes_on(verdicts)) print_line(note);
  if (findings.planned != 0 && verdicts.new_failures() != 0) print_line("To rerun one failure, add --case 'REQUEST'.");
  print_line(summary_of(verdicts));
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
        .number("--seconds", seconds_, 1, 1000000,
                "Run this long (default: all the planned cases, however long they take)")
        .number("--timeout", timeout_, 1, 3600, "Seconds to wait for an answer (default: 1)")
        .flag("--fail-fast", fail_fast_, "Stop at the first failure")
        .text("--case", only_, "Ask only this request")
        .text("--saves", saves_, "Also ask about the saves in this folder; the adapter gets copies")
        .flag("--allow-choices", allow_choices_, "Show what differs from the game by choice, but do not fail for it")
        .text("--known", known_, "A list of known failures: only a new one, or one that passes, fails the run")
        .flag("--update-known", update_known_, "Write this run's failures to that list")
        .needs("--known")
        .destination("--junit", junit_, "Write JUnit XML to this file")
        .text("--artifacts", artifacts_, "Keep failing saves in this folder (default: a temporary one)")
        .json();
  }

  Exit run(const Arguments& arguments) const override {
    const Moment start = Moment::clock::now();
    bool owes_junit = false;
    try {
      // At once, so that not even a run that is killed leaves an older pass behind.
      if (junit_ != "-") write_junit(junit_error("the run did not end", start));
      if (junit_ == "-" && known_ == "-" && update_known_) throw Refusal("--junit and --known cannot both be -");
      owes_junit = true;
      return examine_and_report(arguments.json, start, owes_junit);
    } catch (const BadInput& refusal) {
      if (owes_junit) write_junit(junit_error(cause_of(refusal), start));
      if (arguments.json)
        print_line(json_line(
            {{"input", command_[0]}, {"cases", 0}, {"failures", Json::array()}, {"error", cause_of(refusal)}}));
      print_error(cause_of(refusal));
    } catch (const Interrupted& interrupted) {
      std::fflush(nullptr);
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

  /// The file is looked at each time, since the adapter may write too.
  void write_junit(const std::string& xml) const {
    if (junit_.empty()) return;
    try {
      const std::string text = earlier_text(junit_, {known_});
      if (!text.empty() && !is_our_junit_report(text)) throw Refusal("this file holds something else");
    } catch (const BadInput& refusal) {
      throw Refusal(junit_ + ": " + cause_of(refusal) + " (--junit replaces only a report of badegg conform)");
    }
    write_file({junit_, true}, as_bytes(xml));
  }

  void update_known(Findings& findings) const {
    if (findings.ending == Ending::cut_short || findings.ending == Ending::given_up)
      throw Refusal("--update-known needs a run that gets through its cases; raise --seconds");
    if (!findings.is_complete()) throw Refusal("--update-known needs a run that gets through its cases");
    write_file({known_, true}, as_bytes(known_failures_text(findings, read_known())));
    for (Failure& failure : findings.failures) failure.pinned_as = {failure.id};
  }

  Exit examine_and_report(bool json, Moment start, bool& owes_junit) const {
    if (update_known_ && known_ == "-") reserve_standard_output();
    const std::string list = read_known();
    Allowances allowed = {parse_known_failures(list), allow_choices_, cases_asked_in(list)};
    if (update_known_) allowed.known.clear();
    Settings settings = {command_,   seed_, std::nullopt, std::chrono::seconds(timeout_),
                         fail_fast_, only_, saves_,       artifacts_};
    if (seconds_ != 0) settings.time = std::chrono::seconds(seconds_);
    Findings findings = run_session(settings, allowed);
    if (update_known_ && findings.cases != 0 && findings.signal == 0) update_known(findings);
    const Verdicts verdicts = {findings, allowed};
    owes_junit = false;
    if (findings.signal == 0) write_junit(junit_report(verdicts, start));
    if (json) {
      print_line(json_line(report_json(verdicts, seed_)));
    } else {
      print_for_people(verdicts);
    }
    if (findings.signal != 0) throw Interrupted{findings.signal};
    if (findings.cases != 0) return verdicts.pass() ? kDone : kFound;
    print_error("nothing could be judged: every answer was \"unsupported\", or had no key that badegg knows");
    return kRefused;
  }

  std::vector<std::string> command_;
  uint64_t seed_ = 0, seconds_ = 0, timeout_ = 1;
  bool fail_fast_ = false, allow_choices_ = false, update_known_ = false;
  std::string only_, saves_, known_, junit_, artifacts_;
} conform_command;

}  // namespace
}  // namespace badegg
