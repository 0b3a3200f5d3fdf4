#include "tools/conform/reproducer.h"

#include "tools/conform/diagnosis.h"
#include "tools/conform/shrink.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

/// Disruptions are rationed by count, not by the clock, so that a run repeats.
constexpr size_t kMostCost = 16;
size_t cost_of(Status status) { return status == Status::hang ? 2 : is_disruption(status) ? 1 : 0; }

}  // namespace

bool Reproducer::may_go_on() const {
  return cost_ < 2 * kMostCost && Clock::now() < deadline_ && client_.has_answered();
}

std::optional<Judgement> Reproducer::probe(const Case& one) {
  const auto has = [&](const Traits& traits) { return std::ranges::includes(traits_of(one), traits); };
  if (!may_go_on() || std::ranges::any_of(avoided_, has)) return std::nullopt;
  Outcome outcome = client_.ask(one, patience_);
  cost_ += cost_of(outcome.status);
  return std::move(outcome.judgement);
}

/// Fields that go wrong on the smallest case, and that fare like the first on the simplest record, share its cause.
void Reproducer::add_companions(Failure& failure, const Judgement& judgement, const Mismatch& mismatch) {
  if (!mismatch.is_one_field) return;
  const Request& request = failure.smallest.request;
  const std::optional<Request> simplest =
      failure.smallest.save ? std::nullopt : about(request, simplest_record(request.layout()));
  const Judgement anyway = (simplest ? probe({*simplest}) : std::nullopt).value_or(Judgement());
  for (const Mismatch& other : judgement.mismatches) {
    const bool alike = (anyway.find(other.cause) == nullptr) == (anyway.find(mismatch.cause) == nullptr);
    if (other.is_one_field && alike && failure.causes.insert(other.cause).second) failure.also.push_back(other.key);
  }
  if (failure.causes.size() >= 4 && request.verb == Verb::read) failure.causes.insert("cipher");
}

std::optional<Failure> Reproducer::reproduce(const Case& first, const Mismatch& mismatch) {
  const Patience patience = mismatch.cause == "flood" ? Patience::lingering : Patience::full;
  patience_ = mismatch.cause == "hang" ? Patience::brief : patience;
  Case smallest = {first.request, first.origin, first.save};
  const auto still_fails = [&](const Request& request) {
    const std::optional<Judgement> judgement = probe({request});
    const Mismatch* again = judgement ? judgement->find_again(mismatch) : nullptr;
    // Or it would end where the value is wrong on account of another bug.
    const auto is_new_cause = [&](const std::string& cause) {
      return judgement->find(cause) != nullptr && std::ranges::count(mismatch.follows_from, cause) == 0;
    };
    return again != nullptr && std::ranges::none_of(again->follows_from, is_new_cause);
  };
  if (!first.save && still_fails(first.request)) smallest.request = shrunk(first.request, still_fails);
  for (const Case* candidate : std::array<const Case*, 2>{&smallest, &first}) {
    client_.restart();
    const Outcome outcome = client_.ask(*candidate, patience);
    if (const Mismatch* again = outcome.judgement.find_again(mismatch)) {
      Failure failure = failure_of(*candidate, *again, outcome.errors);
      failure.diagnosis = likely_mistake({first.request, mismatch}, {candidate->request, *again});
      if (failure.diagnosis == kByteOrderDiagnosis) failure.causes.insert("byte-order");
      sightings_ = {{first.request, mismatch}, {candidate->request, *again}};
      if (!first.save || (is_disruption(outcome.status) && first.save->variant != kOrdinary))
        failure.needs = traits_of(*candidate);
      add_companions(failure, outcome.judgement, *again);
      return failure;
    }
    if (smallest.request == first.request) break;
  }
  return std::nullopt;
}

void Reproducer::measure_on_ordinary_cases(Failure& failure) {
  if (sightings_.empty() || (failure.smallest.save && failure.smallest.save->layout.empty())) return;
  Choices choices = Choices::seeded(4);
  cost_ = 3 * kMostCost / 2;
  for (size_t tries = failure.smallest.save ? 4 : 400; tries > 0 && may_go_on(); --tries) {
    const Case one = ordinary_case(choices, failure.smallest);
    if (!one.save && !why_unfair(one.request).empty()) continue;
    const Outcome outcome = client_.ask(one, patience_ == Patience::brief ? Patience::brief : Patience::full);
    cost_ += cost_of(outcome.status);
    const auto is_this = [&](const Mismatch& mismatch) { return failure.causes.contains(mismatch.cause); };
    failure.ordinary_cases += outcome.judgement.judged ? 1 : 0;
    failure.ordinary_hits += std::ranges::any_of(outcome.judgement.mismatches, is_this) ? 1 : 0;
    const auto same_key = std::ranges::find(outcome.judgement.mismatches, failure.key, &Mismatch::key);
    if (same_key != outcome.judgement.mismatches.end() && is_this(*same_key) && !one.save)
      sightings_.push_back({one.request, *same_key});
  }
  // Two inputs can fit two mistakes.
  const std::string surer = likely_mistake(sightings_[0], sightings_[1], std::span(sightings_).subspan(2));
  if (!surer.empty()) failure.diagnosis = surer;
}

}  // namespace badegg::conform
