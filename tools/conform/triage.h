#pragma once

#include <utility>

#include "tools/conform/reproducer.h"

namespace badegg::conform {

/// Decides what each outcome is: a pass, a failure that is already known, or a new one to look into.
class Triage {
 public:
  Triage(AdapterClient& client, std::function<bool(const Findings&)> is_enough)
      : client_(client), is_enough_(std::move(is_enough)) {}

  /// Asks cases in order until `pause`, and returns how many are done. Nothing runs much past `deadline`.
  size_t work_through(std::span<const Case> cases, Clock::time_point pause, Clock::time_point deadline);

  /// Whether there is no point in asking more.
  bool is_over() const;

  Findings& findings() { return findings_; }

 private:
  size_t ask(std::span<const Case> cases, Clock::time_point deadline);

  /// Asks one at a time, which is slow but leaves no doubt whose answer is whose: first for a spell, then for good.
  void begin_lockstep() { lockstep_left_ = std::exchange(next_lockstep_, SIZE_MAX); }

  void tally(const Case& asked, const Outcome& outcome);
  bool is_known(Generation generation, const Mismatch& mismatch) const;
  bool is_down_to_order(const Case& asked);
  Failure* record(Failure failure);

  /// Both are false if the fault did not recur, and the cases must be asked again one at a time.
  bool settle(const Case& asked, const Outcome& outcome, Clock::time_point deadline);
  bool look_into(const Case& asked, const Outcome& outcome, const Mismatch& mismatch, Clock::time_point deadline);

  AdapterClient& client_;
  std::function<bool(const Findings&)> is_enough_;
  Findings findings_;
  SkipList skip_list_;
  Cases echoes_;
  std::map<std::string, int> strays_;  ///< Faults that did not recur, by cause.
  std::optional<Case> previous_;
  size_t batch_size_ = 4;
  size_t lockstep_left_ = 0, next_lockstep_ = 512;
};

}  // namespace badegg::conform
