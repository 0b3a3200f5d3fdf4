#pragma once

#include <functional>

#include "tools/formats/input.h"
#include "tools/os/files.h"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace badegg {

/// The options that several commands share, parsed. A command keeps its other ones itself.
struct Arguments {
  std::vector<std::string> inputs;
  InputOptions options;
  bool json = false;
  std::optional<std::string> at;
  Output output;
  Form output_form = Form::stored;
};

/// Declares a command's options. A name without dashes is a positional argument.
class Options {
 public:
  Options(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

  Options& flag(const std::string& name, bool& value, const std::string& help);
  Options& text(const std::string& name, std::string& value, const std::string& help);

  /// A file to write. With "-" its bytes get standard output to themselves.
  Options& destination(const std::string& name, std::string& path, const std::string& help);

  /// An option that may be repeated, or all the remaining positional arguments.
  Options& texts(const std::string& name, std::vector<std::string>& values, const std::string& help);

  /// A whole number within a range, in decimal or after 0x.
  Options& number(const std::string& name, uint64_t& value, uint64_t lowest, uint64_t highest, const std::string& help);

  Options& choice(const std::string& name, const std::vector<std::string>& words, const std::string& help,
                  const std::function<void(const std::string&)>& take);

  /// These two are about the option that was declared last.
  Options& required(bool is_required = true);
  Options& needs(const std::string& other);

  Options& inputs(const std::string& name, const std::string& help, bool is_required = true);
  Options& input(const std::string& help, bool is_required = true);  ///< Standard input if it is left out.
  Options& json();
  Options& at(const std::string& help = "Pick one record: party:1, box:3:12, daycare:1, or an offset in a dump");
  Options& output(const std::string& help);  ///< -o and --force.
  Options& output_form();                    ///< --form, of what is written.
  Options& save_overrides();                 ///< --gen, --game, --source, --layout and --charset.
  Options& overrides();                      ///< Those, --copy, and --form of what is read.

 private:
  CLI::App& app_;
  Arguments& arguments_;
  CLI::Option* last_ = nullptr;
};

}  // namespace badegg
