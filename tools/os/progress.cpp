#include "tools/os/progress.h"

#include <fmt/format.h>
#include <unistd.h>

#include "tools/os/platform.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using namespace std::chrono_literals;

const auto kStart = std::chrono::steady_clock::now();

}  // namespace

Progress::Progress(const std::string& input, const char* noun, Audience audience) {
  const bool is_being_typed = input == "-" && is_terminal(STDIN_FILENO);
  const bool is_log = !errors_go_to_a_terminal();
  if ((is_log && audience != in_logs_too) || is_being_typed) return;
  // A thread, because reading one large input has no steps to count. Where none can start, nothing shows.
  const auto tick = [this, name = printable(input), noun, is_log, finished = finished_.get_future().share()] {
    do {
      const auto elapsed = std::chrono::steady_clock::now() - kStart;
      if (elapsed < 500ms) continue;
      const std::string text =
          fmt::format("{} s, {}: {}", elapsed / 1s, done_ == 0 ? "reading" : counted(done_, noun), name);
      if (!is_log) show_progress(text);
      if (is_log && elapsed >= 3s) std::fprintf(stderr, "%s\n", text.c_str());
    } while (finished.wait_for(is_log ? 3s : 100ms) == std::future_status::timeout);
    if (!is_log) show_progress("");
  };
  ticker_ = std::async(std::launch::async | std::launch::deferred, tick);
}

Progress::~Progress() { finished_.set_value(); }

}  // namespace badegg
