// badegg conform as a gate in CI: what a green run proves.

#include "tests/conform_support.h"
#include "tools/os/files.h"
#include "tools/text/unicode.h"

namespace badegg::conform_tests {
namespace {

/// The part of a list that people edit.
std::string entries_in(const std::string& list) {
  const std::string text = read_text_file(list);
  return text.substr(0, text.find("\n# The cases"));
}

struct TwoBugs {
  const char *known, *second, *id, *condition;

  friend void PrintTo(const TwoBugs& bugs, std::ostream* out) { *out << bugs.known; }
};

class ConformBehindAKnownFailure : public Conform, public testing::WithParamInterface<TwoBugs> {};

TEST_P(ConformBehindAKnownFailure, ASecondBugFails) {
  const auto [known, second, id, condition] = GetParam();
  const std::string list = scratch.path("known.txt");
  ASSERT_EQ(conform(faulty({"gen3", known}), {"--known", list, "--update-known"}).exit, 0);
  EXPECT_TRUE(contains(entries_in(list), std::string("\n") + id + condition + "  #"));
  const Outcome same = conform(faulty({"gen3", known}), {"--known", list, "--seed", "99"});
  EXPECT_EQ(same.exit, 0) << same.out;
  EXPECT_FALSE(contains(same.out, "tightens"));
  const Outcome worse = conform(faulty({"gen3", known, second}), {"--known", list, "--json", "--fail-fast"});
  EXPECT_EQ(worse.exit, 1);
  const Json last = worse.json()["failures"].back();
  EXPECT_EQ((Json{last["id"], last["known"]}), (Json{id, false}));
  EXPECT_EQ(conform(faulty({"gen3", known}), {"--case", last["request"]}).exit, 0) << last;
}

INSTANTIATE_TEST_SUITE_P(, ConformBehindAKnownFailure,
                         testing::Values(TwoBugs{"crash-on-key-0", "crash-on-300", "gen3/crash", " when key 0"},
                                         TwoBugs{"signed-pid", "order-17-wrong", "gen3/block-order",
                                                 " when a PID with its top bit set"},
                                         TwoBugs{"pokerus-three-bits", "pokerus-zero", "gen3/pokerus", ""},
                                         TwoBugs{"tenth-letter-lost", "space-ends-name", "gen3/nickname", ""},
                                         TwoBugs{"attack-iv-zero", "defence-iv-zero", "gen3/ivs", ""},
                                         TwoBugs{"error-past-table", "error-on-egg", "gen3/error-no-such",
                                                 " when a species past the table"}),
                         [](const auto& test) { return replace_all(test.param.second, "-", "_"); });

TEST_F(Conform, TellsTwoCrashesApart) {
  const Json failures = conform(faulty({"gen3", "crash-on-key-0", "crash-on-300"})).json()["failures"];
  ASSERT_EQ(failures.size(), 2U);
  EXPECT_TRUE(failures[0]["needs"].get<Ids>().contains("key 0"));
  EXPECT_EQ(failures[1]["needs"], Json{"species=300"});
}

TEST_F(Conform, SaysThatAReleasedListCanBeTightened) {
  const std::string list = scratch.write("known.txt", "# badegg known failures, version 1\ngen2/tid  # tid\n");
  const Outcome outcome = conform(faulty({"gen2", "little-endian-gen2"}), {"--known", list});
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_TRUE(contains(outcome.out, "behind gen2/tid; --update-known tightens it"));
}

TEST_F(Conform, LetsTheUserAllowAChoiceButNoMore) {
  const Outcome strict = conform(faulty({"gen3", "counter-wrap"}));
  EXPECT_EQ(strict.exit, 1);
  EXPECT_TRUE(strict.json()["failures"][0]["choice"]);
  const Outcome lenient = conform(faulty({"gen3", "counter-wrap"}), {"--allow-choices"});
  EXPECT_EQ(lenient.exit, 0);
  EXPECT_TRUE(contains(lenient.out, "CHOICE gen3/save-copy"));
  EXPECT_EQ(conform(faulty({"gen3", "older-slot-chosen"}), {"--allow-choices", "--fail-fast"}).exit, 1);
}

TEST_F(Conform, SaysEverywhereThatARunWasCutShort) {
  const std::string junit = scratch.path("report.xml");
  const Outcome outcome = conform(faulty({"slow"}), {"--seconds", "1", "--junit", junit});
  EXPECT_TRUE(outcome.out.ends_with(" planned cases not asked\n")) << outcome.out;
  EXPECT_TRUE(contains(read_text_file(junit), "cut short by --seconds"));
  const Json report = conform(faulty({"slow"}), {"--seconds", "1", "--json"}).json();
  EXPECT_EQ((Json{report["complete"], report["cut_short"]}), (Json{false, true}));
}

TEST_F(Conform, NeverLeavesAnOlderPassBehind) {
  const std::string junit = scratch.path("report.xml");
  const Words options = {"--case", "read gen3 " + kSlakingHex, "--junit", junit};
  for (const Words& adapter :
       {Words{"no-such-program"}, Words{"sh", "-c", "kill -9 $PPID"}, Words{"sh", "-c", "read x; echo unsupported"}}) {
    conform({command_path(), "adapter"}, options);
    for (const char* part : {R"(errors="0")", " time=", " timestamp=", " hostname=", "<system-err/>"})
      EXPECT_TRUE(contains(read_text_file(junit), part));
    conform(adapter, options);
    EXPECT_TRUE(contains(read_text_file(junit), R"(errors="1")")) << adapter.back();
  }
}

TEST_F(Conform, KeepsAListOfKnownFailures) {
  const std::string list = scratch.path("known.txt");
  const Words adapter = faulty({"gen2", "little-endian-gen2"});
  EXPECT_EQ(conform(adapter, {"--known", list, "--update-known"}).exit, 0);
  EXPECT_EQ(entries_in(list), "# badegg known failures, version 3\ngen2/tid  # tid\n");
  EXPECT_EQ(conform(adapter, {"--known", list, "--fail-fast"}).exit, 0);

  const Outcome fixed = conform(faulty({"gen2"}), {"--json", "--known", list});
  EXPECT_EQ(fixed.exit, 1);
  EXPECT_EQ(fixed.json()["unexpected_passes"], Json{"gen2/tid"});

  const Outcome worse = conform(faulty({"order-ignored"}), {"--json", "--known", list, "--fail-fast"});
  EXPECT_EQ(worse.exit, 1);
  EXPECT_EQ(worse.json()["failures"].size(), 1U);
  EXPECT_EQ(worse.json()["unexpected_passes"], Json::array());
  EXPECT_TRUE(refused_for(conform(adapter, {"--known", scratch.write("bad", "gen3/ball\nball\n")}), "line 2"));
  const std::string later = scratch.write("later", "# badegg known failures, version 4\n");
  EXPECT_TRUE(refused_for(conform(adapter, {"--known", later}), "a later badegg"));
}

TEST_F(Conform, KeepsTheCommentsInThatList) {
  const std::string kept = "# Ours\n\ngen2/tid  # byte order, see #12\n";
  const std::string list = scratch.write(
      "known.txt", "# badegg known failures, version 1\n" + kept + "gen3/ball  # ball\ngen3/cipher  # flaky\n");
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(conform(faulty({"gen2", "little-endian-gen2"}), {"--known", list, "--update-known"}).exit, 0);
    EXPECT_EQ(entries_in(list), "# badegg known failures, version 3\n" + kept + "# gen3/cipher passes now  # flaky\n");
  }
}

TEST_F(Conform, ReplacesOnlyItsOwnFiles) {
  const std::string request = "read gen3 " + kSlakingHex, report = scratch.path("report.xml");
  for (const std::string_view text : {"years of play", "\x01\x02", "<testsuite name=\"pytest\"/>"}) {
    const std::string file = scratch.write("theirs", text);
    EXPECT_TRUE(refused_for(conform({"cat"}, {"--junit", file}), "replaces only a report"));
    EXPECT_TRUE(refused_for(conform({"cat"}, {"--known", file, "--update-known"}), "replaces only a list"));
    EXPECT_EQ(as_text(read_file(file)), text);
  }
  EXPECT_TRUE(refused_for(conform({"cat", report}, {"--junit", report}), "also an input"));
  EXPECT_TRUE(refused_for(conform({"cat"}, {"--junit", report, "--known", report, "--update-known"}), "also an input"));
  for (int run = 0; run < 2; ++run)
    EXPECT_EQ(conform({command_path(), "adapter"}, {"--case", request, "--junit", report}).exit, 0);
}

}  // namespace
}  // namespace badegg::conform_tests
