#pragma once

#include <functional>

#include "tools/io/files.h"
#include "tools/io/input.h"

namespace badegg {

enum Exit : uint8_t { kDone = 0, kFound = 1, kRefused = 2 };

/// The command line, parsed. Each command reads the part that it declares in main.cpp.
struct Arguments {
  std::vector<std::string> inputs;
  InputOptions options;
  bool json = false;
  std::optional<std::string> at;
  Output output;
  Form output_form = Form::stored;

  std::string into;  ///< encode
};

Exit run_decode(const Arguments& arguments);
Exit run_encode(const Arguments& arguments);
Exit run_check(const Arguments& arguments);
Exit run_verify(const Arguments& arguments);

/// Runs `body` for each input. A refusal is reported and the others still run; the worst exit wins.
Exit for_each_input(const Arguments& arguments, const std::function<Exit(const std::string& path)>& body);

/// Tells the user on standard error, and with --json on standard output too.
void report_refusal(const Arguments& arguments, const std::string& path, std::string_view cause);

/// Prints records as hex, or writes their bytes if -o was given.
void emit_records(const Arguments& arguments, const std::vector<Stored>& records);

}  // namespace badegg
