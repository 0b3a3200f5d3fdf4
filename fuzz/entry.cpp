// One program serves every target. It fuzzes the family that --target=NAME names, or else the one that it is named
// after. libFuzzer ignores options that begin with two dashes.

#include <filesystem>
#include <iostream>

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "fuzz/mutators.h"
#include "tools/os/files.h"

namespace badegg::inline fuzz {
namespace {

const Family* target = nullptr;
bool plain_mutation = false;

[[noreturn]] void list_targets() {
  for (const Family& family : families()) {
    if (family.max_size != 0) std::cout << family.name << '\t' << family.max_size << '\t' << family.summary << '\n';
  }
  std::exit(0);
}

[[noreturn]] void write_drawn_inputs(const std::filesystem::path& folder) {
  for (uint64_t seed = 0; seed < 400; ++seed) {
    Choices choices = Choices::seeded(seed);
    write_file({folder / std::to_string(seed), true}, draw_input(*target, choices));
  }
  std::exit(0);
}

/// Sound records or saves and nothing else, from which to compare the mutators with plain mutation.
[[noreturn]] void write_sound_inputs(const std::filesystem::path& folder) {
  for (uint8_t pick = 0; pick < 5 && target->shape != Shape::choices; ++pick) {
    Choices choices = Choices::seeded(pick);
    std::filesystem::create_directories(folder);
    write_file({folder / std::to_string(pick), true},
               target->shape == Shape::record ? record_input(encrypt(ordinary_record(choices, *all_layouts()[pick])))
                                              : Bytes{pick});
  }
  std::exit(0);
}

void initialise(const std::vector<std::string>& words) {
  const auto option = [&](std::string_view prefix) -> std::optional<std::string> {
    const auto word = std::ranges::find_if(words, [&](const std::string& w) { return w.starts_with(prefix); });
    return word == words.end() ? std::nullopt : std::optional(word->substr(prefix.size()));
  };
  if (option("--list")) list_targets();
  const std::string name = option("--target=").value_or(std::filesystem::path(words[0]).filename());
  const auto found = std::ranges::find(families(), name, &Family::name);
  if (found == families().end()) {
    std::cerr << "There is no target \"" << name << "\"; see --list.\n";
    std::exit(2);
  }
  target = &*found;
  plain_mutation = option("--plain-mutation").has_value();
  if (const std::optional<std::string> folder = option("--draw-into=")) write_drawn_inputs(*folder);
  if (const std::optional<std::string> folder = option("--start-into=")) write_sound_inputs(*folder);
}

}  // namespace
}  // namespace badegg::inline fuzz

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  badegg::initialise({*argv, *argv + *argc});
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  for (const badegg::Law& law : badegg::target->laws) {
    if (const std::optional<std::string> reason = violation_of(law, {data, size})) {
      std::cerr << failure_report(*badegg::target, law, {data, size}, *reason);
      std::abort();
    }
  }
  return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  badegg::Bytes input(data, data + size);
  badegg::Choices choices = badegg::Choices::seeded(seed);
  mutate(input, badegg::plain_mutation ? badegg::Shape::choices : badegg::target->shape, max_size, choices);
  std::ranges::copy(input, data);
  return input.size();
}
