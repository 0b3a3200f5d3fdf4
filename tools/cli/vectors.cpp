#include "tools/cli/commands.h"
#include "tools/conform/model_vectors.h"
#include "tools/os/path.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

class Vectors : public Command {
 public:
  Vectors()
      : Command({"vectors", Group::testing, "Write the vectors that come from badegg's own model",
                 "badegg vectors corpus/vectors --force"}) {}

  void declare(Options& options) override {
    options.text("FOLDER", folder_, "Where gen2_model.jsonl, gen3_model.jsonl and gen4_model.jsonl go")
        .required()
        .flag("--force", force_, "Replace the files if they exist");
  }

  Exit run(const Arguments& /*arguments*/) const override {
    const auto output_for = [&](Generation generation) -> Output {
      const std::string name = "gen" + std::to_string(number_of(generation)) + "_model.jsonl";
      return {(native_path(folder_) / name).string(), force_};
    };
    make_folder(folder_);
    for (const Generation generation : {II, III, IV}) refuse_to_harm(output_for(generation));
    for (const Generation generation : {II, III, IV}) {
      const std::string text = conform::model_vectors(generation);
      write_file(output_for(generation), as_bytes(text));
      print_line(printable(output_for(generation).path) + ": " + counted(std::ranges::count(text, '\n'), "vector"));
    }
    return kDone;
  }

 private:
  std::string folder_;
  bool force_ = false;
} vectors_command;

}  // namespace
}  // namespace badegg
