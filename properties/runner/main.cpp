// Runs the laws: under RapidCheck, on one given input, or on the files of a corpus.

#include <sys/mman.h>

#include <CLI/CLI.hpp>
#include <atomic>
#include <filesystem>
#include <iostream>

#include "properties/runner/rapid.h"
#include "properties/runner/workers.h"
#include "tools/os/files.h"
#include "tools/os/walk.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

struct Request {
  uint64_t seed = 1;
  std::optional<unsigned> cases;
  std::optional<Bytes> input;
  std::string corpus;
  bool fail_fast = false, list = false;
  std::vector<std::string> names;
};

/// Nothing if only the help was asked for.
std::optional<Request> parse(int argc, char** argv) {
  Request request;
  CLI::App app("Runs the laws under RapidCheck.", "ci/properties");
  app.footer("Example:\n  ci/properties --seed 7 --cases 10000 record text/round-trip");
  app.add_option("LAW", request.names, "A family, family/law, or a law's own name (default: all)");
  app.add_option("--seed", request.seed, "The seed (default: 1)")->check(CLI::NonNegativeNumber.description(""));
  app.add_option("--cases", request.cases, "Cases for each law (default: each family's own number)")
      ->check(CLI::Range(1, INT32_MAX));
  const auto take_input = [&](const std::string& hex) {
    request.input = from_hex(hex);
    if (!request.input) throw Refusal("--input must be hex");
  };
  app.add_option_function<std::string>("--input", take_input, "Run this one input instead")->type_name("HEX");
  app.add_option("--corpus", request.corpus, "Run the files of DIR/FAMILY instead")->type_name("DIR");
  app.add_flag("--fail-fast", request.fail_fast, "Stop at the first failure");
  app.add_flag("--list", request.list, "List the laws");
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp& help) {
    app.exit(help);
    return std::nullopt;
  }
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
}  // namespace badegg

int main(int argc, char** argv) {
  try {
    const auto request = badegg::parse(argc, argv);
    return request ? badegg::run(*request) : 0;
  } catch (const std::exception& error) {
    std::cerr << "properties: " << badegg::cause_of(error) << '\n';
    return 2;
  }
}
