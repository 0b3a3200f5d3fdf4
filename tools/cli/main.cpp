// The one file of the command that includes CLI11, which is slow to compile.

#include <CLI/CLI.hpp>

#include "tools/cli/commands.h"
#include "tools/os/platform.h"
#include "tools/os/terminal.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

Form form_of(const std::string& word) { return word == "stored" ? Form::stored : Form::plain; }

/// CLI11 reads a word such as [a,b] as a list of two. A NUL, which no word can hold, hides the bracket meanwhile.
std::string shielded(const std::string& word) { return word.ends_with(']') ? word + '\0' : word; }
std::string unshielded(const std::string& word) { return word.substr(0, word.find('\0')); }

/// An empty value is mostly an unset variable, and must not pass for an option that was left out.
[[noreturn]] void refuse_empty(const std::string& name) { throw Refusal(name + " needs a value that is not empty"); }

std::vector<std::string> last_word_first(const std::vector<std::string>& words) {
  std::vector<std::string> reversed;
  bool options_ended = false;
  for (const std::string& word : words) {
    options_ended = options_ended || word == "--";
    // CLI11 would take the next word as its value.
    if (!options_ended && word.starts_with("--") && word.find('=') == word.size() - 1)
      refuse_empty(word.substr(0, word.size() - 1));
    reversed.push_back(shielded(word));
  }
  std::ranges::reverse(reversed);
  return reversed;
}

std::map<const CLI::App*, Command*> declare_commands(CLI::App& app, Arguments& arguments) {
  constexpr std::array<const char*, 3> kHeadings = {"Records and saves", "The Bad Egg lab", "Testing implementations"};
  std::vector<Command*> commands = Command::all();
  std::ranges::sort(commands, {}, [](const Command* c) { return std::pair(c->about().group, c->about().name); });
  std::map<const CLI::App*, Command*> declared;
  for (Command* command : commands) {
    const Command::About& about = command->about();
    CLI::App* subcommand = app.add_subcommand(about.name, about.summary);
    subcommand->group(kHeadings[static_cast<size_t>(about.group)]);
    subcommand->footer("Example:\n  " + replace_all(about.example, "\n", "\n  "));
    Options options(*subcommand, arguments);
    command->declare(options);
    for (CLI::Option* option : subcommand->get_options()) {
      option->transform([option](const std::string& word) {
        if (word.empty() && option->nonpositional()) refuse_empty(option->get_name());
        return unshielded(word);
      });
    }
    declared[subcommand] = command;
  }
  return declared;
}

int run(const std::vector<std::string>& words) {
  CLI::App app("An exact codec for Pokémon data of Generations II to V.", "badegg");
  app.allow_windows_style_options(false);  // A path may begin with a slash.
  app.set_version_flag("--version", "badegg " BADEGG_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "Exit status: 0 done; 1 found damage or a failure, or a search came up empty; 2 bad usage or a refused input.\n\n"
      "Example:\n  badegg check ~/saves");
  Arguments arguments;
  const std::map<const CLI::App*, Command*> commands = declare_commands(app, arguments);
  try {
    app.parse(last_word_first(words));
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() == 0) return app.exit(error);
    throw Refusal(std::string(error.what()) + " (see --help)");
  }
  if (!app.get_subcommands().empty()) return commands.at(app.get_subcommands()[0])->run(arguments);
  std::cerr << app.help();
  return kRefused;
}

}  // namespace

Options& Options::flag(const std::string& name, bool& value, const std::string& help) {
  last_ = app_.add_flag(name, value, help);
  return *this;
}

Options& Options::text(const std::string& name, std::string& value, const std::string& help) {
  last_ = app_.add_option(name, value, help);
  return *this;
}

Options& Options::destination(const std::string& name, std::string& path, const std::string& help) {
  const auto take = [&path](const std::string& word) {
    path = word;
    if (path == "-") reserve_standard_output();
  };
  last_ = app_.add_option_function<std::string>(name, take, help);
  return *this;
}

Options& Options::texts(const std::string& name, std::vector<std::string>& values, const std::string& help) {
  last_ = app_.add_option(name, values, help);
  if (name.starts_with('-')) last_->allow_extra_args(false);  // Or it would swallow the positional ones.
  return *this;
}

Options& Options::number(const std::string& name, uint64_t& value, uint64_t lowest, uint64_t highest,
                         const std::string& help) {
  const auto take = [=, &value](const std::string& word) {
    const std::optional<uint64_t> parsed = parse_number(word);
    if (!parsed || *parsed < lowest || *parsed > highest) {
      throw Refusal(name + " must be a whole number " + std::to_string(lowest) + "-" + std::to_string(highest) +
                    ", not " + in_quotes(word));
    }
    value = *parsed;
  };
  last_ = app_.add_option_function<std::string>(name, take, help)->type_name("N");
  return *this;
}

Options& Options::choice(const std::string& name, const std::vector<std::string>& words, const std::string& help,
                         const std::function<void(const std::string&)>& take) {
  last_ = app_.add_option_function<std::string>(name, take, help)->check(CLI::IsMember(words));
  return *this;
}

Options& Options::required(bool is_required) {
  last_->required(is_required);
  return *this;
}

Options& Options::needs(const std::string& other) {
  last_->needs(other);
  return *this;
}

Options& Options::inputs(const std::string& name, const std::string& help, bool is_required) {
  return texts(name, arguments_.inputs, help).required(is_required);
}

Options& Options::input(const std::string& help, bool is_required) {
  Arguments& a = arguments_;
  app_.preparse_callback([&a](size_t /*remaining*/) { a.inputs = {"-"}; });
  last_ = app_.add_option_function<std::string>("INPUT", [&a](const std::string& path) { a.inputs = {path}; }, help);
  return required(is_required);
}

Options& Options::json() { return flag("--json", arguments_.json, "Print one JSON object for each input"); }

Options& Options::at(const std::string& help) {
  last_ = app_.add_option_function<std::string>("--at", [&a = arguments_](const std::string& at) { a.at = at; }, help);
  return *this;
}

Options& Options::output(const std::string& help) {
  return destination("-o,--output", arguments_.output.path, help)
      .flag("--force", arguments_.output.force, "Replace the output file if it exists");
}

Options& Options::output_form() {
  return choice("--form", {"stored", "plain"}, "The form to write (default: stored)",
                [&a = arguments_](const std::string& word) { a.output_form = form_of(word); });
}

Options& Options::save_overrides() {
  InputOptions& o = arguments_.options;
  return choice("--gen", {"2", "3", "4", "5"}, "The generation, instead of a guess",
                [&o](const std::string& word) { o.generation = generation_numbered(std::stoi(word)); })
      .choice("--game", {kGameKeys.begin(), kGameKeys.end()}, "The game, instead of a guess",
              [&o](const std::string& word) { o.game = game_from_key(word); })
      .choice("--source", {"memory", "save"},
              "The part of a save state to read (default: its memory, if that can be read)",
              [&o](const std::string& word) { o.source = word == "save" ? Source::save : Source::memory; })
      .choice("--layout", {"gs", "crystal", "gs_japanese", "crystal_japanese", "gs_korean"},
              "The layout of a Generation II save", [&o](const std::string& word) { o.layout = word; })
      .choice("--charset", {kGen2CharsetNames.begin(), kGen2CharsetNames.end()},
              "The character set of a Generation II file or a Generation III save",
              [&o](const std::string& word) { o.charset = word; });
}

Options& Options::overrides() {
  InputOptions& o = arguments_.options;
  return save_overrides()
      .choice("--form", {"stored", "plain"}, "The form of a record, instead of a guess",
              [&o](const std::string& word) { o.form = form_of(word); })
      .choice("--copy", {"loaded", "other"}, "Read the copy of a save that the game loads (default), or the other",
              [&o](const std::string& word) { o.other_copy = word == "other"; });
}

}  // namespace badegg

int main(int argc, char** argv) {
  try {
    const int status = badegg::run(badegg::start_program(argc, argv));
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw badegg::Refusal("cannot write to standard output");
    return status;
  } catch (const std::bad_alloc&) {
    badegg::print_error("there is not enough memory");
  } catch (const std::exception& error) {
    badegg::print_error(badegg::cause_of(error));
  }
  return badegg::kRefused;
}
