// Runs the laws: under RapidCheck, on one given input, or on the files of a corpus.

#include <getopt.h>

#include <filesystem>
#include <iostream>

#include "properties/runner/rapid.h"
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

std::string full_name(const Family& family, const Law& law) {
  return std::string(family.name) + "/" + std::string(law.name);
}

std::vector<std::pair<const Family*, const Law*>> select(const std::vector<std::string>& names) {
  std::vector<std::pair<const Family*, const Law*>> selected;
  for (const std::string& name : names.empty() ? std::vector<std::string>{""} : names) {
    const size_t earlier = selected.size();
    for (const Family& family : families()) {
      for (const Law& law : family.laws) {
        if (name.empty() || name == family.name || name == law.name || name == full_name(family, law)) {
          selected.emplace_back(&family, &law);
        }
      }
    }
    if (selected.size() == earlier) throw Refusal("there is no law " + in_quotes(name) + "; see --list");
  }
  return selected;
}

std::vector<Bytes> given_inputs(const Request& request, const Family& family) {
  if (request.input) return {*request.input};
  const std::filesystem::path folder = std::filesystem::path(request.corpus) / family.name;
  std::vector<Bytes> inputs;
  if (std::filesystem::is_directory(folder)) {
    for (const WalkEntry& entry : walk({folder})) inputs.push_back(read_file(entry.path));
  }
  if (inputs.empty()) throw Refusal(folder.string() + " holds no input");
  return inputs;
}

/// How many cases held; nothing after a failure, which it prints.
std::optional<size_t> run_law(const Request& request, const Family& family, const Law& law) {
  if (!request.input && request.corpus.empty()) {
    const Trial trial = {request.seed, family.max_size == 0 ? 1 : request.cases.value_or(family.cases)};
    const std::optional<std::string> report = try_law(family, law, trial);
    std::cout << report.value_or("");
    return report ? std::nullopt : std::optional<size_t>(trial.cases);
  }
  const std::vector<Bytes> inputs = given_inputs(request, family);
  for (const Bytes& input : inputs) {
    if (const std::optional<std::string> reason = violation_of(law, input)) {
      std::cout << failure_report(family, law, input, *reason);
      return std::nullopt;
    }
  }
  return inputs.size();
}

int run(const Request& request) {
  if (request.help) {
    std::cout << kUsage;
    return 0;
  }
  size_t held = 0, failed = 0, cases = 0;
  for (const auto& [family, law] : select(request.names)) {
    if (family->max_size == 0 && !request.corpus.empty()) continue;
    if (request.list) {
      std::cout << full_name(*family, *law) << '\n';
    } else if (const std::optional<size_t> count = run_law(request, *family, *law)) {
      std::cout << "held   " << full_name(*family, *law) << " (" << counted(*count, "case") << ")\n" << std::flush;
      cases += *count;
      ++held;
    } else if (++failed; request.fail_fast) {
      break;
    }
  }
  if (!request.list)
    std::cout << counted(held, "law") << " held in " << counted(cases, "case") << ", " << failed << " failed\n";
  return failed == 0 ? 0 : 1;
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
