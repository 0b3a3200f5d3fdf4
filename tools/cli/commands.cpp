#include "tools/cli/commands.h"

#include <nlohmann/json.hpp>
#include <utility>

#include "tools/formats/json.h"
#include "tools/os/terminal.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {

std::vector<Command*>& Command::all() {
  static std::vector<Command*> commands;
  return commands;
}

void report_refusal(const Arguments& arguments, const std::string& path, std::string_view cause) {
  finish_line();
  if (arguments.json) print_line(json_line({{"input", path}, {"error", cause}}));
  print_error(path + ": " + std::string(cause));
}

Input read_input(const std::string& path, const InputOptions& options) {
  return detect(path, read_file(path), options);
}

void print_guesses(const Input& input) {
  for (const Finding& finding : input.findings) {
    if (finding.cause == "record") print_warnings({finding.text});
  }
}

Exit for_each_input(const Arguments& arguments, const std::function<Exit(const std::string& path)>& body) {
  Exit worst = kDone;
  for (const std::string& path : arguments.inputs) {
    try {
      worst = std::max(worst, body(path));
    } catch (const BadInput& refusal) {
      report_refusal(arguments, path, cause_of(refusal));
      worst = kRefused;
    } catch (const std::bad_alloc&) {
      report_refusal(arguments, path, kOutOfMemory);
      worst = kRefused;
    }
  }
  return worst;
}

void emit_records(const Arguments& arguments, const std::vector<AnyStored>& records,
                  const std::vector<std::string>& warnings) {
  print_warnings(warnings);
  if (!arguments.output.path.empty()) {
    Bytes all;
    for (const AnyStored& record : records) append(all, record_file_bytes(record, arguments.output_form));
    write_file(arguments.output, all, arguments.inputs);
  }
  if (arguments.json) {
    // In pieces, since there may be too many records to hold again as JSON.
    print(R"({"input":)" + json_line(arguments.inputs[0]) + R"(,"form":)" + json_line(form_key(arguments.output_form)) +
          R"(,"records":[)");
    for (const char* comma = ""; const AnyStored& record : records)
      print(std::exchange(comma, ",") + json_line(to_hex(record_file_bytes(record, arguments.output_form))));
    print_line(R"(],"warnings":)" + json_line(warnings) + "}");
  } else if (arguments.output.path.empty()) {
    for (const AnyStored& record : records) print_line(to_spaced_hex(record_file_bytes(record, arguments.output_form)));
  }
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) print_error("warning: " + warning);
}

}  // namespace badegg
