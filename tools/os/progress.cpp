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

Progress::Progress(const std::string& input, const char* noun) {
  const bool is_being_typed = input == "-" && is_terminal(STDIN_FILENO);
  if (!errors_go_to_a_terminal() || is_being_typed) return;
  // A thread, because reading one large input has no steps to count. Where none can start, nothing shows.
  const auto tick = [this, name = printable(input), noun, finished = finished_.get_future().share()] {
    do {
      const auto elapsed = std::chrono::steady_clock::now() - kStart;
      if (elapsed < 500ms) continue;
      show_progress(fmt::format("{} s, {}: {}", elapsed / 1s, done_ == 0 ? "reading" : counted(done_, noun), name));
    } while (finished.wait_for(100ms) == std::future_status::timeout);
    show_progress("");
  };
  ticker_ = std::async(std::launch::async | std::launch::deferred, tick);
}

Progress::~Progress() { finished_.set_value(); }

}  // namespace badegg
