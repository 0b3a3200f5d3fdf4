#include <cstdio>
#include <filesystem>

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "properties/atlas/atlas.h"
#include "tools/os/files.h"

namespace badegg {
namespace {

constexpr const char* kUsage = R"(Run from the project's root:
  badegg_atlas report DIR...   which classes these fuzz inputs reach, miss, or add
  badegg_atlas collect DIR...  add a minimised example of each to corpus/atlas
  badegg_atlas page            print docs/atlas.md
  badegg_atlas list            the same, followed by every class
  badegg_atlas seed            write the ordinary records of corpus/fuzz/atlas
)";

constexpr const char* kExamples = "corpus/atlas";
constexpr const char* kSeeds = "corpus/fuzz/atlas";

using Folders = std::span<const std::string>;

Atlas atlas_in(Folders folders) {
  std::vector<Experiment> all;
  for (const std::string& folder : folders) {
    const std::vector<Experiment> more = experiments_in(folder);
    all.insert(all.end(), more.begin(), more.end());
  }
  return atlas_of(all);
}

Atlas committed() { return atlas_of(experiments_in(kExamples)); }

void write_input(const std::string& folder, const std::string& name, const Experiment& experiment) {
  std::filesystem::create_directories(folder);
  write_file({folder + "/" + name, true}, experiment_input(experiment));
}

int report(Folders folders) {
  const Atlas known = committed();
  Atlas found = atlas_in(folders);
  Atlas missed = known;
  std::erase_if(missed, [&](const auto& entry) { return found.contains(entry.first); });
  const size_t reached = std::erase_if(found, [&](const auto& entry) { return known.contains(entry.first); });
  std::printf("%zu of %zu atlas classes reached, %zu new\n", reached, known.size(), found.size());
  for (const auto& [name, example] : found) std::printf("new %s: %s\n", name.c_str(), command_for(example).c_str());
  for (const auto& [name, example] : missed) std::printf("missed %s: %s\n", name.c_str(), command_for(example).c_str());
  return 0;
}

int collect(Folders folders) {
  for (const auto& [name, example] : atlas_in(folders)) write_input(kExamples, name, minimised(example));
  return 0;
}

int print_page(bool lists_all) {
  const Atlas atlas = committed();
  std::fputs(atlas_page(atlas, experiments_in(kSeeds), lists_all).c_str(), stdout);
  const std::vector<std::string> missing = missing_landmarks(atlas);
  for (const std::string& title : missing) std::fprintf(stderr, "not rediscovered: %s\n", title.c_str());
  return missing.empty() ? 0 : 1;
}

int seed() {
  Choices choices = Choices::seeded(1);
  for (size_t i = 0; i < 24; ++i) {
    const Layout& layout = *encrypted_layouts()[i % encrypted_layouts().size()];
    write_input(kSeeds, "ordinary-" + hex_digits(i, 2), {encrypt(ordinary_record(choices, layout)), {}});
  }
  return 0;
}

int run(const std::vector<std::string>& words) {
  if (words.size() > 1 && words[0] == "report") return report(Folders(words).subspan(1));
  if (words.size() > 1 && words[0] == "collect") return collect(Folders(words).subspan(1));
  if (words.size() == 1 && (words[0] == "page" || words[0] == "list")) return print_page(words[0] == "list");
  if (words.size() == 1 && words[0] == "seed") return seed();
  std::fputs(kUsage, stderr);
  return 2;
}

}  // namespace
}  // namespace badegg

int main(int argc, char** argv) {
  try {
    return badegg::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "badegg_atlas: %s\n", badegg::cause_of(error).c_str());
    return 2;
  }
}
