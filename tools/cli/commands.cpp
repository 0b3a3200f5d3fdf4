#include "tools/cli/commands.h"

#include <nlohmann/json.hpp>

#include "tools/cli/terminal.h"
#include "tools/io/hex.h"
#include "tools/io/json.h"
#include "tools/io/unicode.h"

namespace badegg {

std::vector<Command*>& Command::all() {
  static std::vector<Command*> commands;
  return commands;
}

void report_refusal(const Arguments& arguments, const std::string& path, std::string_view cause) {
  if (arguments.json) print_line(json_line({{"input", path}, {"error", cause}}));
  print_error(path + ": " + std::string(cause));
}

Exit for_each_input(const Arguments& arguments, const std::function<Exit(const std::string& path)>& body) {
  Exit worst = kDone;
  for (const std::string& path : arguments.inputs) {
    try {
      worst = std::max(worst, body(path));
    } catch (const Refusal& refusal) {
      report_refusal(arguments, path, refusal.what());
      worst = kRefused;
    }
  }
  return worst;
}

void emit_records(const Arguments& arguments, const std::vector<Stored>& records) {
  Bytes all;
  Json hex = Json::array();
  for (const Stored& record : records) {
    const Bytes bytes = record_file_bytes(record, arguments.output_form);
    append(all, bytes);
    if (arguments.json) hex.push_back(to_hex(bytes));
    if (!arguments.json && arguments.output.path.empty()) print_line(to_spaced_hex(bytes));
  }
  if (!arguments.output.path.empty()) write_file(arguments.output, all, arguments.inputs);
  if (arguments.json) {
    print_line(
        json_line({{"input", arguments.inputs[0]}, {"form", form_key(arguments.output_form)}, {"records", hex}}));
  }
}

}  // namespace badegg
