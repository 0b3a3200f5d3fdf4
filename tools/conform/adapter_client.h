#pragma once

#include <filesystem>
#include <set>

#include "tools/conform/cases.h"
#include "tools/conform/judge.h"
#include "tools/os/process.h"

namespace badegg::conform {

struct Outcome {
  Status status;
  Judgement judgement;
  std::optional<std::string> echoed{};  ///< The name that an echoing case read, as the adapter spelled it.
  std::string errors{};                 ///< Its standard error, for a case that was asked alone or that disrupted it.
};

enum class Patience : uint8_t {
  full,
  brief,      ///< A tenth as long, for trying variants of a request that hangs.
  lingering,  ///< Also waits a moment for a line too many.
};

/// Puts cases to the adapter, judges the answers, and restarts it when it misbehaves.
class AdapterClient {
 public:
  AdapterClient(std::vector<std::string> command, Duration timeout);
  AdapterClient(const AdapterClient&) = delete;
  AdapterClient& operator=(const AdapterClient&) = delete;
  ~AdapterClient();

  Outcome ask(const Case& one, Patience patience = Patience::full);

  /// Sends requests about records all at once, which is far quicker. The outcomes end early after a disruption or at
  /// the deadline. There are none if the adapter printed more lines than it was sent.
  std::vector<Outcome> ask_all(std::span<const Case> cases, Clock::time_point deadline);

  /// Whether its answer to `kHello` names a request, a kind or a hint. It is greeted when this is first asked.
  bool offers(std::string_view word);

  /// The request, with what the adapter has asked to be told.
  Request with_hints(const Case& one) const;

  /// Once a hang has been proved, `ask_all` waits only briefly on records of that generation.
  void expect_hangs(Generation generation) { hanging_.insert(generation); }

  void restart() { process_.stop(); }

  /// Whether the adapter has ever given a well-formed answer.
  bool has_answered() const { return startup_.has_value(); }

  bool is_running() const { return process_.is_running(); }
  Duration startup() const { return startup_.value_or(Duration()); }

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
