#include "tools/conform/report_json.h"

#include <nlohmann/json.hpp>

#include "tools/conform/report.h"
#include "tools/formats/document.h"

namespace badegg::conform {
namespace {

Json failure_json(const Failure& failure, const Verdicts& verdicts) {
  const std::shared_ptr<const SaveCase>& save = failure.smallest.save;
  return {{"id", failure.id},
          {"request", to_line(failure.smallest.request)},
          {"key", failure.key},
          {"expected", failure.expected},
          {"got", failure.got},
          {"diagnosis", failure.diagnosis},
          {"needs", failure.needs},
          {"also", failure.also},
          {"covers", failure.covers},
          {"ordinary", {{"hits", failure.ordinary_hits}, {"cases", failure.ordinary_cases}}},
          {"generated_save", save && !save->variant.empty() ? Json(failure.smallest.request.path) : Json()},
          {"found_by", failure.smallest.origin},
          {"found_after", failure.found_after},
          {"stderr", failure.errors},
          {"known", verdicts.is_known(failure)},
          {"choice", failure.is_choice},
          {"fails_the_run", verdicts.fails_the_run(failure)}};
}

}  // namespace

Json report_json(const Verdicts& verdicts, uint64_t seed) {
  const Findings& findings = verdicts.findings;
  Json judged = Json::object(), keys = Json::object(), unjudged = Json::object(), failures = Json::array();
  for (const auto& [kind, count] : findings.judged) {
    const std::string name = name_of_kind(kind);
    judged[name] = count;
    keys[name] = std::map<std::string, size_t>(findings.keys.at(kind).begin(), findings.keys.at(kind).end());
    if (kind.second == Verb::read || kind.second == Verb::set) unjudged[name] = unjudged_keys(findings, kind);
  }
  for (const Failure& failure : findings.failures) failures.push_back(failure_json(failure, verdicts));
  Json report = {{"schema", kSchema},
                 {"seed", seed},
                 {"cases", findings.cases},
                 {"judged", judged},
                 {"keys", keys},
                 {"unjudged_keys", unjudged},
                 {"unsupported", findings.unsupported},
                 {"skipped", findings.skipped},
                 {"forgiven", findings.forgiven},
                 {"complete", findings.is_complete()},
                 {"cut_short", findings.ending == Ending::cut_short},
                 {"given_up", findings.ending == Ending::given_up},
                 {"interrupted", findings.signal != 0},
                 {"planned", findings.planned},
                 {"unasked", findings.unasked},
                 {"unknown_keys", findings.unknown_keys},
                 {"unused_files", findings.unused_files},
                 {"failures", failures},
                 {"unexpected_passes", verdicts.unexpected_passes()},
                 {"notes", notes_on(verdicts)},
                 {"summary", summary_of(verdicts)}};
  if (findings.cases == 0) report["error"] = "nothing could be judged";
  return report;
}

}  // namespace badegg::conform
