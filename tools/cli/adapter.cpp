
#include <cerrno>

#include "tools/cli/commands.h"
#include "tools/conform/reference_adapter.h"
#include "tools/os/files.h"
#include "tools/os/terminal.h"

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
    for (std::string more; !(more = read_some_input()).empty();) {
      waiting += more;
      size_t start = 0;
      for (size_t end = 0; (end = waiting.find('\n', start)) != std::string::npos; start = end + 1) {
        print_line(conform::reference_answer(std::string_view(waiting).substr(start, end - start)));
      }
      waiting.erase(0, start);
      if (waiting.size() > kLongestRequest) throw Refusal("a request is longer than the limit of 64 KiB");
      std::fflush(stdout);
    }
    if (!waiting.empty()) print_line(conform::reference_answer(waiting));
    return kDone;
  }
} adapter_command;

}  // namespace
}  // namespace badegg
