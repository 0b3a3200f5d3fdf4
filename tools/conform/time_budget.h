#pragma once

#include "tools/os/process.h"

namespace badegg::conform {

/// Keeps what crashes, hangs and second looks cost in proportion to the run that a well-behaved adapter would have.
class TimeBudget {
 public:
  /// Without a timeout, there is no limit.
  TimeBudget(std::optional<Duration> timeout, size_t planned) : timeout_(timeout), planned_(planned) {}

  void spend(Duration time, size_t cases) { spent_ += time, done_ += cases; }
  void lose(Duration time) { lost_ += time; }

  bool is_tight(Duration startup) const { return has_lost(5, startup); }
  bool is_gone(Duration startup) const { return has_lost(10, startup); }

 private:
  bool has_lost(int timeouts, Duration startup) const {
    const auto scale = static_cast<double>(planned_) / static_cast<double>(std::max(done_, planned_ / 20 + 1));
    return timeout_ && lost_ > timeouts * *timeout_ + 6 * (startup + spent_ * std::max(scale, 1.0));
  }

  std::optional<Duration> timeout_;
  size_t planned_, done_ = 0;
  Duration spent_{}, lost_{};
};

}  // namespace badegg::conform
