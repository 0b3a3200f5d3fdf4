#pragma once

#include "tools/cli/options.h"
#include "tools/formats/input.h"

namespace badegg {

enum Exit : uint8_t { kDone = 0, kFound = 1, kRefused = 2 };

/// A subcommand. Its file defines one instance, which thereby joins the program.
class Command {
 public:
  enum class Group : uint8_t { records, lab, testing };

  struct About {
    std::string name;
    Group group;
    std::string summary;
    std::string example;  ///< One command a line.
  };

  explicit Command(About about) : about_(std::move(about)) { all().push_back(this); }
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  static std::vector<Command*>& all();

  const About& about() const { return about_; }
  virtual void declare(Options& options) = 0;
  virtual Exit run(const Arguments& arguments) const = 0;

 private:
  About about_;
};

inline constexpr std::string_view kOutOfMemory = "there is not enough memory to work on this input";

Input read_input(const std::string& path, const InputOptions& options);

/// Warns of what was guessed about a record file, for a command whose output has no place for that.
void print_guesses(const Input& input);

/// Runs `body` for each input. A refusal or a lack of memory is reported and the others still run; the worst exit wins.
Exit for_each_input(const Arguments& arguments, const std::function<Exit(const std::string& path)>& body);

/// Tells the user on standard error, and with --json on standard output too.
void report_refusal(const Arguments& arguments, const std::string& path, std::string_view cause);

/// Prints records as hex, or writes their bytes if -o was given.
void emit_records(const Arguments& arguments, const std::vector<AnyStored>& records,
                  const std::vector<std::string>& warnings);

void print_warnings(const std::vector<std::string>& warnings);

}  // namespace badegg
