// badegg conform from outside, against adapters that are right, wrong and ill-mannered.

#include <csignal>
#include <set>

#include "tests/support.h"
#include "tools/os/files.h"

namespace badegg {
namespace {

using Words = std::vector<std::string>;
using Ids = std::set<std::string>;

const std::string kPython = "/usr/bin/python3";

std::string example(const std::string& name) { return project_root() / "tools/conform/examples" / name; }

Words faulty(const Words& faults) {
  Words command = {kPython, project_root() / "tests/conform_faulty.py"};
  command.insert(command.end(), faults.begin(), faults.end());
  return command;
}

class Conform : public testing::Test {
 protected:
  Outcome conform(const Words& adapter, Words arguments = {"--json"}) const {
    arguments.insert(arguments.begin(), {"conform", "--artifacts", scratch.path()});
    arguments.emplace_back("--");
    arguments.insert(arguments.end(), adapter.begin(), adapter.end());
    return run(arguments);
  }

  /// By id.
  Json failures_of(const Words& faults) const {
    const Outcome outcome = conform(faulty(faults));
    EXPECT_EQ(outcome.exit, 1) << outcome.err;
    const Json report = outcome.json();
    Json failures = Json::object();
    for (const Json& failure : report["failures"]) failures[failure["id"].get<std::string>()] = failure;
    EXPECT_EQ(failures.size(), report["failures"].size());
    return failures;
  }

  Scratch scratch;
};

Ids ids_in(const Json& failures) {
  Ids ids;
  for (const auto& entry : failures.items()) ids.insert(entry.key());
  return ids;
}

std::string text(const Json& value) { return value.get<std::string>(); }

TEST_F(Conform, PassesOurOwnAdapterOnEveryKindOfRequest) {
  const Outcome outcome = conform({command_path(), "adapter"});
  EXPECT_EQ(outcome.exit, 0) << outcome.out;
  EXPECT_EQ(outcome.json()["judged"].size(), 16U);
  EXPECT_EQ(outcome.json()["unsupported"], 0);
  EXPECT_EQ(outcome.json()["unknown_keys"], Json::array());
}

TEST_F(Conform, PassesTheExamples) {
  for (const Words& adapter : {Words{kPython, example("minimal.py")}, Words{kPython, example("adapter.py")},
                               Words{"lua5.4", example("adapter.lua")}}) {
    const Outcome outcome = conform(adapter);
    EXPECT_EQ(outcome.exit, 0) << outcome.out << outcome.err;
    EXPECT_GT(outcome.json()["cases"], 3000);
  }
}

TEST_F(Conform, PassesOtherWaysOfBeingRight) {
  const Outcome outcome = conform(faulty(
      {"chatty", "straight-apostrophe", "says-bad-egg", "mends-on-encrypt", "windows-lines", "sectors-rotated"}));
  EXPECT_EQ(outcome.exit, 0) << outcome.out;
}

TEST_F(Conform, GivesOneSmallFailureForEachOfManyFaults) {
  const Json failures = failures_of({"signed-pid", "ball-mask-wide", "met-level-narrow", "pid-zero-is-empty",
                                     "counter-wrap", "apostrophe-cuts-name", "guess-by-0x64", "short-tail-key",
                                     "little-endian-gen2", "open-ignored", "trailer-dropped"});
  ASSERT_EQ(ids_in(failures),
            (Ids{"gen2/tid", "gen3/ball", "gen3/block-order", "gen3/met_level", "gen3/ok-as-empty", "gen3/save-clock",
                 "gen3/save-copy", "gen3/write-nickname", "gen4/form", "gen4/open-record", "gen4/party-cipher"}));
  const Json& ball = failures["gen3/ball"];
  EXPECT_EQ((Json{ball["key"], ball["expected"], ball["got"], ball["needs"]}),
            Json::parse(R"(["ball", "0", "16", ["ot_gender=1"]])"));
  EXPECT_TRUE(contains(text(ball["diagnosis"]), "too wide"));
  EXPECT_TRUE(contains(text(failures["gen3/met_level"]["diagnosis"]), "too narrow"));
  EXPECT_EQ(failures["gen3/ok-as-empty"]["needs"], Json{"pid=0"});
  EXPECT_EQ(failures["gen3/ok-as-empty"]["ordinary"]["hits"], 0);
  EXPECT_NEAR(failures["gen3/block-order"]["ordinary"]["hits"].get<double>(), 200, 40);  // Half of all PIDs.
  EXPECT_EQ(failures["gen2/tid"]["also"].size(), 2U);
}

TEST_F(Conform, FindsFaultsInWritingAndRerunsEach) {
  const Words faults = {
      "iv-word-wrong-offset", "full-name-loses-last-char", "checksum-never-checked", "moves-shifted-out",
      "guess-by-sum",         "float-keystream",           "ruby-taken-for-emerald", "hall-of-fame-erased"};
  const Json failures = failures_of(faults);
  EXPECT_EQ(ids_in(failures),
            (Ids{"gen3/checksum-unchecked", "gen3/form", "gen3/game", "gen3/moves", "gen3/resave-surroundings",
                 "gen3/write-ivs", "gen3/write-nickname", "gen4/cipher"}));
  for (const Json& failure : failures) {
    const Words rerun = {"--json", "--case", failure["request"]};
    EXPECT_EQ(conform(faulty(faults), rerun).json()["failures"][0]["got"], failure["got"]);
    EXPECT_EQ(conform({command_path(), "adapter"}, rerun).exit, 0);
  }
}

TEST_F(Conform, RepeatsWithTheSameSeed) {
  const Words adapter = faulty({"gen3", "order-rule-from-iv", "section-sum-misplaced"});
  const Outcome first = conform(adapter, {"--json", "--seed", "7"});
  EXPECT_EQ(first.json()["failures"].size(), 2U);
  EXPECT_EQ(first.out, conform(adapter, {"--json", "--seed", "7"}).out);
}

TEST_F(Conform, RestartsAnAdapterThatMisbehavesAndGoesOn) {
  for (const auto& [fault, id] : {std::pair("crash", "gen3/crash"), std::pair("endless-stderr", "gen3/hang"),
                                  std::pair("junk", "gen3/junk"), std::pair("answers-twice", "gen3/flood")}) {
    const Json failures = failures_of({"gen3", fault, "set-clears-neighbour"});
    ASSERT_EQ(ids_in(failures), (Ids{id, "gen3/write-ot_gender"}));
    EXPECT_EQ(failures[id]["needs"], Json{"pid=0"});
  }
}

TEST_F(Conform, ReportsAFaultThatOnlyALongRunShows) {
  EXPECT_EQ(ids_in(failures_of({"gen3", "stale"})), Ids{"gen3/unsteady"});
}

TEST_F(Conform, ShowsStandardErrorAsText) {
  const std::string junit = scratch.path("report.xml");
  const Outcome outcome =
      conform({"sh", "-c", R"(read x; printf '\033[2J<a> & \377\n' >&2; exit 3)"}, {"--junit", junit});
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_TRUE(contains(outcome.out, "crash: exit status 3"));
  EXPECT_TRUE(contains(outcome.out, R"(\x1B[2J<a> & \xFF)"));
  const std::string show = "import sys, xml.etree.ElementTree as t; print(t.parse(sys.argv[1]).find('*/failure').text)";
  EXPECT_TRUE(contains(run_program({kPython, "-c", show, junit}).out, R"(stderr: \x1B[2J<a> & \xFF)"));
}

TEST_F(Conform, GivesUpOnWhatIsNoAdapter) {
  EXPECT_TRUE(refused_for(conform({"no-such-program"}), "cannot run no-such-program"));
  EXPECT_TRUE(refused_for(conform({"sh", "-c", "echo no module >&2"}), "no module"));
  EXPECT_TRUE(refused_for(conform(faulty({"gen5"})), "nothing could be judged"));
  for (const auto& [adapter, id] : {std::pair(Words{"cat"}, "gen3/junk"), std::pair(Words{"yes", "ok"}, "gen3/flood"),
                                    std::pair(Words{"cat", "/dev/zero"}, "gen3/flood")}) {
    const Json failures = conform(adapter).json()["failures"];
    ASSERT_EQ(failures.size(), 1U);
    EXPECT_EQ(failures[0]["id"], id);
  }
}

TEST_F(Conform, LeavesNoProcessBehind) {
  // The sleeper leaves the adapter's session. Then the adapter either answers, or has conform terminated.
  for (const std::string end : {"echo ok species=366", "kill $PPID"}) {
    const std::string note = scratch.path("pid");
    const std::string script = "setsid sleep 60 & echo $! >\"$0\"; read x; " + end + "; wait";
    conform({"sh", "-c", script, note}, {"--case", "read gen3 " + kSlakingHex});
    EXPECT_NE(kill(std::stoi(read_text_file(note)), 0), 0) << end;
  }
}

TEST_F(Conform, KeepsAListOfKnownFailures) {
  const std::string list = scratch.path("known.txt");
  const Words adapter = faulty({"gen2", "little-endian-gen2"});
  EXPECT_EQ(conform(adapter, {"--known", list, "--update-known"}).exit, 0);
  EXPECT_EQ(read_text_file(list), "# badegg known failures, version 1\ngen2/tid  # tid\n");
  EXPECT_EQ(conform(adapter, {"--known", list, "--fail-fast"}).exit, 0);

  const Outcome fixed = conform(faulty({"gen2"}), {"--json", "--known", list});
  EXPECT_EQ(fixed.exit, 1);
  EXPECT_EQ(fixed.json()["unexpected_passes"], Json{"gen2/tid"});

  const Outcome worse = conform(faulty({"order-ignored"}), {"--json", "--known", list, "--fail-fast"});
  EXPECT_EQ(worse.exit, 1);
  EXPECT_EQ(worse.json()["failures"].size(), 1U);
  EXPECT_EQ(worse.json()["unexpected_passes"], Json::array());
  EXPECT_TRUE(refused_for(conform(adapter, {"--known", scratch.write("bad", "gen3/ball\nball\n")}), "line 2"));
  const std::string later = scratch.write("later", "# badegg known failures, version 2\n");
  EXPECT_TRUE(refused_for(conform(adapter, {"--known", later}), "a later badegg"));
}

TEST_F(Conform, KeepsTheCommentsInThatList) {
  const std::string kept = "# badegg known failures, version 1\n# Ours\n\ngen2/tid  # byte order, see #12\n";
  const std::string list = scratch.write("known.txt", kept + "gen3/ball  # ball\ngen3/cipher  # flaky\n");
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(conform(faulty({"gen2", "little-endian-gen2"}), {"--known", list, "--update-known"}).exit, 0);
    EXPECT_EQ(read_text_file(list), kept + "# gen3/cipher passes now  # flaky\n");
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

TEST_F(Conform, RefusesACaseWithNoOneRightAnswer) {
  EXPECT_TRUE(refused_for(conform({"cat"}, {"--case", "read gen4 " + kSlakingHex}), "record of gen4"));
  EXPECT_TRUE(refused_for(conform({"cat"}, {"--case", "set gen3 " + kSlakingHex + " ball=16"}), "ball cannot hold"));
}

TEST(Adapter, AnswersEachLineWhateverItHolds) {
  const std::string lines = "read gen3 " + kSlakingHex + "\r\nnonsense\nset gen3 " + kSlakingHex +
                            " mood=1\nread gen2 " + std::string(64, '0');
  const Outcome outcome = run({"adapter"}, lines);
  for (const char* part : {" species=366 ", " nickname=SLAKING ", " nature=Adamant ", " stats.hp=442 ",
                           "\nerror a%20request", "\nunsupported\nempty\n"}) {
    EXPECT_TRUE(contains(outcome.out, part));
  }
}

}  // namespace
}  // namespace badegg
