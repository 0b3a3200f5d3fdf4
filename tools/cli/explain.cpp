#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/cli/summary.h"
#include "tools/formats/display.h"
#include "tools/os/terminal.h"
#include "tools/recovery/symptoms.h"
#include "tools/recovery/words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// What is wrong with the file itself, and which copy the game loads as a result.
std::vector<Finding> file_findings(const Input& input) {
  std::vector<Finding> findings = input.findings;
  if (std::ranges::none_of(findings, needs_attention)) return {};
  if (input.save && input.save->loads && !input.hack) {
    findings.push_back({"loads",
                        "The game loads " + copy_name(input.generation, input.save->copy) + ", because " +
                            grounds_text(*input.save) + ".",
                        false});
  }
  return findings;
}

void print_explanation(const std::string& path, const std::string& description, const std::vector<Finding>& findings,
                       const std::vector<DamagedRecord>& damaged_records) {
  print_line(coloured(Tone::strong, printable(path)) + ": " + description);
  for (const Finding& finding : findings) print_line("  " + finding.text);
  for (const DamagedRecord& damaged : damaged_records) {
    const std::string place =
        damaged.number != 0 ? "record " + std::to_string(damaged.number) : place_of(damaged.located);
    print_line("  " + joined({place, coloured(Tone::bad, "shows as " + display_of(damaged.located.record))}, " "));
    for (const Finding& finding : damaged.diagnosis.findings) print_line("    " + finding.text);
  }
}

/// No more than was looked at.
std::string closing_words(const Input& input, bool has_findings, bool has_damage) {
  if (has_damage) return "badegg repair says whether anything can be done.";
  if (has_findings && !input.hack) return "None of that is damage.";
  if (std::string caveat = caveat_about(input); !caveat.empty()) return caveat;
  return input.has_save_beside() ? "Nothing is wrong in its memory. It also holds a save, which --source save looks at."
                                 : coloured(Tone::good, "Nothing is wrong.");
}

Exit explain(const std::string& path, const Arguments& arguments) {
  InputOptions options = arguments.options;
  options.takes_wrecks = true;
  const Input input = read_input(path, options);
  print_guesses(input);
  const std::vector<Finding> findings = arguments.at ? std::vector<Finding>() : file_findings(input);
  std::vector<DamagedRecord> damaged_records = examine(input, arguments.at, !options.form);
  std::erase_if(damaged_records, [](const DamagedRecord& damaged) { return damaged.diagnosis.findings.empty(); });
  if (arguments.json) {
    print_explanation_json(path, findings, damaged_records);
  } else {
    print_explanation(path, describe(input), findings, damaged_records);
    const auto is_damage = [](const DamagedRecord& damaged) { return damaged.diagnosis.is_damage(); };
    const bool has_damage =
        std::ranges::any_of(findings, &Finding::is_damage) || std::ranges::any_of(damaged_records, is_damage);
    print_line("  " + closing_words(input, !findings.empty() || !damaged_records.empty(), has_damage));
  }
  return kDone;
}

class Explain : public Command {
 public:
  Explain()
      : Command({"explain", Group::lab, "Say what is wrong with a record, save or dump, and how it probably happened",
                 "badegg explain emerald.sav"}) {}

  void declare(Options& options) override {
    options.inputs("INPUT", "Files, binary or hex text; - is standard input").json().at().overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) { return explain(path, arguments); });
  }
} explain_command;

}  // namespace
}  // namespace badegg
