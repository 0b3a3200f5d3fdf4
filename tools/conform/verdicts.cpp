#include "tools/conform/verdicts.h"

namespace badegg::conform {
namespace {

bool is_only_an_id(const KnownFailure& entry, const std::string& plan) {
  return entry.plan != plan && entry.conditions.empty();
}

size_t planned_pins(const KnownFailure& entry) {
  size_t count = 0;
  for (const auto& [symptom, cases] : entry.pins) count += cases.count_below(kFirstOwnCase);
  return count;
}

/// How many of an entry's planned cases have failed.
size_t pins_seen(const KnownFailure& entry, const std::vector<Failure>& failures) {
  size_t count = 0;
  for (const Failure& failure : failures) {
    for (const auto& [symptom, numbers] : failure.sightings) {
      const auto pins = entry.pins.find(symptom);
      if (pins == entry.pins.end()) continue;
      count +=
          std::ranges::count_if(numbers, [&](uint32_t n) { return n < kFirstOwnCase && pins->second.contains(n); });
    }
  }
  return count;
}

}  // namespace

const std::string* Allowances::entry_for(const Failure& failure, const Case& one, const Traits& traits,
                                         const Mismatch& mismatch, const std::string& plan) const {
  for (const auto& [id, entry] : known) {
    if (entry.plan == plan && one.number != 0) {
      const auto pins = entry.pins.find(mismatch.symptom());
      if (pins != entry.pins.end() && pins->second.contains(one.number)) return &id;
    } else if (!is_only_an_id(entry, plan) && (answers_to(failure, id) || failure.pinned_as.contains(id))) {
      const auto is_met = [&](const Traits& condition) { return std::ranges::includes(traits, condition); };
      if (entry.conditions.empty() || one.save || std::ranges::any_of(entry.conditions, is_met)) return &id;
    }
  }
  return nullptr;
}

bool Verdicts::is_known(const Failure& failure) const {
  return !failure.pinned_as.empty() || std::ranges::any_of(allowed.known, [&](const auto& entry) {
    return is_only_an_id(entry.second, findings.plan) && answers_to(failure, entry.first);
  });
}

size_t Verdicts::new_failures() const {
  return std::ranges::count_if(findings.failures, [&](const Failure& failure) { return fails_the_run(failure); });
}

std::vector<std::string> Verdicts::unexpected_passes() const {
  std::vector<std::string> passes;
  for (const auto& entry : allowed.known) {
    const std::string& id = entry.first;
    // What only seeded cases or the user's saves showed may not have been asked this time.
    if (!findings.is_complete || (!entry.second.plan.empty() && planned_pins(entry.second) == 0)) continue;
    const auto is_it = [&](const Failure& failure) {
      return answers_to(failure, id) || failure.pinned_as.contains(id);
    };
    if (std::ranges::none_of(findings.failures, is_it)) passes.push_back(id);
  }
  return passes;
}

std::vector<std::string> Verdicts::loose_entries() const {
  std::vector<std::string> loose;
  const std::vector<std::string> passes = unexpected_passes();
  for (const auto& [id, entry] : allowed.known) {
    const bool is_partly_fixed = findings.is_complete && pins_seen(entry, findings.failures) < planned_pins(entry);
    if ((entry.plan != findings.plan || is_partly_fixed) && std::ranges::count(passes, id) == 0) loose.push_back(id);
  }
  return loose;
}

}  // namespace badegg::conform
