#pragma once

#include <functional>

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

/// Judges a line that is an answer. `written` gives the save that it has written, or nothing.
Outcome outcome_of(const Case& asked, const Answer& answer, const std::function<Bytes()>& written);

/// Whatever answers the cases: another program, or a function in this one. The defaults are for a function.
class Adapter {
 public:
  Adapter() = default;
  Adapter(const Adapter&) = delete;
  Adapter& operator=(const Adapter&) = delete;
  virtual ~Adapter() = default;

  virtual Outcome ask(const Case& one, Patience patience = Patience::full) = 0;

  /// The outcomes end early after a disruption or at the deadline. There are none if the adapter printed more lines
  /// than it was sent.
  virtual std::vector<Outcome> ask_all(std::span<const Case> cases, Clock::time_point /*deadline*/) {
    return {ask(cases[0])};
  }

  /// False where that is known without asking, which spares making the cases.
  virtual bool may_answer(Verb /*verb*/, Generation /*generation*/) const { return true; }

  /// Whether it takes a later request, Generation V or a hint.
  virtual bool offers(std::string_view word) = 0;

  /// Once a hang has been proved, `ask_all` waits only briefly on records of that generation.
  virtual void expect_hangs(Generation /*generation*/) {}
  virtual void restart() {}
  virtual bool is_running() const { return true; }

  /// How long its first well-formed answer took. Nothing until it has given one.
  virtual std::optional<Duration> startup() const { return Duration(); }
  bool has_answered() const { return startup().has_value(); }
};

}  // namespace badegg::conform
