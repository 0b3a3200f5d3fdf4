#include <nlohmann/json.hpp>

#include "tools/cli/commands.h"
#include "tools/cli/terminal.h"
#include "tools/io/document.h"

namespace badegg {
namespace {

void write_into_save(const Arguments& arguments, const std::string& path, const std::string& into) {
  if (path == "-" && into == "-") throw Refusal("the document and the save cannot both be standard input");
  Input target;
  try {
    target = read_input(into, arguments.options);
  } catch (const Refusal& refusal) {
    throw Refusal("--into " + into + ": " + refusal.what());
  }
  if (!target.save)
    throw Refusal("--into " + into + ": this is a " + std::string(kind_key(target.kind)) + ", not a save");
  const std::optional<Where> at = arguments.at ? std::optional(parse_where(*arguments.at)) : std::nullopt;
  const Save edited = apply_documents(*target.save, read_text_file(path), at);
  write_file(arguments.output, target.file_with(edited), {path, into});
  if (arguments.json) {
    print_line(json_line(
        {{"input", path}, {"output", arguments.output.path}, {"changed", edited.contents != target.save->contents}}));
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
        emit_records(arguments, records_in_documents(read_text_file(path)));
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
