#include <nlohmann/json.hpp>

#include "tools/cli/commands.h"
#include "tools/cli/terminal.h"
#include "tools/io/document.h"

namespace badegg {
namespace {

void write_into_save(const Arguments& arguments, const std::string& path) {
  if (path == "-" && arguments.into == "-") throw Refusal("the document and the save cannot both be standard input");
  Input target;
  try {
    target = read_input(arguments.into, arguments.options);
  } catch (const Refusal& refusal) {
    throw Refusal("--into " + arguments.into + ": " + refusal.what());
  }
  if (!target.save)
    throw Refusal("--into " + arguments.into + ": this is a " + std::string(kind_key(target.kind)) + ", not a save");
  const std::optional<Where> at = arguments.at ? std::optional(parse_where(*arguments.at)) : std::nullopt;
  const Save edited = apply_documents(*target.save, read_text_file(path), at);
  write_file(arguments.output, target.file_with(edited), {path, arguments.into});
  if (arguments.json) {
    print_line(json_line(
        {{"input", path}, {"output", arguments.output.path}, {"changed", edited.contents != target.save->contents}}));
  }
}

}  // namespace

Exit run_encode(const Arguments& arguments) {
  return for_each_input(arguments, [&](const std::string& path) {
    if (arguments.into.empty()) {
      emit_records(arguments, records_in_documents(read_text_file(path)));
    } else {
      write_into_save(arguments, path);
    }
    return kDone;
  });
}

}  // namespace badegg
