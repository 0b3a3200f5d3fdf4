#include "tools/cli/commands.h"

namespace badegg {
namespace {

class New : public Command {
 public:
  New()
      : Command({"new", Group::records, "Make an empty, valid save for tests and fixtures (it cannot be played)",
                 "badegg new emerald -o fixture.sav"}) {}

  void declare(Options& options) override {
    const std::vector<std::string_view> keys = save_layout_keys();
    options.choice("GAME", {keys.begin(), keys.end()}, "The game", [this](const std::string& key) { key_ = key; });
    options.required().output("The file to write; - is standard output");
  }

  Exit run(const Arguments& arguments) const override {
    if (arguments.output.path.empty()) throw Refusal("name the file to write with -o");
    write_file(arguments.output, make_save(key_));
    return kDone;
  }

 private:
  std::string key_;
} new_command;

}  // namespace
}  // namespace badegg
