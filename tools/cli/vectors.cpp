#include "tools/cli/commands.h"
#include "tools/conform/vector_files.h"
#include "tools/os/path.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

class Vectors : public Command {
 public:
  Vectors()
      : Command({"vectors", Group::testing, "Write the test vectors, and the save cases as files",
                 "badegg vectors vectors"}) {}

  void declare(Options& options) override {
    options.text("FOLDER", folder_, "Where they go; the saves take about 60 MB")
        .required()
        .flag("--force", force_, "Replace the files if they exist");
  }

  Exit run(const Arguments& /*arguments*/) const override {
    const std::vector<conform::PublishedFile> files = conform::vector_files();
    const auto output_for = [&](const std::string& name) -> Output {
      return {(native_path(folder_) / name).string(), force_};
    };
    make_folder(output_for("saves").path);
    for (const conform::PublishedFile& file : files) refuse_to_harm(output_for(file.name));
    for (const auto& [name, bytes] : files) {
      write_file(output_for(name), bytes);
      if (name.ends_with(".jsonl"))
        print_line(printable(output_for(name).path) + ": " + counted(std::ranges::count(bytes, '\n'), "vector"));
    }
    return kDone;
  }

 private:
  std::string folder_;
  bool force_ = false;
} vectors_command;

}  // namespace
}  // namespace badegg
