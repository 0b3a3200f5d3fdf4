// What every command does with its streams, its options and its memory.

#include "tests/support.h"
#include "tools/os/files.h"
#include "tools/text/input_limits.h"

namespace badegg {
namespace {

using Words = std::vector<std::string>;

Outcome in_shell(const std::string& script, std::string_view standard_input = "") {
  return run_program({"bash", "-c", script, command_path()}, standard_input);
}

std::string repeated(std::string_view part, size_t count) {
  std::string text;
  for (size_t i = 0; i < count; ++i) text += part;
  return text;
}

TEST(Streams, ADashGetsOnlyTheBytes) {
  const Scratch scratch;
  const std::string damaged = scratch.write("damaged", kSlakingHex.substr(0, 159) + "0");
  for (const Words& command : std::vector<Words>{{"repair", damaged, "-o"},
                                                 {"repair", damaged, "--json", "-o"},
                                                 {"simulate", damaged, "read:species", "-o"},
                                                 {"flips", damaged, "--html"}}) {
    Words to_file = command, to_dash = command;
    to_file.insert(to_file.end(), {scratch.path("out"), "--force"});
    to_dash.emplace_back("-");
    ASSERT_EQ(run(to_file).exit, 0) << command[0];
    const Outcome outcome = run(to_dash);
    EXPECT_TRUE(outcome.out == as_text(read_file(scratch.path("out")))) << command[0];
    EXPECT_NE(outcome.err, "") << command[0];
  }
}

TEST(Streams, EveryByteAndAnyNameGetThrough) {
  std::string record(80, '\n');  // Windows' text mode would change these three.
  record.replace(10, 3, "\r\n\x1A");
  const Scratch scratch;
  const std::string document = run({"decode", "--json", "--gen", "3", "--form", "stored", "-"}, record).out;
  EXPECT_EQ(run({"encode", "-o", "-"}, document).out, record);
  const std::string path = scratch.path("ダメタマゴ 1.ek3");
  EXPECT_EQ(run({"encode", scratch.write("my saves/ポケモン é.json", document), "-o", path}).exit, 0);
  EXPECT_EQ(run_program({"cat", path}).out, record);
  EXPECT_TRUE(contains(run({"check", "--json", scratch.path()}).out, path));
}

TEST(Streams, AnEmptyValueIsRefused) {
  for (const Words& command : std::vector<Words>{{"encode", "--into", "", "-o", "x"},
                                                 {"encode", "-o", ""},
                                                 {"encode", "--output=", "--force"},
                                                 {"flips", "-", "--html", ""},
                                                 {"conform", "--known", "", "--", "cat"}}) {
    EXPECT_TRUE(refused_for(run(command), "needs a value that is not empty")) << command[1];
  }
}

TEST(Streams, FullOrClosedOnesAreARefusal) {
  for (const char* command : {"decode -", "decode --json missing", "check missing", "--help", "new rs -o -"}) {
    for (const char* streams : {">/dev/full 2>&1", ">&- 2>&-", "<&- >&-"}) {
      EXPECT_EQ(in_shell(std::string("\"$0\" ") + command + " " + streams, kSlakingHex).exit, 2) << command << streams;
    }
  }
}

TEST(Streams, ATerminalShowsProgressOnceARunIsLong) {
  const Scratch scratch;
  const std::string pipe = scratch.path("pipe"), record = scratch.write("record", kSlakingHex);
  const auto on_terminal = [&](const std::string& command) {
    return run_program({"script", "-qec", command, "/dev/null"}).out;
  };
  const std::string slowly = "mkfifo " + pipe + "; (sleep 2; cat " + record + ") >" + pipe + " & ";
  EXPECT_TRUE(contains(on_terminal(slowly + command_path() + " decode " + pipe), " s, reading: " + pipe));
}

TEST(Memory, RunningOutNamesTheInputAndTheOthersStillRun) {
  const Scratch scratch;
  const std::string large = scratch.write("large", "[" + repeated("[[[[]]]],", 1'000'000) + "0]");
  const std::string small = scratch.write("small", R"({"verdict": "ok", "input": ")" + kSlakingHex + "\"}");
  const Outcome outcome = run_program({"prlimit", "--as=150000000", command_path(), "verify", large, small});
  EXPECT_TRUE(refused_for(outcome, large + ": there is not enough memory"));
  EXPECT_TRUE(contains(outcome.out, "1 of 1 vectors passed"));
}

TEST(Memory, DegenerateTextIsRefusedByAStatedLimit) {
  const std::string lists = "[" + repeated("[],", kMaxJsonValues / 2) + "0]";
  for (const char* command : {"encode", "build", "verify"}) {
    EXPECT_TRUE(refused_for(run({command, "-"}, lists), "limit of 6500000 JSON values")) << command;
  }
  const std::string records = R"({"generation": 3, "records": [)" + repeated("0,", kMaxRecords) + "0]}";
  EXPECT_TRUE(refused_for(run({"encode"}, records), "limit of 500000 records"));
  EXPECT_TRUE(refused_for(run({"decode", "-"}, repeated("00\n", kMaxHexLines + 1)), "limit of 4000000 lines"));
}

TEST(Memory, AnErrorAfterManyLinesTakesLittle) {
  const Outcome outcome =
      run_program({"prlimit", "--as=300000000", command_path(), "encode"}, "[" + repeated("\n", 10'000'000) + "x");
  EXPECT_TRUE(refused_for(outcome, "line 10000001: bad JSON"));
}

}  // namespace
}  // namespace badegg
