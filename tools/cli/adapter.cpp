#include <unistd.h>

#include <cerrno>

#include "tools/cli/commands.h"
#include "tools/cli/terminal.h"
#include "tools/conform/own_adapter.h"

namespace badegg {
namespace {

constexpr size_t kLongestRequest = 1 << 16;

class Adapter : public Command {
 public:
  Adapter()
      : Command({"adapter", Group::testing, "Answer conform's requests on standard input with badegg's own codec",
                 "echo 'open emerald.sav' | badegg adapter"}) {}

  void declare(Options& /*options*/) override {}

  /// Answers all the requests that have arrived, and flushes before it waits for more.
  Exit run(const Arguments& /*arguments*/) const override {
    std::string waiting;
    std::vector<char> buffer(kLongestRequest);
    for (ssize_t count = 0; (count = read(STDIN_FILENO, buffer.data(), buffer.size())) != 0;) {
      if (count < 0 && errno != EINTR) throw Refusal("cannot read standard input");
      waiting.append(buffer.data(), std::max<ssize_t>(count, 0));
      size_t start = 0;
      for (size_t end = 0; (end = waiting.find('\n', start)) != std::string::npos; start = end + 1) {
        print_line(conform::own_answer(std::string_view(waiting).substr(start, end - start)));
      }
      waiting.erase(0, start);
      if (waiting.size() > kLongestRequest) throw Refusal("a request is longer than the limit of 64 KiB");
      std::fflush(stdout);
    }
    if (!waiting.empty()) print_line(conform::own_answer(waiting));
    return kDone;
  }
} adapter_command;

}  // namespace
}  // namespace badegg
