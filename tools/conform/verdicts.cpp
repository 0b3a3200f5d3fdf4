#include "tools/conform/verdicts.h"

namespace badegg::conform {
namespace {

bool is_only_an_id(const KnownFailure& entry) { return !entry.is_pinned && entry.conditions.empty(); }

size_t planned_pins(const KnownFailure& entry) {
  size_t count = 0;
  for (const auto& [symptom, cases] : entry.pins) count += cases.count_below(kFirstOwnCase);
  return count;
}

/// How many of an entry's planned cases have failed.
size_t pins_seen(const KnownFailure& entry, const Verdicts& verdicts) {
  std::set<std::pair<std::string_view, uint32_t>> seen;
  for (const Failure& failure : verdicts.findings.failures) {
    for (const auto& [symptom, numbers] : failure.sightings) {
      const auto pins = entry.pins.find(symptom);
      if (pins == entry.pins.end()) continue;
      for (const uint32_t number : numbers) {
        const uint32_t listed = verdicts.allowed.listed_number(number);
        if (listed < kFirstOwnCase && pins->second.contains(listed)) seen.emplace(symptom, listed);
      }
    }
  }
  return seen.size();
}

}  // namespace

const std::string* Allowances::entry_for(const Failure& failure, const Case& one, const Traits& traits,
                                         const Mismatch& mismatch) const {
  const uint32_t number = listed_number(one.number);
  // Which records a save holds is not part of what pins it, and a save has no traits of theirs.
  const bool is_of_its_records = one.save && !failure.smallest.save;
  for (const auto& [id, entry] : known) {
    const bool is_its = answers_to(failure, id) || failure.pinned_as.contains(id);
    if (entry.is_pinned && number != 0) {
      const auto pins = entry.pins.find(mismatch.symptom());
      if (pins != entry.pins.end() && (pins->second.contains(number) || (is_of_its_records && is_its))) return &id;
    } else if (!is_only_an_id(entry) && is_its && (is_of_its_records || entry.allows(traits))) {
      return &id;
    }
  }
  return nullptr;
}

bool Verdicts::is_known(const Failure& failure) const {
  return !failure.pinned_as.empty() || std::ranges::any_of(allowed.known, [&](const auto& entry) {
    return is_only_an_id(entry.second) && answers_to(failure, entry.first);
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
    if (!findings.is_complete() || (entry.second.is_pinned && planned_pins(entry.second) == 0)) continue;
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
    const bool is_partly_fixed = findings.is_complete() && pins_seen(entry, *this) < planned_pins(entry);
    if ((!entry.is_pinned || allowed.asked != findings.plan || is_partly_fixed) && std::ranges::count(passes, id) == 0)
      loose.push_back(id);
  }
  return loose;
}

}  // namespace badegg::conform
