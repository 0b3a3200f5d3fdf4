#include "tools/conform/triage.h"

#include "corpus/generators/records.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

using namespace std::chrono_literals;

constexpr size_t kMostFailures = 100;

/// The name goes back in the spelling that the adapter read it in, since it need know no other.
std::optional<Case> echo_of(const Case& asked, const Outcome& outcome) {
  Case echo = {.request = *asked.echo, .origin = asked.origin, .number = asked.number + 1};
  const auto is_about_it = [&](const Mismatch& mismatch) {
    return mismatch.field.empty() || mismatch.field == echo.request.key;
  };
  if (outcome.echoed && std::ranges::none_of(outcome.judgement.mismatches, is_about_it))
    echo.request.value = *outcome.echoed;
  return why_unfair(echo.request).empty() ? std::optional(echo) : std::nullopt;
}

}  // namespace

bool Triage::is_over() const {
  const bool gets_nowhere = !client_.has_answered() && findings_.cases >= 3;
  return gets_nowhere || budget_.is_gone(client_.startup().value_or(Duration())) ||
         findings_.failures.size() >= kMostFailures || (fail_fast_ && verdicts_.new_failures() != 0);
}

/// A record with few distinct values can hide that its blocks were misplaced, so try its PID on an ordinary one.
Failure* Triage::order_to_blame(const Evidence& evidence) {
  const Request& request = evidence.asked.request;
  if (evidence.asked.save || request.generation == II || evidence.mismatch.key == "answer" ||
      request.verb == Verb::steps)
    return nullptr;
  Mismatch as_order = evidence.mismatch;
  as_order.follows_from = {"block-order"};
  Failure* failure = ledger_.explanation({evidence.asked, evidence.traits, as_order});
  if (failure == nullptr) return nullptr;
  Choices choices = Choices::seeded(0);
  AnyPlain record = ordinary_record(choices, request.layout());
  record.set("pid", subject_of(request).get("pid"));
  return client_.ask({request_for(Verb::read, encrypt(record))}).judgement.find("block-order") != nullptr ? failure
                                                                                                          : nullptr;
}

Failure* Triage::explanation(const Evidence& evidence) {
  // Whatever is wrong with an adapter that has never answered, it is wrong throughout.
  if (!client_.has_answered()) return findings_.failures.empty() ? nullptr : findings_.failures.data();
  Failure* failure = ledger_.explanation(evidence);
  return failure != nullptr ? failure : order_to_blame(evidence);
}

/// A line that answers nothing may have trailed the answer before.
Failure* Triage::earlier_flood(Clock::time_point deadline) {
  if (!previous_ || previous_->save) return nullptr;
  const Outcome again = client_.ask(*previous_, Patience::lingering);
  const Mismatch* flood = again.judgement.find("flood");
  if (flood == nullptr) return nullptr;
  const Case culprit = *std::exchange(previous_, std::nullopt);
  const Traits traits = traits_of(culprit);
  Failure* failure = explanation({culprit, traits, *flood});
  if (failure == nullptr) failure = look_into({culprit, traits, *flood}, again, deadline);
  if (failure != nullptr) skip_list_.learn(culprit, *flood, failure->trigger);
  return failure;
}

Failure* Triage::look_into(const Evidence& evidence, const Outcome& outcome, Clock::time_point deadline) {
  const auto& [asked, traits, mismatch] = evidence;
  Reproducer reproducer(client_, ledger_.other_triggers(evidence), deadline);
  // An adapter that has never answered would only do the same again, slowly.
  std::optional<Failure> failure =
      client_.has_answered() ? reproducer.reproduce(asked, mismatch) : failure_of(asked, mismatch, outcome.errors);
  const bool recurs = failure.has_value();
  if (!recurs) {
    const bool may_trail = outcome.status != Status::crash && outcome.status != Status::hang;
    if (Failure* flood = may_trail ? earlier_flood(deadline) : nullptr) {
      follow_ups_.push_back(asked);  // Its own answer was never seen.
      return flood;
    }
    // The machine may have stalled, or the adapter may take requests only one at a time.
    if (lockstep_left_ == 0 && outcome.status != Status::crash && outcome.status != Status::junk) {
      ++findings_.forgiven;
      return nullptr;
    }
    failure = failure_of(asked, mismatch, outcome.errors);
    failure->id = kind_of(asked.request.generation) + "/unsteady";
    // One stray answer must not hide a steady fault in the same field, but many are not worth a restart each.
    if (++strays_[mismatch.cause] < 3) failure->causes.clear();
    failure->causes.insert("unsteady");
    failure->follows_from = {"flood"};
    failure->diagnosis = "A fresh process answers this rightly, so the fault depends on earlier requests or on timing.";
  }
  if (outcome.status == Status::flood && recurs) failure->causes.insert("junk");
  const auto [recorded, is_new] = ledger_.record(std::move(*failure), evidence);
  if (is_new && recurs) reproducer.measure_on_ordinary_cases(*recorded);
  if (outcome.status == Status::hang && recurs && client_.has_answered())
    client_.expect_hangs(asked.request.generation);
  return recorded;
}

bool Triage::settle(const Case& asked, const Outcome& outcome, Clock::time_point deadline) {
  findings_.unsupported += outcome.status == Status::unsupported ? 1 : 0;
  findings_.tally(asked.request, outcome.judgement);
  if (!is_disruption(outcome.status) && outcome.status != Status::unsupported) {
    for (Case& one : skip_list_.unlearn(asked)) follow_ups_.push_back(std::move(one));
  }
  if (is_disruption(outcome.status)) disrupting_.emplace(asked.request.generation, asked.request.verb);
  if (outcome.judgement.mismatches.empty()) return true;
  const Traits traits = traits_of(asked);
  for (const Mismatch& mismatch : outcome.judgement.mismatches) {
    if (is_over()) break;
    const Evidence evidence = {asked, traits, mismatch};
    Failure* failure = explanation(evidence);
    if (failure != nullptr) ledger_.book(*failure, evidence);
    if (failure == nullptr) {
      const Clock::time_point start = Clock::now();
      failure = look_into(evidence, outcome, deadline);
      budget_.lose(Clock::now() - start);
    }
    if (failure == nullptr) return false;
    if (is_disruption(outcome.status) && !failure->causes.contains("unsteady"))
      skip_list_.learn(asked, mismatch, failure->trigger);
  }
  return true;
}

/// An adapter need not know the later requests or Generation V, and is not even greeted until one of them or a save is
/// due.
bool Triage::is_offered(const Request& request) {
  if (request.is_about_a_save()) client_.offers("game");
  return (!request.needs_an_offer() || client_.offers(verb_key(request.verb))) &&
         (request.generation != V || client_.offers(kind_of(V)));
}

/// A case that the list of known failures does not pin is asked, however much it looks like those that it does.
SkipList::Rule* Triage::rule_to_skip(const Case& one) {
  SkipList::Rule* rule = skip_list_.rule_for(one);
  return rule != nullptr && ledger_.explanation({one, traits_of(one), rule->presumed}) != nullptr ? rule : nullptr;
}

/// A line too many would shift all the answers behind it.
bool Triage::may_flood(const Case& one) const {
  return std::ranges::any_of(findings_.failures, [&](const Failure& failure) {
    return failure.causes.contains("flood") && failure.generation() == one.request.generation &&
           !failure.trigger.empty() && std::ranges::includes(traits_of(one), failure.trigger);
  });
}

/// How many can be sent at once. A slow adapter gets few, so that a pause does not come in mid-batch.
size_t Triage::batch_at(std::span<const Case> cases) {
  const size_t most = std::min(cases.size(), lockstep_left_ != 0 || cases[0].save ? 1 : batch_size_);
  const auto can_join = [&](const Case& one) {
    return !one.save && is_offered(one.request) && !may_flood(one) && rule_to_skip(one) == nullptr;
  };
  return std::ranges::find_if_not(cases.subspan(1, most - 1), can_join) - cases.subspan(1).begin() + 1;
}

size_t Triage::ask(std::span<const Case> cases, Clock::time_point deadline) {
  const Request& next = cases[0].request;
  if (!is_offered(next)) return 1;
  if (SkipList::Rule* rule = rule_to_skip(cases[0])) return rule->skipped.push_back(cases[0]), 1;
  if (disrupting_.contains({next.generation, next.verb}) && budget_.is_tight(client_.startup().value_or(Duration())))
    return put_off_.push_back(cases[0]), 1;
  const bool lingers = may_flood(cases[0]), is_restart = !client_.is_running();
  const size_t count = lingers ? 1 : batch_at(cases);
  const Clock::time_point start = Clock::now();
  const std::vector<Outcome> outcomes =
      lingers ? std::vector{client_.ask(cases[0], Patience::lingering)} : client_.ask_all(cases.first(count), deadline);
  if (is_restart || lingers || !client_.is_running()) {
    budget_.lose(Clock::now() - start);
  } else {
    budget_.spend(Clock::now() - start, outcomes.size());
  }
  const bool went_well = Clock::now() - start < 100ms && outcomes.size() == count;
  batch_size_ = std::clamp<size_t>(went_well ? 2 * batch_size_ : batch_size_ / 2, 1, 256);
  if (outcomes.empty()) begin_lockstep();
  for (size_t i = 0; i < outcomes.size(); ++i) {
    if (is_over()) return i;
    if (i > 0 && !outcomes[i].judgement.mismatches.empty()) previous_ = cases[i - 1];
    if (!settle(cases[i], outcomes[i], deadline + 1s)) {
      begin_lockstep();
      return 0;
    }
    if (const std::optional<Case> echo = cases[i].echo ? echo_of(cases[i], outcomes[i]) : std::nullopt)
      follow_ups_.push_back(*echo);
    if (progress_ != nullptr) progress_->advance();
  }
  if (outcomes.empty()) return 0;
  previous_ = cases[outcomes.size() - 1];
  if (lockstep_left_ != 0) --lockstep_left_;
  return outcomes.size();
}

size_t Triage::work_through(std::span<const Case> cases, Clock::time_point pause, Clock::time_point deadline) {
  size_t done = 0;
  while (done < cases.size() && !is_over() && Clock::now() < pause) {
    const size_t count = ask(cases.subspan(done), deadline);
    if (cases[done].number != 0) findings_.unasked -= std::min(count, findings_.unasked);
    done += count;
  }
  while (!follow_ups_.empty() && !is_over() && Clock::now() < deadline) {
    const Cases more = std::exchange(follow_ups_, {});
    size_t asked = 0;
    while (asked < more.size() && !is_over() && Clock::now() < deadline)
      asked += ask(std::span(more).subspan(asked), deadline);
    follow_ups_.insert(follow_ups_.end(), more.begin() + static_cast<ptrdiff_t>(asked), more.end());
  }
  return done;
}

void Triage::finish() {
  for (const auto& [scope, rule] : skip_list_.rules()) {
    findings_.skipped += rule.skipped.size();
    for (const Case& one : rule.skipped) {
      const Traits traits = traits_of(one);
      const Evidence evidence = {one, traits, rule.presumed};
      if (Failure* failure = ledger_.explanation(evidence)) ledger_.book(*failure, evidence);
    }
  }
}

}  // namespace badegg::conform
