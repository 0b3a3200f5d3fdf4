// Bugs that real codecs had, which conform must neither pass nor hide behind another.

#include "tests/conform_support.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"
#include "tools/text/unicode.h"

namespace badegg::conform_tests {
namespace {

const std::string kGen3Saves = R"(open \S*/(rs|emerald|frlg)-)", kGen2Saves = R"(open \S*/(gs|crystal))";

Words spoilt(const std::string& requests, const Words& faults) {
  Words command = {kPython, project_root() / "tests/conform_spoilt.py", command_path(), requests};
  command.insert(command.end(), faults.begin(), faults.end());
  return command;
}

class ConformStrictly : public Conform {
 protected:
  /// Each as "FAIL gen3/level", with its diagnosis.
  std::multimap<std::string, std::string> reports(const std::string& requests, const Words& faults) {
    const Json report = conform(spoilt(requests, faults)).json();
    std::multimap<std::string, std::string> all;
    for (const Json& failure : report["failures"])
      all.emplace((failure["choice"] ? "CHOICE " : "FAIL ") + failure["id"].get<std::string>(), failure["diagnosis"]);
    return all;
  }

  static Words labels(const std::multimap<std::string, std::string>& all) {
    Words words;
    for (const auto& entry : all) words.push_back(entry.first);
    return words;
  }
};

TEST_F(ConformStrictly, DoesNotShrinkAFailureIntoAChoice) {
  EXPECT_EQ(labels(reports("read gen3", {"level-plus-1"})), Words{"FAIL gen3/level"});
}

TEST_F(ConformStrictly, KnowsTheFlagsThatAToolMayGoBy) {
  EXPECT_EQ(labels(reports("read gen3", {"level-at-least-1", "either-egg-flag", "has-species-flag"})),
            (Words{"CHOICE gen3/is_egg", "CHOICE gen3/level", "CHOICE gen3/ok-as-empty"}));
}

TEST_F(ConformStrictly, GoesToTheEndsOfTheTables) {
  EXPECT_EQ(
      labels(reports("read gen4", {"erratic-edge", "far-unown", "short-table", "no-hgss-ball", "no-platinum-place"})),
      (Words{"CHOICE gen4/ball_hgss", "CHOICE gen4/met_location_extended", "CHOICE gen4/nickname", "FAIL gen4/level",
             "FAIL gen4/species"}));
  EXPECT_EQ(labels(reports("hello|set gen5.*nickname", {"straight-quote-curled"})), Words{"FAIL gen5/write-nickname"});
}

TEST_F(ConformStrictly, ReadsGenerationIIsNamesBagAndPokedex) {
  EXPECT_EQ(labels(reports(kGen2Saves, {"cut-at-accent", "last-item-lost", "dex-off-by-one"})),
            (Words{"FAIL gen2/items.bag", "FAIL gen2/pokedex.seen", "FAIL gen2/save-names"}));
}

TEST_F(ConformStrictly, FoldsNoCrashAndNoOtherCause) {
  EXPECT_EQ(labels(reports(kGen3Saves, {"no-money", "refuses-first-save", "dies-of-lost-section", "dies-of-huge-id"})),
            (Words{"FAIL gen3/crash", "FAIL gen3/crash", "FAIL gen3/save-copy", "FAIL gen3/trainer.money"}));
}

TEST_F(ConformStrictly, MissesNoPokemon) {
  EXPECT_EQ(labels(reports(kGen3Saves, {"no-slot-30", "no-day-care"})), Words{"FAIL gen3/save-omissions"});
  EXPECT_EQ(labels(reports(kGen3Saves, {"no-boxes"})), Words{"CHOICE gen3/save-without-box"});
}

TEST_F(ConformStrictly, NamesTheTrueCause) {
  const auto saves = reports(kGen3Saves, {"straddler-lost", "tower-money"});
  ASSERT_EQ(labels(saves), (Words{"FAIL gen3/save-battle-tower", "FAIL gen3/save-records"}));
  EXPECT_TRUE(contains(saves.rbegin()->second, "straddles two sectors"));
  const auto mask = reports("read gen3", {"gender-mask-low"});
  EXPECT_TRUE(contains(mask.begin()->second, "too wide: it takes in 3 bits below"));
  EXPECT_EQ(labels(reports("read gen2", {"first-move-255"})).size(), 1U);
  const Outcome noise =
      conform(spoilt("read", {"two-values-noise"}), {"--case", "read gen3 " + to_spaced_hex(bytes_of(kSlakingHex))});
  EXPECT_TRUE(contains(noise.out, "gen3/friendship") && !contains(noise.out, "gen3/cipher")) << noise.out << noise.err;
}

TEST_F(ConformStrictly, SendsHostileSavesAndStepsToWhoeverOffersThem) {
  const Outcome outcome = conform(spoilt("hello|load|steps emerald", {"trusts-party-count", "deposit-does-nothing"}));
  const Json failures = outcome.json()["failures"];
  ASSERT_EQ(failures.size(), 5U) << outcome.out;
  EXPECT_EQ(failures[0]["id"], "gen3/step-deposit");
  EXPECT_EQ(failures[1]["needs"], Json{"save party-count"});
  for (const Json& failure : failures)
    EXPECT_EQ(conform({command_path(), "adapter"}, {"--case", failure["request"]}).exit, 0);
}

TEST_F(ConformStrictly, TellsTheGameToWhoeverAsks) {
  const Outcome outcome = conform(spoilt("hello|open", {"needs-the-game"}));
  EXPECT_EQ(outcome.exit, 0) << outcome.out;
  EXPECT_EQ(outcome.json()["keys"]["open gen4"]["game"], outcome.json()["judged"]["open gen4"]);
}

TEST_F(ConformStrictly, GivesUpOnAnAdapterThatWouldTakeAllDay) {
  const Json report = conform(spoilt("read", {"hangs-by-chance"})).json();
  EXPECT_TRUE(report["given_up"]);
  EXPECT_EQ(report["failures"][0]["id"], "gen3/hang");
}

TEST_F(ConformStrictly, PrintsWhatItHasFoundWhenInterrupted) {
  const std::string script =
      "while read -r verb kind _; do [ $kind != gen4 ] || kill -INT $PPID; echo ok tid=70000; done";
  const Outcome outcome = conform({"sh", "-c", script}, {});
  EXPECT_NE(outcome.exit, 0);
  EXPECT_TRUE(contains(outcome.out, "FAIL gen3/tid") && contains(outcome.out, "; interrupted, with")) << outcome.out;
}

TEST_F(ConformStrictly, HoldsAReleasedListToItsPins) {
  const std::string released = read_text_file(project_root() / "tests/released/known-counter-wrap.txt");
  const std::string list = scratch.write("known.txt", released);
  EXPECT_EQ(conform(faulty({"gen3", "counter-wrap"}), {"--known", list}).exit, 0);
  EXPECT_EQ(conform(faulty({"gen3", "counter-wrap", "older-slot-chosen"}), {"--known", list, "--fail-fast"}).exit, 1);
}

}  // namespace
}  // namespace badegg::conform_tests
