
#include <nlohmann/json.hpp>

#include "tools/builder/description.h"
#include "tools/cli/commands.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

Exit report_problems(const Arguments& arguments, const std::string& path, const std::vector<Problem>& problems) {
  std::vector<std::string> texts;
  Json listed = Json::array();
  for (const Problem& problem : problems) {
    print_error(path + ": " + problem.text);
    texts.push_back(problem.text);
    listed.push_back({{"key", problem.key}, {"text", problem.text}});
  }
  if (arguments.json) print_line(json_line({{"input", path}, {"error", joined(texts, "; ")}, {"problems", listed}}));
  return kRefused;
}

class Build : public Command {
 public:
  Build()
      : Command({"build", Group::records, "Turn a description of a Pokémon into its exact bytes (Generations III-V)",
                 R"(echo '{"species": "Mew", "level": 30, "moves": ["Pound"], "shiny": true}' | badegg build)"
                 "\nbadegg build slaking.json --form plain -o slaking.pk3"}) {}

  void declare(Options& options) override {
    options.input("A description in JSON, or Showdown sets; see docs/build.md (default: standard input)", false)
        .choice("--gen", {"3", "4", "5"}, "The generation, where the input names none",
                [this](const std::string& word) { generation_ = generation_numbered(std::stoi(word)); })
        .flag("--party", party_, "Add the party part: level, stats, status and HP")
        .json()
        .output("Write bytes to this file instead of printing hex")
        .output_form();
  }

  Exit run(const Arguments& arguments) const override {
    return for_each_input(arguments, [&](const std::string& path) {
      const Batch batch(build_records(read_text_file(path), party_ ? Party : Box, generation_));
      if (!batch.problems.empty()) return report_problems(arguments, path, batch.problems);
      // A stored index is no mistake in itself, so only a person at a terminal is told what it meant.
      for (const std::string& note : batch.notes) {
        if (errors_go_to_a_terminal()) print_error("note: " + note);
      }
      emit_records(arguments, batch.records, batch.warnings);
      return kDone;
    });
  }

 private:
  bool party_ = false;
  std::optional<Generation> generation_;
} build_command;

}  // namespace
}  // namespace badegg
