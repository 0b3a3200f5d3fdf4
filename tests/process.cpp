// Talking to a child process.

#include "tools/os/process.h"

#include "tests/support.h"
#include "tools/os/terminal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

using namespace std::chrono_literals;

std::string reply_of(Process& process, Duration patience = 20s) {
  const Reply reply = process.receive(patience, 1 << 20);
  constexpr std::array kTroubles = {"flood: ", "crash: ", "hang: "};
  return reply.trouble ? kTroubles[static_cast<size_t>(*reply.trouble)] + reply.detail : std::string(reply.line);
}

/// Its first line says that it has started, so that a short patience is no race.
std::string second_reply_of(const std::string& script, Duration patience = 20s) {
  Process process({"sh", "-c", "echo ready; " + script});
  process.send("");
  EXPECT_EQ(reply_of(process), "ready");
  return reply_of(process, patience);
}

TEST(Process, SaysWhatCameInsteadOfALine) {
  EXPECT_EQ(second_reply_of("exit 3"), "crash: exit status 3");
  EXPECT_EQ(second_reply_of("kill -PIPE $$; echo ignored"), "crash: Broken pipe");
  EXPECT_EQ(second_reply_of("exec >&-; sleep 60"), "crash: it closed its output");
  EXPECT_EQ(second_reply_of("sleep 60", 50ms), "hang: no answer");
  EXPECT_EQ(second_reply_of("head -c 1048577 /dev/zero; sleep 60"), "flood: a line of more than 1 MiB");
  EXPECT_EQ(second_reply_of("head -c 1048576 /dev/zero; echo").size(), 1048576U);
}

TEST(Process, PassesMoreThanAPipeHoldsBothWays) {
  Process process({"cat"});
  const std::string line(700000, 'a');
  process.send(line + "\n" + line + "\n" + line + "\nlast\nsurplus\n");
  for (int i = 0; i < 3; ++i) EXPECT_TRUE(reply_of(process) == line);
  EXPECT_EQ(reply_of(process), "last");
  EXPECT_TRUE(process.has_read());
  EXPECT_EQ(process.surplus(100ms), "surplus");
  process.stop();
  EXPECT_FALSE(process.is_running());
  process.send("anew\n");
  EXPECT_EQ(reply_of(process), "anew");
}

TEST(Process, KeepsTheEndOfItsErrors) {
  Process process({"sh", "-c", "head -c 3000 /dev/zero >&2; printf end >&2; echo ready; sleep 60"});
  process.send("unread\n");
  EXPECT_EQ(reply_of(process), "ready");
  EXPECT_FALSE(process.has_read());
  EXPECT_EQ(process.take_errors(), std::string(1997, '\0') + "end");
  EXPECT_EQ(process.take_errors(), "");
}

TEST(Process, LeavesNoDescriptorOpen) {
  const auto open_descriptors = [] { return std::distance(std::filesystem::directory_iterator("/dev/fd"), {}); };
  const ptrdiff_t before = open_descriptors();
  second_reply_of("exit");
  EXPECT_THROW(Process({"/no/such/program"}).send(""), BadInput);
  EXPECT_EQ(open_descriptors(), before);
}

TEST(Terminal, LaysOutTablesAndNumbers) {
  testing::internal::CaptureStdout();
  print_table({{"a", "bb", "c"}, {"ああ", "d", ""}, {"a long last cell"}}, " ");
  print("open");
  for (int twice = 0; twice < 2; ++twice) finish_line();
  EXPECT_EQ(testing::internal::GetCapturedStdout(), " a     bb  c\n ああ  d\n a long last cell\nopen\n");
  EXPECT_EQ(joined({grouped(999), "", grouped(1000), grouped(1002003)}, " "), "999 1,000 1,002,003");
}

}  // namespace
}  // namespace badegg
