#include "properties/runner/rapid.h"

#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace badegg::inline runner {
namespace {

/// Ever shorter beginnings of the input, then the input with ever shorter runs of zeros.
rc::Seq<Bytes> simpler_than(const Bytes& input) {
  std::vector<std::pair<size_t, size_t>> runs;
  for (size_t size = std::bit_ceil(input.size()); size > 0 && !input.empty(); size /= 2) {
    for (size_t end = input.size(); end > 0; end -= std::min(size, end)) {
      const size_t start = end - std::min(size, end);
      if (end == input.size() || !filled_with(ByteView(input).subspan(start, end - start), 0))
        runs.emplace_back(start, end);
    }
  }
  return rc::seq::map(rc::seq::fromContainer(std::move(runs)), [input](std::pair<size_t, size_t> run) {
    Bytes simpler = input;
    std::ranges::fill(ByteSpan(simpler).subspan(run.first, run.second - run.first), 0);
    if (run.second == input.size()) simpler.resize(run.first);
    return simpler;
  });
}

/// RapidCheck's own numbers favour small values, so it gives only the seed.
rc::Gen<Bytes> inputs_of(const Family& family) {
  return [&family](const rc::Random& random, int /*size*/) {
    Choices choices = Choices::seeded(rc::Random(random).next());
    return rc::shrinkable::shrinkRecur(draw_input(family, choices), &simpler_than);
  };
}

}  // namespace

std::optional<std::string> try_law(const Family& family, const Law& law, const Trial& trial) {
  std::optional<std::string> report;
  const rc::Gen<Bytes> inputs = inputs_of(family);
  const auto check = [&](ByteView input) {
    const std::optional<std::string> reason = violation_of(law, input);
    if (reason) report = failure_report(family, law, input, *reason);  // The last to fail is the smallest.
    RC_ASSERT(!reason);
  };
  const auto property = [&] { law.name == "sequences" ? check_sequences(*inputs, check) : check(*inputs); };
  rc::detail::TestParams parameters;
  parameters.seed = trial.seed;
  parameters.maxSuccess = static_cast<int>(trial.cases);
  rc::detail::TestListenerAdapter silence;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters, silence,
                                std::unordered_map<std::string, rc::detail::Reproduce>());
  if (report || result.is<rc::detail::SuccessResult>()) return report;
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  return "FAILED " + std::string(family.name) + "/" + std::string(law.name) + ": its generator: " + message.str() +
         "\n";
}

}  // namespace badegg::inline runner
