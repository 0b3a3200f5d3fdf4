
#include <nlohmann/json.hpp>

#include "tools/builder/description.h"
#include "tools/cli/commands.h"
#include "tools/os/terminal.h"

namespace badegg {
namespace {

/// What all of an input's descriptions came to. Where there are several, each sentence says which it is about.
struct Batch {
  explicit Batch(const std::vector<Built>& all) {
    for (size_t i = 0; i < all.size(); ++i) {
      const std::string which = all.size() > 1 ? "description " + std::to_string(i + 1) + ": " : "";
      if (all[i].record) records.push_back(*all[i].record);
      for (const Problem& problem : all[i].problems) problems.push_back({problem.key, which + problem.text});
      for (const std::string& warning : all[i].warnings) warnings.push_back(which + warning);
      if (!all[i].species_note.empty()) notes.push_back(which + all[i].species_note);
    }
  }

  std::vector<AnyStored> records;
  std::vector<Problem> problems;
  std::vector<std::string> warnings, notes;
};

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
