#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace badegg {

using Clock = std::chrono::steady_clock;
using Duration = Clock::duration;

/// A signal asked us to stop. It unwinds the stack, so that no child or scratch file is left.
struct Interrupted {
  int signal;
};

enum class Trouble : uint8_t { flood, crash, hang };

/// A line, or else what happened instead and a few words about it.
struct Reply {
  std::string_view line{};  ///< Valid until the next call.
  std::optional<Trouble> trouble{};
  std::string detail{};
};

/// A child that talks in lines. It starts when it is first needed, and again after each `stop`.
class Process {
 public:
  explicit Process(std::vector<std::string> command);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() { finish(); }

  bool is_running() const { return pid_ != 0; }

  /// Queues text for its standard input. Refuses a command that cannot be run.
  void send(std::string_view text);

  Reply receive(Duration patience, size_t longest_line);

  /// The start of any output that no request called for.
  std::optional<std::string> surplus(Duration wait);

  /// Whether it has taken anything from its standard input.
  bool has_read() const;

  /// The end of what it has written to standard error since the last call.
  std::string take_errors();

  /// Closes its input, and gives it a moment to write its coverage or its logs before `stop`.
  void finish();

  /// Ends it and everything that it started.
  void stop();

 private:
  void start();
  void pump(Duration wait);
  std::optional<std::string> how_it_ended(Duration wait) const;

  std::vector<std::string> command_;
  std::vector<pid_t> inherited_;  ///< Children that we had before, which are not ours to end.
  pid_t pid_ = 0;
  int input_ = -1, output_ = -1, errors_ = -1;
  std::string unsent_, received_, error_text_;
  size_t sent_ = 0, consumed_ = 0;
};

}  // namespace badegg
