#include "tools/cli/cards.h"
#include "tools/cli/commands.h"
#include "tools/cli/lab_json.h"
#include "tools/cli/terminal.h"
#include "tools/io/unicode.h"

namespace badegg {
namespace {

/// What is wrong with the file itself, and which copy the game loads as a result.
std::vector<Finding> file_findings(const Input& input) {
  if (std::ranges::none_of(input.findings, &Finding::is_damage)) return {};
  std::vector<Finding> findings = input.findings;
  if (input.save && input.save->loads) {
    findings.push_back(
        {"loads", "The game loads " + input.save->copy + ", because " + input.save->reason + ".", false});
  }
  return findings;
}

void print_explanation(const Input& input, const std::vector<Finding>& findings, const std::vector<Patient>& patients) {
  print_line(tinted(Tone::strong, printable(input.name)) + ": " + describe(input));
  for (const Finding& finding : findings) print_line("  " + finding.text);
  for (const Patient& patient : patients) {
    const std::string place =
        patient.number != 0 ? "record " + std::to_string(patient.number) : place_of(patient.placed);
    print_line("  " + joined({place, tinted(Tone::bad, "shows as " + display_of(patient.placed.record))}, " "));
    for (const Finding& finding : patient.diagnosis.findings) print_line("    " + finding.text);
  }
  print_line(findings.empty() && patients.empty() ? "  " + tinted(Tone::good, "Nothing is wrong.")
                                                  : "  badegg repair says whether anything can be done.");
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
    return for_each_input(arguments, [&](const std::string& path) {
      const Input input = read_input(path, arguments.options);
      const std::vector<Finding> findings = arguments.at ? std::vector<Finding>() : file_findings(input);
      std::vector<Patient> patients = examine(input, arguments.at, !arguments.options.form);
      std::erase_if(patients, [](const Patient& patient) { return patient.diagnosis.findings.empty(); });
      (arguments.json ? print_explanation_json : print_explanation)(input, findings, patients);
      return kDone;
    });
  }
} explain_command;

}  // namespace
}  // namespace badegg
