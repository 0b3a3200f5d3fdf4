#include <nlohmann/json.hpp>

#include "tools/cli/commands.h"
#include "tools/formats/document.h"
#include "tools/formats/save_changes.h"
#include "tools/os/terminal.h"
#include "tools/rescue/edit.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

void print_changes(const std::string& output, const Json& changes, bool is_changed) {
  constexpr size_t kMostListed = 40;
  const auto text_of = [](const Json& value) { return value.is_null() ? "nothing" : printable(json_line(value)); };
  print_line("Wrote " + printable(output) + (is_changed ? " with " + counted(changes.size(), "change") : " unchanged") +
             ".");
  std::vector<std::vector<std::string>> rows;
  for (size_t i = 0; i < std::min(changes.size(), kMostListed); ++i) {
    const Json& change = changes[i];
    rows.push_back({joined({change.value("where", ""), change["key"]}, " "),
                    text_of(change["from"]) + " -> " + text_of(change["to"])});
  }
  if (changes.size() > kMostListed)
    rows.push_back({"...", grouped(changes.size() - kMostListed) + " more with --json"});
  print_table(rows);
}

void write_into_save(const Arguments& arguments, const std::string& path, const std::string& into) {
  if (path == "-" && into == "-") throw Refusal("the document and the save cannot both be standard input");
  Input target;
  try {
    InputOptions options = arguments.options;
    options.source = Source::save;
    target = read_input(into, options);
  } catch (const BadInput& refusal) {
    throw Refusal("--into " + into + ": " + cause_of(refusal));
  }
  if (!target.save)
    throw Refusal("--into " + into + ": this is a " + std::string(kind_key(target.kind)) + ", not a save");
  Warnings warnings;
  const Save edited = carefully_edited(target, read_text_file(path), arguments.at, arguments.output.force, warnings);
  write_file(arguments.output, target.file_with(edited), {path, into});

  print_warnings(warnings);
  const Json changes = changes_between(*target.save, edited);
  const bool is_changed = edited.contents != target.save->contents;
  if (arguments.json) {
    print_line(json_line({{"input", path},
                          {"output", arguments.output.path},
                          {"changed", is_changed},
                          {"changes", changes},
                          {"warnings", warnings}}));
  } else {
    print_changes(arguments.output.path, changes, is_changed);
  }
}

class Encode : public Command {
 public:
  Encode()
      : Command({"encode", Group::records, "Turn what decode --json prints back into records, or write it into a save",
                 "badegg decode --json my.pk4 | badegg encode -o my.ek4\n"
                 "badegg encode edits.json --into emerald.sav -o edited.sav"}) {}

  void declare(Options& options) override {
    options.input("JSON documents (default: standard input)", false)
        .json()
        .output("Write bytes to this file instead of printing hex")
        .output_form();
    options.text("--into", into_, "Write the documents into a copy of this save").needs("--output");
    options.at("With --into: the slot for the document's one record").needs("--into").save_overrides();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      if (into_.empty()) {
        Warnings warnings;
        const std::vector<AnyStored> records = records_in_documents(read_text_in_pieces(path), &warnings);
        emit_records(arguments, records, warnings);
      } else {
        write_into_save(arguments, path, into_);
      }
      return kDone;
    });
  }

 private:
  std::string into_;
} encode_command;

}  // namespace
}  // namespace badegg
