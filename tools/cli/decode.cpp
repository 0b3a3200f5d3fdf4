#include "tools/cli/commands.h"
#include "tools/cli/summary.h"
#include "tools/formats/document.h"
#include "tools/os/progress.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// The one record that --at picks, as if it were a file of its own.
Input narrowed(const Input& whole, const std::optional<std::string>& at) {
  Input one;
  one.name = whole.name;
  one.findings = whole.findings;
  one.loose_records = {whole.pick(at)};
  one.forms = {Form::stored};
  one.generation = one.loose_records[0].record.generation();
  return one;
}

void print_for_people(const Input& input, Progress& progress) {
  print_line(coloured(Tone::strong, printable(input.name)) + ": " + describe(input));
  if (input.save) print_trainer(*input.save);
  print_findings(input.findings);
  if (input.kind != Kind::record) {
    print_line();
    print_records_table(input.records());
    if (input.has_save_beside()) print_line("  That is its memory. It also holds a save, which --source save reads.");
    return;
  }
  for (const LocatedRecord& located : input.loose_records) {
    if (input.loose_records.size() > 1) print_line();
    print_summary(located.record);
    progress.advance();
  }
}

class Decode : public Command {
 public:
  Decode()
      : Command({"decode", Group::records, "Show the records in a record file, a save or a memory dump",
                 "badegg decode emerald.sav --at party:1"}) {}

  void declare(Options& options) override {
    options.inputs("INPUT", "Files, binary or hex text; - is standard input").json().at().overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      Progress progress(path, "record");
      Input input = read_input(path, arguments.options);
      if (arguments.at) input = narrowed(input, arguments.at);
      if (arguments.json) {
        write_document(input, [&](std::string_view piece) {
          print(piece);
          progress.advance();
        });
      } else {
        print_for_people(input, progress);
      }
      return kDone;
    });
  }
} decode_command;

}  // namespace
}  // namespace badegg
