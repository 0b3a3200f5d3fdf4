#include "tools/conform/ledger.h"

#include "tools/conform/keys.h"

namespace badegg::conform {
namespace {

constexpr int kMostLooks = 8;

template <class Causes>
bool accounts_for(const Failure& failure, const Causes& causes) {
  return std::ranges::any_of(causes, [&](const std::string& cause) { return failure.causes.contains(cause); });
}

/// A crash or an error names no field, so only its input tells it from another.
bool is_blunt(const Failure& failure) {
  return failure.key == "answer" && !failure.smallest.save && !failure.needs.empty();
}

bool have_needs_in_common(const Failure& a, const Failure& b) {
  const auto subject = [](const std::string& need) { return family_of(need.substr(0, need.find('='))); };
  return std::ranges::find_first_of(a.needs, b.needs, {}, subject, subject) != a.needs.end();
}

bool is_disruption(const std::string& symptom) {
  return conform::is_disruption(status_from(symptom).value_or(Status::ok));
}

/// On an unusual save, what went wrong is the last that the mismatch follows from.
bool is_caused_alike(const Failure& failure, const Case& one, const std::vector<std::string>& follows_from) {
  return one.save && !one.save->cause.empty() && !follows_from.empty() && failure.causes.contains(follows_from.back());
}

/// What a failure may stand for, if their causes agree. Saves are not shrunk, so one is like another only in the way
/// that it is unusual.
bool can_cover(const Failure& failure, const Case& other, const std::string& key, const std::string& symptom,
               bool has_its_cause) {
  const SaveCase *own = failure.smallest.save.get(), *theirs = other.save.get();
  if (is_disruption(symptom) && (own == nullptr) != (theirs == nullptr)) return false;
  if (own == nullptr) return true;
  if ((key == "answer" || failure.key == "answer") && symptom != failure.symptom) return false;
  if (is_disruption(symptom)) return own->variant == theirs->variant || failure.layouts.contains(theirs->layout);
  // A save that is taken for another game's, or read from the wrong copy, explains other faults only in that save.
  if (!has_its_cause && symptom != failure.symptom && (theirs == nullptr || !failure.saves.contains(theirs->name)))
    return false;
  return own->cause.empty() || (theirs != nullptr && theirs->cause == own->cause);
}

/// Values that go wrong only with the same odd value elsewhere in the record.
bool have_one_trigger(const Failure& a, const Failure& b) {
  const auto values = [](Traits needs) {
    std::erase_if(needs, [](const std::string& need) {
      return need.find('=') == std::string::npos || need.ends_with("=0") || need.ends_with("=1");
    });
    return needs;
  };
  return a.key != "answer" && b.key != "answer" && !values(a.needs).empty() && values(a.needs) == values(b.needs);
}

void narrow(Traits& trigger, const Traits& traits) {
  std::erase_if(trigger, [&](const std::string& trait) { return !traits.contains(trait); });
}

void absorb(Failure& failure, const Failure& other) {
  for (const auto& [symptom, numbers] : other.sightings)
    failure.sightings[symptom].insert(numbers.begin(), numbers.end());
  failure.pinned_as.insert(other.pinned_as.begin(), other.pinned_as.end());
  for (const auto& [symptom, count] : other.covers) failure.covers[symptom] += count;
  failure.saves.insert(other.saves.begin(), other.saves.end());
  failure.layouts.insert(other.layouts.begin(), other.layouts.end());
  failure.found_after = std::min(failure.found_after, other.found_after);
  if (!other.smallest.save || failure.smallest.save) narrow(failure.trigger, other.trigger);
}

bool may_absorb(const Failure& failure, const Failure& other) {
  return failure.generation() == other.generation() && failure.pinned_as.empty() == other.pinned_as.empty() &&
         (!failure.is_choice || other.is_choice) &&
         can_cover(failure, other.smallest, other.key, other.symptom,
                   accounts_for(failure, other.causes) || is_caused_alike(failure, other.smallest, other.follows_from));
}

}  // namespace

const std::string* Ledger::entry_for(const Failure& failure, const Evidence& evidence) const {
  return allowed_.entry_for(failure, evidence.asked, evidence.traits, evidence.mismatch);
}

Failure* Ledger::explanation(const Evidence& evidence) {
  const Mismatch& mismatch = evidence.mismatch;
  Failure* likeliest = nullptr;
  for (Failure& failure : findings_.failures) {
    if (failure.generation() != evidence.asked.request.generation || (failure.is_choice && !mismatch.is_choice))
      continue;
    // A record that is taken for the other form goes wrong in any number of ways.
    const bool is_alike = failure.key != "answer" && mismatch.key != "answer" &&
                          (failure.causes.contains("form") || passes_for_either_form(failure.needs)) &&
                          passes_for_either_form(evidence.traits);
    if (!is_alike && !failure.causes.contains(mismatch.cause) && !accounts_for(failure, mismatch.follows_from))
      continue;
    if (!can_cover(
            failure, evidence.asked, mismatch.key, mismatch.symptom(),
            failure.causes.contains(mismatch.cause) || is_caused_alike(failure, evidence.asked, mismatch.follows_from)))
      continue;
    if (failure.pinned_as.empty() != (entry_for(failure, evidence) == nullptr)) continue;
    if (!failure.trigger.empty() && std::ranges::includes(evidence.traits, failure.trigger)) return &failure;
    if (likeliest == nullptr || (!likeliest->trigger.empty() && failure.trigger.empty())) likeliest = &failure;
  }
  const bool may_be_another = likeliest != nullptr && is_blunt(*likeliest) && !evidence.asked.save;
  return may_be_another && looks_[likeliest->id] < kMostLooks ? nullptr : likeliest;
}

void Ledger::book(Failure& failure, const Evidence& evidence) const {
  if (evidence.asked.number != 0) failure.sightings[evidence.mismatch.symptom()].insert(evidence.asked.number);
  ++failure.covers[evidence.mismatch.symptom()];
  if (evidence.asked.save) failure.saves.insert(evidence.asked.save->name);
  if (evidence.asked.save && evidence.asked.save->variant == kOrdinary)
    failure.layouts.insert(evidence.asked.save->layout);
  if (const std::string* id = entry_for(failure, evidence)) failure.pinned_as.insert(*id);
  // A save has no traits of its records, any of which may be what set a record's failure off.
  if (!evidence.asked.save || failure.smallest.save) narrow(failure.trigger, evidence.traits);
}

/// A failure that shares a cause with an earlier one is that one. It replaces those that it accounts for.
std::pair<Failure*, bool> Ledger::record(Failure failure, const Evidence& evidence) {
  ++looks_[failure.id];
  failure.found_after = findings_.cases;
  failure.trigger = failure.needs;
  book(failure, evidence);
  for (Failure& earlier : findings_.failures) {
    if (!may_absorb(earlier, failure) ||
        (!accounts_for(earlier, failure.causes) && !have_one_trigger(earlier, failure)))
      continue;
    if (is_blunt(earlier) && is_blunt(failure) && !have_needs_in_common(earlier, failure)) continue;
    if (failure.key != earlier.key && std::ranges::count(earlier.also, failure.key) == 0)
      earlier.also.push_back(failure.key);
    earlier.causes.merge(failure.causes);
    failure.trigger = evidence.traits;
    absorb(earlier, failure);
    return {&earlier, false};
  }
  std::erase_if(findings_.failures, [&](const Failure& earlier) {
    const bool follows = may_absorb(failure, earlier) &&
                         (accounts_for(failure, earlier.follows_from) ||
                          (earlier.is_choice && accounts_for(failure, earlier.causes) && earlier.key != "answer"));
    if (follows) absorb(failure, earlier);
    return follows;
  });
  return {&findings_.failures.emplace_back(std::move(failure)), true};
}

std::vector<Traits> Ledger::other_triggers(const Evidence& evidence) const {
  std::vector<Traits> triggers;
  for (const Failure& failure : findings_.failures) {
    const bool is_in_the_way = is_blunt(failure) || failure.causes.contains(evidence.mismatch.cause);
    if (is_in_the_way && failure.generation() == evidence.asked.request.generation &&
        !std::ranges::includes(evidence.traits, failure.trigger)) {
      triggers.push_back(failure.trigger);
    }
  }
  return triggers;
}

}  // namespace badegg::conform
