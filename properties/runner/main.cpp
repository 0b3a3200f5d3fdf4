// Runs the laws: under RapidCheck, on one given input, or on the files of a corpus.

#include <getopt.h>
#include <sys/mman.h>

#include <atomic>
#include <filesystem>
#include <iostream>

#include "properties/runner/rapid.h"
#include "properties/runner/workers.h"
#include "tools/os/files.h"
#include "tools/os/walk.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg::inline runner {
namespace {

constexpr std::string_view kUsage = R"(Usage: ci/properties [OPTION...] [LAW...]

Runs the laws under RapidCheck. A LAW is a family, family/law, or a law's own name.

  --seed N      The seed (default: 1)
  --cases N     Cases for each law (default: each family's own number)
  --input HEX   Run this one input instead
  --corpus DIR  Run the files of DIR/FAMILY instead
  --fail-fast   Stop at the first failure
  --list        List the laws

Example:
  ci/properties --seed 7 --cases 10000 record text/round-trip
)";

struct Request {
  uint64_t seed = 1;
  std::optional<unsigned> cases;
  std::optional<Bytes> input;
  std::string corpus;
  bool fail_fast = false, list = false, help = false;
  std::vector<std::string> names;
};

uint64_t number_in(const char* option, const char* text, uint64_t lowest, uint64_t highest) {
  const std::optional<uint64_t> number = parse_number(text);
  if (number && *number >= lowest && *number <= highest) return *number;
  throw Refusal(std::string(option) + " must be a whole number " + std::to_string(lowest) + "-" +
                std::to_string(highest));
}

Request parse(int argc, char** argv) {
  constexpr option kOptions[] = {{"seed", 1, nullptr, 's'},      {"cases", 1, nullptr, 'n'},
                                 {"input", 1, nullptr, 'i'},     {"corpus", 1, nullptr, 'c'},
                                 {"list", 0, nullptr, 'l'},      {"help", 0, nullptr, 'h'},
                                 {"fail-fast", 0, nullptr, 'f'}, {}};
  Request request;
  for (int letter = 0; (letter = getopt_long(argc, argv, "h", kOptions, nullptr)) != -1;) {
    switch (letter) {
      case 's': request.seed = number_in("--seed", optarg, 0, UINT64_MAX); break;
      case 'n': request.cases = number_in("--cases", optarg, 1, INT32_MAX); break;
      case 'c': request.corpus = optarg; break;
      case 'l': request.list = true; break;
      case 'h': request.help = true; break;
      case 'f': request.fail_fast = true; break;
      case 'i':
        request.input = from_hex(optarg);
        if (!request.input) throw Refusal("--input must be hex");
        break;
      default: throw Refusal("see --help");
    }
  }
  request.names.assign(argv + optind, argv + argc);
  return request;
}

struct Selection {
  const Family* family;
  std::vector<const Law*> laws{};
};

std::vector<Selection> select(const std::vector<std::string>& names) {
  std::vector<Selection> selected;
  for (const std::string& name : names.empty() ? std::vector<std::string>{""} : names) {
    const size_t earlier = selected.size();
    for (const Family& family : families()) {
      Selection next = {&family};
      for (const Law& law : family.laws) {
        if (name.empty() || name == family.name || name == law.name || name == full_name(family, law))
          next.laws.push_back(&law);
      }
      if (!next.laws.empty()) selected.push_back(next);
    }
    if (selected.size() == earlier) throw Refusal("there is no law " + in_quotes(name) + "; see --list");
  }
  return selected;
}

/// None if RapidCheck is to draw them.
std::vector<Bytes> given_inputs(const Request& request, const Family& family) {
  if (request.input) return {*request.input};
  if (request.corpus.empty()) return {};
  const std::filesystem::path folder = std::filesystem::path(request.corpus) / family.name;
  std::vector<Bytes> inputs;
  if (std::filesystem::is_directory(folder)) {
    for (const WalkEntry& entry : walk({folder})) inputs.push_back(read_file(entry.path));
  }
  return inputs;
}

Tally try_inputs(const Family& family, const Law& law, const std::vector<Bytes>& inputs) {
  Tally tally;
  for (const Bytes& input : inputs) {
    if (violation_of(law, input)) return {.failure = failure_report(family, law, input)};
    ++(was_skipped() ? tally.skipped : tally.held);
  }
  return tally;
}

/// In memory that the workers share.
struct Totals {
  std::atomic<size_t> laws_held, laws_failed, laws_unjudged, held, skipped;
};

std::string cases_text(size_t held, size_t skipped) {
  return counted(held, "case") + (skipped != 0 ? ", " + std::to_string(skipped) + " more skipped" : "");
}

bool run_laws(const Request& request, const Selection& selection, const std::vector<Bytes>& inputs, Totals& totals) {
  const Family& family = *selection.family;
  configure_rapidcheck(request.seed, family.max_size == 0 ? 1 : request.cases.value_or(family.cases));
  bool passed = true;
  for (const Law* law : selection.laws) {
    const Tally tally = inputs.empty() ? try_law(family, *law) : try_inputs(family, *law, inputs);
    if (tally.failure) {
      std::cout << *tally.failure << std::flush;
      ++totals.laws_failed;
      passed = false;
      if (request.fail_fast) break;
      continue;
    }
    std::cout << (tally.held != 0 ? "held   " : "skip   ") << full_name(family, *law) << " ("
              << cases_text(tally.held, tally.skipped) << ")\n"
              << std::flush;
    ++(tally.held != 0 ? totals.laws_held : totals.laws_unjudged);
    totals.held += tally.held;
    totals.skipped += tally.skipped;
  }
  return passed;
}

int run(const Request& request) {
  if (request.help) {
    std::cout << kUsage;
    return 0;
  }
  void* shared = mmap(nullptr, sizeof(Totals), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) throw std::bad_alloc();
  Totals& totals = *new (shared) Totals();
  std::vector<Job> jobs;
  for (const Selection& selection : select(request.names)) {
    if (selection.family->max_size == 0 && !request.corpus.empty()) continue;
    if (request.list) {
      for (const Law* law : selection.laws) std::cout << full_name(*selection.family, *law) << '\n';
      continue;
    }
    const std::vector<Bytes> inputs = given_inputs(request, *selection.family);
    const std::string name(selection.family->name);
    if (inputs.empty() && !request.corpus.empty()) {  // A corpus may be older than a family.
      std::cout << "skip   " << name << " (the corpus has no input)\n" << std::flush;
      totals.laws_unjudged += selection.laws.size();
      continue;
    }
    jobs.push_back({name, std::bind_front(run_laws, request, selection, inputs, std::ref(totals))});
  }
  if (request.list) return 0;
  if (jobs.empty()) throw Refusal(request.corpus + " holds no input");
  totals.laws_failed += run_on_all_cores(jobs, request.fail_fast);
  std::cout << counted(totals.laws_held, "law") << " held in " << cases_text(totals.held, totals.skipped) << ", "
            << totals.laws_failed << " failed"
            << (totals.laws_unjudged != 0 ? ", " + std::to_string(totals.laws_unjudged) + " judged nothing" : "")
            << "\n";
  return totals.laws_failed == 0 ? 0 : 1;
}

}  // namespace
}  // namespace badegg::inline runner

int main(int argc, char** argv) {
  try {
    return badegg::run(badegg::parse(argc, argv));
  } catch (const std::exception& error) {
    std::cerr << "properties: " << badegg::cause_of(error) << '\n';
    return 2;
  }
}
