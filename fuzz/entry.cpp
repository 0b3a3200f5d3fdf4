// A program serves many targets. It fuzzes the family that --target=NAME names, or else the one that it is named
// after. libFuzzer ignores options that begin with two dashes.

#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "fuzz/mutators.h"
#include "fuzz/reach.h"

namespace badegg {
namespace {

const Family* target = nullptr;
bool plain_mutation = false;
bool takes_turns = false;  // From the first mutation on: a seed or a replay goes through every law.

using Clock = std::chrono::steady_clock;
std::optional<std::chrono::duration<double>> time_to_mutate;
std::optional<std::string> reach_folder;

/// libFuzzer's own limit counts the time that the seeds take, which can leave none.
void stop_when_time_is_up() {
  static const Clock::time_point start = Clock::now();
  if (!time_to_mutate || Clock::now() - start < *time_to_mutate) return;
  time_to_mutate.reset();
  if (reach_folder) write_reach(*reach_folder);
  std::raise(SIGUSR1);  // It then stops in good order.
}

/// The input itself says whose turn it is, so that it behaves the same whenever it is run.
std::span<const Law> laws_for(ByteView input) {
  if (!takes_turns) return target->laws;
  unsigned turns = 0;
  for (const Law& law : target->laws) turns += law.turns;
  size_t turn = std::hash<std::string_view>()(as_text(input)) % turns;
  const Law* law = target->laws.data();
  for (; turn >= law->turns; ++law) turn -= law->turns;
  return {law, 1};
}

[[noreturn]] void list_targets() {
  for (const Family& family : families()) {
    if (family.max_size != 0)
      std::cout << family.name << '\t' << family.max_size << '\t' << family.share << '\t' << family.summary << '\n';
  }
  std::exit(0);
}

void write_input(const std::filesystem::path& path, ByteView input) {
  std::ofstream(path, std::ios::binary) << as_text(input);
}

[[noreturn]] void write_drawn_inputs(const std::filesystem::path& folder) {
  for (uint64_t seed = 0; seed < 400; ++seed) {
    Choices choices = Choices::seeded(seed);
    write_input(folder / std::to_string(seed), draw_input(*target, choices));
  }
  std::exit(0);
}

/// Sound records or saves and nothing else, from which to compare the mutators with plain mutation.
[[noreturn]] void write_sound_inputs(const std::filesystem::path& folder) {
  for (uint8_t pick = 0; pick < 6 && target->shape != Shape::choices; ++pick) {
    Choices choices = Choices::seeded(pick);
    std::filesystem::create_directories(folder);
    write_input(folder / std::to_string(pick),
                holds_a_record(target->shape)
                    ? record_input(encrypt(ordinary_record(choices, *encrypted_layouts()[pick])))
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
  takes_turns = target->takes_turns && option("--seeds-passed");
  reach_folder = option("--reach-into=");
  if (const std::optional<std::string> seconds = option("--mutate-for=")) time_to_mutate.emplace(std::stod(*seconds));
  if (const std::optional<std::string> folder = option("--draw-into=")) write_drawn_inputs(*folder);
  if (const std::optional<std::string> folder = option("--start-into=")) write_sound_inputs(*folder);
}

}  // namespace
}  // namespace badegg

// Saves are large. A long quarantine would make each one fresh memory, and a deep trace each small allocation dear.
// Each exception has ASan sweep the stack frames that it keeps, so it keeps few.
extern "C" [[gnu::visibility("default")]] const char* __asan_default_options() {
  return "max_uar_stack_size_log=16:"
         "quarantine_size_mb=8:malloc_context_size=2:max_malloc_fill_size=0:allocator_release_to_os_interval_ms=-1";
}

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  badegg::initialise({*argv, *argv + *argc});
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  for (const badegg::Law& law : badegg::laws_for({data, size})) {
    if (violation_of(law, {data, size})) {
      std::cerr << failure_report(*badegg::target, law, {data, size});
      std::abort();
    }
  }
  if (badegg::reach_folder) badegg::note_edges_reached();
  return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  badegg::takes_turns = badegg::target->takes_turns;
  badegg::stop_when_time_is_up();
  if (badegg::plain_mutation || badegg::target->shape == badegg::Shape::choices)
    return LLVMFuzzerMutate(data, size, max_size);
  static badegg::Bytes input;  // It keeps its room from one call to the next.
  input.assign(data, data + size);
  badegg::Choices choices = badegg::Choices::seeded(seed);
  mutate(input, *badegg::target, max_size, choices);
  std::ranges::copy(input, data);
  return input.size();
}
