#pragma once

#include <atomic>
#include <future>
#include <string>

namespace badegg {

/// While it lives, a terminal shows which input is being worked on and how far that has got. A quick run shows nothing.
class Progress {
 public:
  enum Audience : uint8_t { in_a_terminal, in_logs_too };

  /// `noun` is what `advance` counts.
  Progress(const std::string& input, const char* noun, Audience audience = in_a_terminal);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void advance() { ++done_; }
  void reach(size_t done) { done_ = done; }

 private:
  std::atomic<size_t> done_ = 0;
  std::promise<void> finished_;
  std::future<void> ticker_;  ///< Last, so that it is waited for first.
};

}  // namespace badegg
