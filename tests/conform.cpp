// badegg conform from outside, against adapters that are right, wrong and ill-mannered.

#include <csignal>

#include "tests/conform_support.h"
#include "tools/os/files.h"

namespace badegg::conform_tests {
namespace {

std::string text(const Json& value) { return value.get<std::string>(); }

TEST_F(Conform, PassesOurOwnAdapterOnEveryKindOfRequest) {
  const Outcome outcome = conform({command_path(), "adapter"});
  EXPECT_EQ(outcome.exit, 0) << outcome.out;
  EXPECT_EQ(outcome.json()["judged"].size(), 41U);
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

TEST_F(Conform, FindsFaultsInEditingASave) {
  EXPECT_EQ(ids_in(failures_of({"gen3", "edit-leaves-sum"})), Ids{"gen3/edit-damage"});
  EXPECT_EQ(ids_in(failures_of({"gen3", "edit-hits-sid"})), Ids{"gen3/edit-trainer.tid"});
}

TEST_F(Conform, SendsNoLaterRequestToAnAdapterThatDoesNotOfferIt) {
  for (const char* manner : {"dies-of-hello", "ignores-hello"}) {
    const Outcome outcome = conform(faulty({"gen3", manner, "edit-hits-sid"}));
    EXPECT_EQ(outcome.exit, 0) << outcome.out;
    EXPECT_TRUE(outcome.json()["complete"]);
    EXPECT_FALSE(outcome.json()["judged"].contains("edit gen3"));
  }
}

TEST_F(Conform, SaysWhichKeysWereJudged) {
  const Json report = conform({kPython, example("minimal.py")}).json();
  EXPECT_EQ(ids_in(report["keys"]["read gen3"]), (Ids{"ball", "experience", "moves.0", "ot_gender", "pid", "species"}));
  const Ids unjudged = report["unjudged_keys"]["read gen3"];
  EXPECT_TRUE(unjudged.contains("moves.1") && !unjudged.contains("moves.0"));
}

TEST_F(Conform, AsksAboutCopiesOfTheUsersSaves) {
  const Scratch folder;
  EXPECT_TRUE(refused_for(conform({"cat"}, {"--saves", folder.path()}), "holds no save"));
  run({"new", "emerald", "-o", folder.path("my game.sav")});
  folder.write("notes.txt", "Remember the Mudkip");
  const Bytes before = read_file(folder.path("my game.sav"));
  const std::string script = R"(while read -r verb path _; do
    case $verb$path in open*my%20game*) rm "${path%/*}/my game.sav"; echo ok game=frlg;; *) echo unsupported;; esac; done)";
  const Json report = conform({"sh", "-c", script}, {"--json", "--saves", folder.path()}).json();
  EXPECT_EQ(report["failures"][0]["expected"], "emerald");
  EXPECT_EQ(report["unused_files"].size(), 1U);
  EXPECT_EQ(read_file(folder.path("my game.sav")), before);
}

TEST_F(Conform, WorksWithStandardInputClosed) {
  const std::string script = R"("$0" conform --case "$1" -- "$0" adapter <&-)";
  EXPECT_EQ(run_program({"sh", "-c", script, command_path(), "read gen3 " + kSlakingHex}).exit, 0);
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
  const Json report = conform(faulty({"gen3", "stale"})).json();
  ASSERT_EQ(report["failures"].size(), 1U);
  EXPECT_EQ(report["failures"][0]["id"], "gen3/unsteady");
  EXPECT_GT(report["forgiven"], 0);  // Until it was asked one request at a time.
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
}  // namespace badegg::conform_tests
