#pragma once

#include <utility>

#include "tools/conform/ledger.h"
#include "tools/conform/reproducer.h"
#include "tools/conform/skip_list.h"
#include "tools/conform/time_budget.h"
#include "tools/os/progress.h"

namespace badegg::conform {

/// Asks cases, and decides what each outcome is: a pass, a failure seen before, or a new one to look into.
class Triage {
 public:
  Triage(Adapter& client, Findings& findings, const Allowances& allowed, bool fail_fast, TimeBudget budget,
         Progress* progress)
      : client_(client),
        findings_(findings),
        verdicts_{findings, allowed},
        ledger_(findings, allowed),
        fail_fast_(fail_fast),
        budget_(budget),
        progress_(progress) {}

  /// Asks cases in order until `pause`, and returns how many are done. Nothing runs much past `deadline`.
  size_t work_through(std::span<const Case> cases, Clock::time_point pause, Clock::time_point deadline);

  /// Whether there is no point in asking more.
  bool is_over() const;

  /// Asks the kinds of case that were put off for costing too much, as far as the budget now goes.
  void take_up_put_off(Clock::time_point deadline) {
    findings_.unasked += put_off_.size();
    work_through(std::exchange(put_off_, {}), deadline, deadline);
  }
  bool has_given_up() const { return !put_off_.empty() || budget_.is_gone(client_.startup().value_or(Duration())); }

  /// Cases that were put off or that earlier ones gave rise to, and that there was no time for.
  size_t left_over() const { return follow_ups_.size() + put_off_.size(); }

  /// Books the cases that stayed skipped to their failures.
  void finish();

 private:
  size_t ask(std::span<const Case> cases, Clock::time_point deadline);
  size_t batch_at(std::span<const Case> cases);
  bool is_offered(const Request& request);
  bool may_flood(const Case& one) const;
  SkipList::Rule* rule_to_skip(const Case& one);

  /// Asks one at a time, which is slow but leaves no doubt whose answer is whose: first for a spell, then for good.
  void begin_lockstep() { lockstep_left_ = std::exchange(next_lockstep_, SIZE_MAX); }

  Failure* explanation(const Evidence& evidence);
  Failure* order_to_blame(const Evidence& evidence);

  /// False and null if the fault did not recur, and the cases must be asked again one at a time.
  bool settle(const Case& asked, const Outcome& outcome, Clock::time_point deadline);
  Failure* look_into(const Evidence& evidence, const Outcome& outcome, Clock::time_point deadline);
  Failure* earlier_flood(Clock::time_point deadline);

  Adapter& client_;
  Findings& findings_;
  Verdicts verdicts_;
  Ledger ledger_;
  bool fail_fast_;
  TimeBudget budget_;
  Progress* progress_;  ///< May be null.
  SkipList skip_list_;
  Cases follow_ups_, put_off_;
  std::set<RequestKind> disrupting_;
  std::map<std::string, int> strays_;  ///< Faults that did not recur, by cause.
  std::optional<Case> previous_;
  size_t batch_size_ = 4;
  size_t lockstep_left_ = 0, next_lockstep_ = 512;
};

}  // namespace badegg::conform
