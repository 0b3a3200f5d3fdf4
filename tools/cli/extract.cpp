#include "tools/rescue/extract.h"

#include <nlohmann/json.hpp>
#include <set>

#include "tools/cli/commands.h"
#include "tools/formats/document.h"
#include "tools/os/path.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr std::array<std::string_view, 3> kStateKeys = {"sound", "mended", "damaged"};

/// Nothing is replaced. A file with these bytes stands for them, unless it stands for a clone already.
std::string write_into(const std::string& folder, const Extracted& extracted, std::set<std::string>& taken) {
  const Bytes bytes = record_file_bytes(extracted.record, Form::plain);
  std::error_code ignored;
  for (size_t number = 1;; ++number) {
    const std::filesystem::path file = native_path(folder) / file_name_of(extracted, number);
    std::string path = file.generic_string();
    if (taken.contains(path)) continue;
    make_folder(file.parent_path().generic_string());
    if (!std::filesystem::exists(std::filesystem::symlink_status(file, ignored))) write_file({path}, bytes);
    if (std::filesystem::file_size(file, ignored) == bytes.size() && read_file(path) == bytes)
      return *taken.insert(path).first;
  }
}

class Extract : public Command {
 public:
  Extract()
      : Command({"extract", Group::lab, "Write every Pokémon that can be read, even in a wreck, to a folder of files",
                 "badegg extract broken.sav -o rescued"}) {}

  void declare(Options& options) override {
    options.inputs("INPUT", "Saves, wrecks, dumps or records; - is standard input")
        .text("-o,--output", folder_, "The folder for the .pk2 to .pk5 files. No file in it is replaced")
        .required()
        .json()
        .save_overrides();
  }

  Exit run(const Arguments& arguments) const override {
    if (folder_ == "-") throw Refusal("-o must name a folder");
    return for_each_input(arguments, [&](const std::string& path) {
      std::vector<std::string> warnings;
      const std::vector<Extracted> all = extract_from_file(path, read_file(path), arguments.options, warnings);
      print_warnings(warnings);
      std::set<std::string> taken;
      Json files = Json::array();
      std::vector<std::vector<std::string>> doubtful;
      for (const Extracted& one : all) {
        const std::string file = write_into(folder_, one, taken);
        files.push_back(
            {{"file", file}, {"source", one.source}, {"state", kStateKeys[static_cast<size_t>(one.state)]}});
        if (one.is_released) files.back()["released"] = true;
        if (one.state == Extracted::State::sound) continue;
        doubtful.push_back({printable(file), one.source,
                            one.state == Extracted::State::mended ? "was damaged; this is its likeliest original"
                                                                  : "is damaged, and nothing restores it"});
      }
      if (arguments.json) {
        print_line(json_line({{"schema", kSchema}, {"input", path}, {"files", files}}));
      } else {
        const size_t released = std::ranges::count_if(all, &Extracted::is_released);
        print_line(coloured(Tone::strong, printable(path)) + ": " +
                   (all.empty() ? "no Pokémon can be read"
                                : std::to_string(all.size() - released) + " Pokémon, now in " + printable(folder_)));
        if (released != 0)
          print_line("  " + std::to_string(released) +
                     " more that only an older save has, as after a release or a trade, in its folder released");
        print_table(doubtful);
      }
      return all.empty() ? kFound : kDone;
    });
  }

 private:
  std::string folder_;
} extract_command;

}  // namespace
}  // namespace badegg
