#include "tools/conform/triage.h"

#include <utility>

#include "corpus/generators/records.h"
#include "tools/conform/tolerances.h"

namespace badegg::conform {
namespace {

using namespace std::chrono_literals;

constexpr size_t kMostFailures = 100, kMostUnknownKeys = 20;

bool accounts_for(const Failure& failure, const std::vector<std::string>& causes) {
  return std::ranges::any_of(causes, [&](const std::string& cause) { return failure.causes.contains(cause); });
}

/// The name goes back in the spelling that the adapter read it in, since it need know no other.
std::optional<Case> echo_of(const Case& asked, const Outcome& outcome) {
  Case echo = {*asked.echo, asked.origin};
  if (outcome.echoed && outcome.judgement.mismatches.empty()) echo.request.value = *outcome.echoed;
  return why_unfair(echo.request).empty() ? std::optional(echo) : std::nullopt;
}

}  // namespace

bool Triage::is_over() const {
  const bool gets_nowhere = !client_.has_answered() && findings_.cases >= 3;
  return gets_nowhere || findings_.failures.size() >= kMostFailures ||
         (!findings_.failures.empty() && is_enough_(findings_));
}

void Triage::tally(const Case& asked, const Outcome& outcome) {
  findings_.unsupported += outcome.status == Status::unsupported ? 1 : 0;
  for (const std::string& key : outcome.judgement.unknown_keys) {
    if (findings_.unknown_keys.size() < kMostUnknownKeys) findings_.unknown_keys.insert(key.substr(0, 60));
  }
  if (!outcome.judgement.judged) return;
  ++findings_.cases;
  ++findings_.judged[{asked.request.generation, asked.request.verb}];
}

bool Triage::is_known(Generation generation, const Mismatch& mismatch) const {
  return std::ranges::any_of(findings_.failures, [&](const Failure& failure) {
    if (!client_.has_answered()) return true;  // Whatever is wrong with it, it is wrong throughout.
    return failure.smallest.request.generation == generation &&
           (failure.causes.contains(mismatch.cause) || accounts_for(failure, mismatch.follows_from));
  });
}

/// A record with few distinct values can hide that its blocks were misplaced, so try its PID on an ordinary one.
bool Triage::is_down_to_order(const Case& asked) {
  const Generation generation = asked.request.generation;
  if (asked.save || !is_known(generation, {"block-order", "", "", ""})) return false;
  Choices choices = Choices::seeded(0);
  AnyPlain record = ordinary_record(choices, asked.request.layout());
  set(record, "pid", get(subject_of(asked.request), "pid"));
  const Case probe = {request_for(Verb::read, encrypt(record))};
  return !skip_list_.include(probe) && client_.ask(probe).judgement.find("block-order") != nullptr;
}

/// A failure that shares a cause with an earlier one is that one. It replaces those that it accounts for.
Failure* Triage::record(Failure failure) {
  std::vector<Failure>& failures = findings_.failures;
  const Generation generation = failure.smallest.request.generation;
  for (Failure& earlier : failures) {
    if (earlier.smallest.request.generation != generation) continue;
    if (!accounts_for(earlier, {failure.causes.begin(), failure.causes.end()})) continue;
    if (failure.key != earlier.key && std::ranges::count(earlier.also, failure.key) == 0)
      earlier.also.push_back(failure.key);
    earlier.causes.merge(failure.causes);
    return nullptr;
  }
  failure.found_after = findings_.cases;
  std::erase_if(failures, [&](const Failure& earlier) {
    const bool follows =
        earlier.smallest.request.generation == generation && accounts_for(failure, earlier.follows_from);
    if (follows) failure.found_after = std::min(failure.found_after, earlier.found_after);
    return follows;
  });
  return &failures.emplace_back(std::move(failure));
}

bool Triage::look_into(const Case& asked, const Outcome& outcome, const Mismatch& mismatch,
                       Clock::time_point deadline) {
  Reproducer reproducer(client_, skip_list_, deadline);
  // An adapter that has never answered would only do the same again, slowly.
  std::optional<Failure> failure =
      client_.has_answered() ? reproducer.reproduce(asked, mismatch) : failure_of(asked, mismatch, outcome.errors);
  if (!failure && previous_ && !previous_->save && outcome.status != Status::crash && outcome.status != Status::hang) {
    // The line may have trailed the last answer.
    const Outcome again = client_.ask(*previous_, Patience::lingering);
    if (const Mismatch* flood = again.judgement.find("flood")) {
      const Case culprit = *std::exchange(previous_, std::nullopt);
      if (!is_known(culprit.request.generation, *flood)) return look_into(culprit, again, *flood, deadline);
      skip_list_.learn(culprit, Status::flood);
      return true;
    }
  }
  const bool recurs = failure.has_value();
  if (!recurs) {
    // The machine may have stalled, or the adapter may take requests only one at a time.
    if (lockstep_left_ == 0 && outcome.status != Status::crash && outcome.status != Status::junk) {
      ++findings_.forgiven;
      return false;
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
  const Case smallest = failure->smallest;
  Failure* recorded = record(std::move(*failure));
  if (recorded != nullptr && recurs) reproducer.measure_on_ordinary_cases(*recorded);
  if (outcome.status == Status::hang && recurs && client_.has_answered())
    client_.expect_hangs(asked.request.generation);
  if (is_disruption(outcome.status) && recurs) skip_list_.learn(smallest, outcome.status);
  return true;
}

bool Triage::settle(const Case& asked, const Outcome& outcome, Clock::time_point deadline) {
  tally(asked, outcome);
  const Generation generation = asked.request.generation;
  bool was_new = false;
  for (const Mismatch& mismatch : outcome.judgement.mismatches) {
    if (is_known(generation, mismatch) || is_over()) continue;
    if (generation != II && client_.has_answered() && is_down_to_order(asked)) continue;
    if (!look_into(asked, outcome, mismatch, deadline)) return false;
    was_new = true;
  }
  if (is_disruption(outcome.status) && !was_new) skip_list_.learn(asked, outcome.status);
  return true;
}

size_t Triage::ask(std::span<const Case> cases, Clock::time_point deadline) {
  Cases batch;
  size_t taken = 0;
  // A slow adapter gets few at a time, so that a pause does not come in mid-batch.
  for (; taken < cases.size() && batch.size() < (lockstep_left_ != 0 ? 1 : batch_size_); ++taken) {
    if (!skip_list_.include(cases[taken])) {
      batch.push_back(cases[taken]);
    } else if (batch.empty()) {
      ++findings_.skipped;
    } else {
      break;
    }
  }
  if (batch.empty()) return taken;
  const size_t first = taken - batch.size();
  const Clock::time_point start = Clock::now();
  const std::vector<Outcome> outcomes = client_.ask_all(batch, deadline);
  batch_size_ = std::clamp<size_t>(Clock::now() - start < 100ms ? 2 * batch_size_ : batch_size_ / 2, 1, 256);
  if (outcomes.empty()) begin_lockstep();
  for (size_t i = 0; i < outcomes.size() && !is_over(); ++i) {
    if (i > 0 && !outcomes[i].judgement.mismatches.empty()) previous_ = batch[i - 1];
    if (!settle(batch[i], outcomes[i], deadline + 1s)) {
      begin_lockstep();
      return first;
    }
    if (const std::optional<Case> echo = batch[i].echo ? echo_of(batch[i], outcomes[i]) : std::nullopt)
      echoes_.push_back(*echo);
  }
  if (outcomes.empty()) return first;
  previous_ = batch[outcomes.size() - 1];
  if (lockstep_left_ != 0) --lockstep_left_;
  return first + outcomes.size();
}

size_t Triage::work_through(std::span<const Case> cases, Clock::time_point pause, Clock::time_point deadline) {
  size_t done = 0;
  while (done < cases.size() && !is_over() && Clock::now() < pause) done += ask(cases.subspan(done), deadline);
  if (!echoes_.empty()) work_through(std::exchange(echoes_, {}), deadline, deadline);
  return done;
}

}  // namespace badegg::conform
