#pragma once

#include <filesystem>
#include <set>

#include "tools/conform/adapter.h"

namespace badegg::conform {

/// An adapter that is another program, and is restarted when it misbehaves.
class AdapterClient final : public Adapter {
 public:
  AdapterClient(std::vector<std::string> command, Duration timeout);
  ~AdapterClient() override;

  Outcome ask(const Case& one, Patience patience) override;

  /// Sends requests about records all at once, which is far quicker.
  std::vector<Outcome> ask_all(std::span<const Case> cases, Clock::time_point deadline) override;

  /// It is greeted with `kHello` when this is first asked.
  bool offers(std::string_view word) override;

  void expect_hangs(Generation generation) override { hanging_.insert(generation); }
  void restart() override { process_.stop(); }
  bool is_running() const override { return process_.is_running(); }
  std::optional<Duration> startup() const override { return startup_; }

  /// The request, with what the adapter has asked to be told.
  Request with_hints(const Case& one) const;

  /// Where the saves are put for the adapter.
  const std::string& scratch() const { return scratch_; }

 private:
  /// No answer is a failure, not even a crash.
  std::set<std::string, std::less<>> greet();
  Outcome receive(const Case& asked, Patience patience);
  Duration time_for(const Case& asked, Patience patience) const;
  Outcome disrupted(Status status, const std::string& detail);

  Process process_;
  Duration timeout_;
  std::string scratch_;
  std::optional<Duration> startup_;
  std::optional<std::set<std::string, std::less<>>> offered_;
  std::set<Generation> hanging_;
  bool is_fresh_ = true;
  size_t starts_ = 0;
};

}  // namespace badegg::conform
