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
  const std::string large = scratch.write("large", "[[" + repeated("[[[[]]]],", 1'500'000) + "0]]");
  const std::string small = scratch.write("small", R"({"verdict": "ok", "input": ")" + kSlakingHex + "\"}");
  const Outcome outcome = run_program({"prlimit", "--as=150000000", command_path(), "verify", large, small});
  EXPECT_TRUE(refused_for(outcome, large + ": there is not enough memory"));
  EXPECT_TRUE(contains(outcome.out, "1 of 1 vectors passed"));
}

TEST(Memory, DegenerateTextIsRefusedByAStatedLimit) {
  const std::string lists = "[[" + repeated("0,", kMaxJsonValues) + "0]]";
  for (const char* command : {"encode", "build", "verify"}) {
    EXPECT_TRUE(refused_for(run({command, "-"}, lists), "limit of 6500000 JSON values")) << command;
  }
  const std::string records = R"({"generation": 3, "records": [)" + repeated(R"({"fields":{}},)", kMaxRecords) + "0]}";
  EXPECT_TRUE(refused_for(run({"encode"}, records), "limit of 500000 records"));
  EXPECT_TRUE(refused_for(run({"decode", "-"}, repeated("00\n", kMaxHexLines + 1)), "limit of 4000000 lines"));
}

TEST(Memory, EncodeReadsADocumentOfAnyLengthInLittle) {
  const Scratch scratch;
  const std::string lines = scratch.write("lines", repeated(kSlakingHex + "\n", 40'000));
  const Outcome outcome =
      run_program({"sh", "-c", R"("$0" decode --json "$1" | prlimit --as=100000000 "$0" encode -o "$1.ek3")",
                   command_path(), lines});
  EXPECT_EQ(outcome.err, "");
  EXPECT_TRUE(read_file(lines + ".ek3") == from_hex(repeated(kSlakingHex, 40'000)));
}

TEST(Memory, DenseRecordsAreHeldOnce) {
  const Scratch scratch;
  const std::string dump = scratch.write("dump", repeated(std::string(as_text(bytes_of(kSlakingHex))), 400'000));
  const Outcome outcome = run_program({"prlimit", "--as=220000000", command_path(), "explain", dump});
  EXPECT_EQ(outcome.exit, 0) << outcome.err;
}

TEST(Streams, EncodeReadsLongTextInEveryEncoding) {
  const std::string record = R"({"fields": {"species": 1, "language": 1, "nickname": "あい"}},)"
                             "\r\n";
  const std::string text = "{\"generation\": 3, \"records\": [\r\n" + repeated(record, 5000);
  const Outcome first = run({"encode"}, "{\"generation\": 3, \"records\": [" + record + R"({"fields": {}}]})");
  const size_t line = first.out.find('\n') + 1;
  for (const int high : {-1, 0, 1}) {  // Which byte of UTF-16 is the high one.
    const auto saved = [&](std::string_view utf8) {
      if (high < 0) return std::string(utf8);
      std::string wide = high == 0 ? "\xFE\xFF" : "\xFF\xFE";
      for (Rune rune{}; !utf8.empty(); utf8.remove_prefix(rune.length)) {
        rune = first_rune(utf8);
        wide.append({static_cast<char>(rune.value >> 8 * (1 - high)), static_cast<char>(rune.value >> 8 * high)});
      }
      return wide;
    };
    EXPECT_TRUE(run({"encode"}, saved(text + R"({"fields": {}}]})")).out ==
                repeated(first.out.substr(0, line), 5000) + first.out.substr(line))
        << high;
    EXPECT_TRUE(refused_for(run({"encode"}, saved(text + "oops")), "line 5002: bad JSON")) << high;
    EXPECT_TRUE(refused_for(run({"encode"}, saved(text + "\x01")), "line 5002: the text holds")) << high;
  }
}

TEST(Streams, TheGenerationMayComeAfterTheRecords) {
  const std::string records = R"("records": [{"fields": {"species": 1}}, {"generation": 3, "fields": {}}])";
  const Outcome before = run({"encode"}, R"({"generation": 4, )" + records + "}");
  EXPECT_EQ(before.out.size(), 3 * (136 + 80));
  EXPECT_EQ(run({"encode"}, "[{" + records + R"(, "generation": 4}])").out, before.out);
}

TEST(Memory, AnErrorAfterManyLinesTakesLittle) {
  const Outcome outcome =
      run_program({"prlimit", "--as=300000000", command_path(), "encode"}, "[" + repeated("\n", 10'000'000) + "x");
  EXPECT_TRUE(refused_for(outcome, "line 10000001: bad JSON"));
}

}  // namespace
}  // namespace badegg
