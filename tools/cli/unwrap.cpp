#include "tools/cli/commands.h"
#include "tools/cli/summary.h"
#include "tools/formats/document.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// A save that is damaged, a hack's, or of a game that we do not know is still its owner's, and is written all the
/// same.
std::string judged(const Unwrapped& file, std::vector<std::string>& warnings) {
  for (const Finding& finding : file.findings) warnings.push_back(finding.text);
  try {
    const Input input = detect("", file.image);
    if (!input.save) throw Refusal("this is a " + std::string(kind_key(input.kind)) + ", not a save");
    if (std::ranges::any_of(input.findings, &Finding::is_damage))
      warnings.emplace_back("the save is damaged; badegg explain says how");
    return describe(input);
  } catch (const BadInput& refusal) {
    if (file.layers.empty()) throw;
    warnings.push_back("what it holds is no save that badegg can read: " + cause_of(refusal));
    return counted(file.image.size(), "byte");
  }
}

class Unwrap : public Command {
 public:
  Unwrap()
      : Command({"unwrap", Group::records, "Write the bare save out of a save state or any other container",
                 "badegg unwrap emerald.ss1 -o emerald.sav"}) {}

  void declare(Options& options) override {
    options.input("A save state, or a save in a container").output("The file to write; - is standard output").json();
  }

  Exit run(const Arguments& arguments) const override {
    if (arguments.output.path.empty()) throw Refusal("name the file to write with -o");
    return for_each_input(arguments, [&](const std::string& path) {
      const Unwrapped file = bare_save_of(read_file(path));
      std::vector<std::string> warnings;
      const std::string description = judged(file, warnings);
      write_file(arguments.output, file.image, arguments.inputs);
      print_warnings(warnings);
      if (arguments.json) {
        print_line(json_line({{"input", path},
                              {"output", arguments.output.path},
                              {"description", description},
                              {"wrappers", wrappers_json(file)},
                              {"warnings", warnings}}));
      } else {
        print_line("Wrote " + printable(arguments.output.path) + ": " + description +
                   (file.state ? ", as it was at the last in-game save." : "."));
      }
      return kDone;
    });
  }
} unwrap_command;

}  // namespace
}  // namespace badegg
