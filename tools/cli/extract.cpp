#include "tools/rescue/extract.h"

#include <map>
#include <nlohmann/json.hpp>

#include "tools/cli/commands.h"
#include "tools/formats/document.h"
#include "tools/os/path.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr std::array<std::string_view, 3> kStateKeys = {"sound", "mended", "damaged"};

/// Nothing in it is replaced. A file with the same bytes stands for a Pokémon, unless it stands for a clone already.
class Folder {
 public:
  explicit Folder(const std::string& path) : path_(native_path(path)) {}

  std::string add(const Extracted& extracted) {
    const Bytes bytes = record_file_bytes(extracted.record, Form::plain);
    Namesakes& namesakes = by_name_[file_name_of(extracted, 1)];
    if (const auto spare = namesakes.spare.lower_bound(bytes); spare != namesakes.spare.end() && spare->first == bytes)
      return namesakes.spare.extract(spare).mapped();
    for (std::error_code ignored;;) {
      const std::filesystem::path file = path_ / file_name_of(extracted, ++namesakes.tried);
      std::string path = file.generic_string();
      if (!std::filesystem::exists(std::filesystem::symlink_status(file, ignored))) {
        make_folder(file.parent_path().generic_string());
        write_file({.path = path, .waits_for_the_disk = false}, bytes);
        return path;
      }
      if (std::filesystem::file_size(file, ignored) > Gen4::party_size) continue;
      Bytes found = read_file(path);
      if (found == bytes) return path;
      namesakes.spare.emplace(std::move(found), path);
    }
  }

 private:
  /// The files whose names differ only in their number.
  struct Namesakes {
    size_t tried = 0;
    std::multimap<Bytes, std::string> spare;  ///< Those that were there before, and stand for nobody yet.
  };

  std::filesystem::path path_;
  std::map<std::string, Namesakes> by_name_;
};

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
      Folder folder(folder_);
      Json files = Json::array();
      std::vector<std::vector<std::string>> doubtful;
      for (const Extracted& one : all) {
        const std::string file = folder.add(one);
        files.push_back(
            {{"file", file}, {"source", one.source}, {"state", kStateKeys[static_cast<size_t>(one.state)]}});
        if (one.is_released) files.back()["released"] = true;
        if (one.is_double) files.back()["double"] = true;
        if (one.state == Extracted::State::sound) continue;
        doubtful.push_back({printable(file), one.source,
                            one.state == Extracted::State::mended ? "was damaged; this is its likeliest original"
                                                                  : "is damaged, and nothing restores it"});
      }
      if (arguments.json) {
        print_line(json_line({{"schema", kSchema}, {"input", path}, {"files", files}}));
      } else {
        const size_t released = std::ranges::count_if(all, &Extracted::is_released),
                     doubles = std::ranges::count_if(all, &Extracted::is_double);
        print_line(coloured(Tone::strong, printable(path)) + ": " +
                   (all.empty()
                        ? "no Pokémon can be read"
                        : std::to_string(all.size() - released - doubles) + " Pokémon, now in " + printable(folder_)));
        if (released != 0)
          print_line("  " + std::to_string(released) +
                     " more that only an older save has, as after a release or a trade, in its folder released");
        if (doubles != 0)
          print_line("  " + std::to_string(doubles) +
                     " more that may be one of those at another time, in its folder doubles");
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
