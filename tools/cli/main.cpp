#include <CLI/CLI.hpp>

#include "tools/cli/commands.h"
#include "tools/cli/terminal.h"

namespace badegg {
namespace {

/// Declares a command's options, in the groups that several commands share.
class Command {
 public:
  Command(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

  /// An option that takes one of a few words.
  template <class Words>
  Command& choice(const std::string& name, const Words& words, const std::string& help,
                  const std::function<void(const std::string&)>& take) {
    app_.add_option_function<std::string>(name, take, help)
        ->check(CLI::IsMember(std::vector<std::string>(words.begin(), words.end())));
    return *this;
  }

  template <class T>
  Command& option(const std::string& name, T& value, const std::string& help) {
    app_.add_option(name, value, help);
    return *this;
  }

  Command& flag(const std::string& name, bool& value, const std::string& help) {
    app_.add_flag(name, value, help);
    return *this;
  }

  Command& inputs(const std::string& name, const std::string& help, bool required = true) {
    app_.add_option(name, arguments_.inputs, help)->required(required);
    return *this;
  }

  /// One input, which is standard input unless `required`.
  Command& input(const std::string& help, bool required = true) {
    Arguments& a = arguments_;
    app_.preparse_callback([&a](size_t /*remaining*/) { a.inputs = {"-"}; });
    app_.add_option_function<std::string>(
            "INPUT", [&a](const std::string& path) { a.inputs = {path}; }, help)
        ->required(required);
    return *this;
  }

  Command& json() { return flag("--json", arguments_.json, "Print one JSON object for each input"); }
  Command& at(const std::string& help = "Pick one record: party:1, box:3:12, daycare:1, or an offset in a dump") {
    return option("--at", arguments_.at, help);
  }

  Command& output(const std::string& help) {
    return option("-o,--output", arguments_.output.path, help)
        .flag("--force", arguments_.output.force, "Replace the output file if it exists");
  }

  Command& output_form() {
    return choice("--form", kForms, "The form to write (default: stored)",
                  [&a = arguments_](const std::string& word) { a.output_form = form_of(word); });
  }

  Command& save_overrides() {
    InputOptions& o = arguments_.options;
    return choice("--gen", std::array{"2", "3", "4"}, "The generation, instead of a guess",
                  [&o](const std::string& word) { o.generation = std::stoi(word); })
        .choice("--game", kGameKeys, "The game, instead of a guess",
                [&o](const std::string& word) { o.game = game_from_key(word); })
        .choice("--layout", std::array{"gs", "crystal", "gs_japanese", "crystal_japanese", "gs_korean"},
                "The layout of a Generation II save", [&o](const std::string& word) { o.layout = word; })
        .choice("--charset", kGen2CharsetNames, "The character set of a Generation II file or a Generation III save",
                [&o](const std::string& word) { o.charset = word; });
  }

  Command& overrides() {
    InputOptions& o = arguments_.options;
    return save_overrides()
        .choice("--form", kForms, "The form of a record, instead of a guess",
                [&o](const std::string& word) { o.form = form_of(word); })
        .choice("--copy", std::array{"loaded", "other"},
                "Read the copy of a save that the game loads (default), or the other",
                [&o](const std::string& word) { o.other_copy = word == "other"; });
  }

  CLI::App* operator->() { return &app_; }

 private:
  static constexpr std::array<const char*, 2> kForms = {"stored", "plain"};
  static Form form_of(const std::string& word) { return word == "stored" ? Form::stored : Form::plain; }

  CLI::App& app_;
  Arguments& arguments_;
};

class Program {
 public:
  Program() {
    app_.set_version_flag("--version", "badegg " BADEGG_VERSION);
    app_.require_subcommand(0, 1);
    app_.footer(
        "Exit status: 0 done; 1 found damage or a failure, or a search came up empty; 2 bad usage or a refused "
        "input.\n\nExample:\n  badegg check ~/saves");
    add_codec_commands();
  }

  int run(int argc, char** argv) {
    try {
      app_.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() == 0) return app_.exit(error);
      print_error(std::string(error.what()) + " (see --help)");
      return kRefused;
    }
    if (app_.get_subcommands().empty()) {
      std::cerr << app_.help();
      return kRefused;
    }
    return runners_.at(app_.get_subcommands()[0])(arguments_);
  }

 private:
  Command add(const char* name, Exit (*runner)(const Arguments&), const char* summary, const std::string& example) {
    CLI::App* command = app_.add_subcommand(name, summary);
    command->footer("Example:\n  " + example);
    runners_[command] = runner;
    return {*command, arguments_};
  }

  void add_codec_commands() {
    add("decode", run_decode, "Show the records in a record file, a save or a memory dump",
        "badegg decode emerald.sav --at party:1")
        .inputs("INPUT", "Files, binary or hex text; - is standard input")
        .json()
        .at()
        .overrides();

    Command encode =
        add("encode", run_encode, "Turn what decode --json prints back into records, or write it into a save",
            "badegg decode --json my.pk4 | badegg encode -o my.ek4\n  badegg encode edits.json --into emerald.sav -o "
            "edited.sav");
    encode.input("JSON documents (default: standard input)", false)
        .json()
        .output("Write bytes to this file instead of printing hex")
        .output_form()
        .option("--into", arguments_.into, "Write the documents into a copy of this save")
        .at("With --into: the slot for the document's one record")
        .save_overrides();
    encode->get_option("--into")->needs("--output");
    encode->get_option("--at")->needs("--into");

    add("check", run_check, "Find Bad Eggs and damaged saves in files and folders", "badegg check ~/saves")
        .inputs("PATH", "Files and folders")
        .json()
        .overrides();

    add("verify", run_verify, "Hold the codec against known vectors", "badegg verify corpus/vectors/gen3_game.jsonl")
        .inputs("VECTORS", "Vector files (default: the built-in ones)", false)
        .json();
  }

  CLI::App app_{"An exact codec for Pokémon data of Generations II, III and IV.", "badegg"};
  Arguments arguments_;
  std::map<const CLI::App*, Exit (*)(const Arguments&)> runners_;
};

}  // namespace
}  // namespace badegg

int main(int argc, char** argv) {
  try {
    const int status = badegg::Program().run(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) throw badegg::Refusal("cannot write to standard output");
    return status;
  } catch (const std::exception& error) {
    badegg::print_error(error.what());
    return badegg::kRefused;
  }
}
