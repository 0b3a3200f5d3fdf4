// hunt, on the worked example of Generation III.

#include "codec/game/cipher.h"
#include "tests/support.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

AnyPlain plain_of(const Json& hex) { return decrypt(stored_of(hex.get<std::string>())); }

TEST(Hunt, AMoveBecomesTheSpecies) {
  const Json results =
      on_slaking({"hunt", "--fault", "double", "--want", "species=151", "--vary", "evs,moves"}).json()["results"];
  ASSERT_EQ(results.size(), 2U);
  for (const Json& recipe : results) {
    EXPECT_EQ(plain_of(recipe["before"]).get("moves.0"), 151U);
    EXPECT_EQ(plain_of(recipe["after"]).get("species"), 151U);
    EXPECT_EQ(recipe["playable"], true);
  }
  EXPECT_EQ(results[0]["survives_read"], false);
  EXPECT_EQ(results[1]["survives_read"], true);
}

TEST(Hunt, SaysWhyAWishIsImpossible) {
  const Outcome outcome = on_slaking({"hunt", "--fault", "double", "--want", "species=151", "--vary", "evs"});
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_EQ(outcome.json()["outcome"], "impossible");
  EXPECT_TRUE(contains(outcome.out, "species is read from the attacks block"));
  EXPECT_EQ(on_slaking({"hunt", "--fault", "double", "--want", "species=151", "--vary", "evs,pid"}).exit, 0);
  EXPECT_TRUE(contains(on_slaking({"hunt", "--fault", "ot-id", "--want", "is_egg=true"}).out, "even number"));
}

TEST(Hunt, AVariedPidKeepsTheNature) {
  const Json results =
      on_slaking({"hunt", "--fault", "double", "--want", "species=151", "--vary", "evs,pid"}).json()["results"];
  ASSERT_FALSE(results.empty());
  for (const Json& recipe : results) {
    EXPECT_EQ(plain_of(recipe["before"]).get("pid") % 25, 0x751F1BCB % 25);
    EXPECT_EQ(recipe["playable"], true);
  }
  for (const auto& [fault, want, vary, reason] :
       {std::tuple("double", "nickname=A", "evs", "the fault does not give nickname that value"),
        {"double", "species=151", "pid", "with no PID is species read"},
        {"flip1", "nickname=A", "evs", "no flip gives these values"}})
    EXPECT_TRUE(contains(on_slaking({"hunt", "--fault", fault, "--want", want, "--vary", vary}).out, reason));
}

TEST(Hunt, RecipesOutOfPlayAreLabelled) {
  const Json recipe =
      on_slaking({"hunt", "--fault", "double", "--want", "species=410", "--vary", "moves"}).json()["results"][0];
  EXPECT_EQ(recipe["playable"], false);
  EXPECT_EQ(recipe["obstacles"][0], "moves.0 cannot be 410");
}

TEST(Hunt, TwoFlipsCancelInTheChecksum) {
  const Json recipe = on_slaking({"hunt", "--fault", "flip2", "--want", "species=367"}).json()["results"][0];
  EXPECT_EQ(recipe["bits"][0].get<int>() % 16, 0);
  EXPECT_EQ(recipe["bits"][1].get<int>() % 16, 0);
  EXPECT_EQ(recipe["survives_read"], false);
  EXPECT_EQ(plain_of(recipe["after"]).get("species"), 367U);
}

TEST(Hunt, MailWritesOnlyItsOwnBytes) {
  for (const auto& [game, want, first] :
       {std::tuple("frlg", "species=38", 0), std::tuple("emerald", "contest.cool=7", 0x30)}) {
    const Json results = on_slaking({"hunt", "--fault", "mail", "--game", game, "--want", want}).json()["results"];
    ASSERT_FALSE(results.empty()) << game;
    Bytes bytes = bytes_of(kSlakingHex);
    for (const Json& phrase : results[0]["phrases"])
      store16(bytes, first + 2 * (phrase["number"].get<int>() - 1), phrase["value"]);
    EXPECT_EQ(results[0]["after"], to_hex(bytes));
    EXPECT_TRUE(checksum_ok(plain_of(results[0]["after"])));
    EXPECT_EQ(results[0]["slot"], first == 0 ? "box:3:1" : "box:2:27");
  }
  EXPECT_EQ(on_slaking({"hunt", "--fault", "mail", "--want", "species=151", "--vary", "evs"}).exit, 0);
  EXPECT_TRUE(
      contains(on_slaking({"hunt", "--fault", "mail", "--game", "rs", "--want", "species=1"}).out, "impossible"));
}

TEST(Hunt, RefusesSenselessQueries) {
  EXPECT_TRUE(refused_for(on_slaking({"hunt", "--fault", "pid", "--want", "species=Nobody"}), "English name"));
  EXPECT_TRUE(
      refused_for(on_slaking({"hunt", "--fault", "pid", "--want", "ball=1", "--want", "ball=2"}), "two values"));
  EXPECT_TRUE(refused_for(on_slaking({"hunt", "--fault", "pid", "--want", "ball=1", "--vary", "luck"}), "luck"));
  EXPECT_TRUE(refused_for(run({"hunt", "-", "--fault", "mail", "--want", "ball=1"}, kGen4PlainHex), "Generation III"));
  for (const auto& [option, value, cause] : {std::tuple("--want", "level=9..5", "no value is in the range"),
                                             {"--want", "gender=mael", "male, female"},
                                             {"--want", "verdict=fine", "ok, empty or bad_egg"},
                                             {"--want", "nature=Tim", "English name"},
                                             {"--want", "nickname>A", "no range"},
                                             {"--fault", "write:78:3", "length must be 0-2"},
                                             {"--fault", "poke", "write:OFFSET:LENGTH"},
                                             {"--actions", "add", "add is no step of"},
                                             {"--actions", "open", "Generations IV and V"}})
    EXPECT_TRUE(refused_for(on_slaking({"hunt", "--want", "ball=1", option, value}), cause));
}

/// The record after the first recipe, as `simulate` replays it.
Json replayed(const Outcome& hunted) {
  const Json recipe = hunted.json()["results"].at(0);
  std::vector<std::string> words = {"simulate",    "-", "--json",  "--form", "stored", "--game", hunted.json()["game"],
                                    "--glitch-pp", "0", "read:pid"};
  if (!recipe["steps"].empty()) words.pop_back();
  for (const Json& step : recipe["steps"]) words.push_back(step);
  const Json last = run(words, recipe["before"].get<std::string>()).json()["steps"].back();
  EXPECT_EQ(last["stored"], recipe["after"]);
  return last;
}

TEST(Hunt, TakesGoalsOfEveryKind) {
  EXPECT_GT(replayed(on_slaking({"hunt", "--fault", "flip2", "--want", "species>411"}))["fields"]["species"], 411);
  const Json shiny = replayed(on_slaking({"hunt", "--want", "shiny=true", "--want", "nature=Timid", "--vary", "pid"}));
  EXPECT_EQ(shiny["derived"]["shiny"], true);
  EXPECT_EQ(shiny["derived"]["nature"], "Timid");
  EXPECT_EQ(replayed(on_slaking({"hunt", "--want", "level=50", "--vary", "experience"}))["derived"]["level"], 50);
  EXPECT_EQ(replayed(run({"hunt", "-", "--json", "--fault", "mail", "--want", "shiny=true", "--want", "verdict=ok"},
                         std::string(160, '0')))["derived"]["shiny"],
            true);
  EXPECT_EQ(
      replayed(on_slaking({"hunt", "--fault", "write:32:6", "--want", "national_dex=300"}))["derived"]["species_name"],
      "Skitty");
  EXPECT_EQ(replayed(on_slaking({"hunt", "--fault", "pid", "--want", "verdict=bad_egg"}))["verdict"], "bad_egg");
  EXPECT_EQ(
      replayed(on_slaking({"hunt", "--want", "checksum=0x1234", "--vary", "evs"}))["stored"].get<std::string>().substr(
          56, 4),
      "3412");
  EXPECT_EQ(replayed(on_slaking({"hunt", "--fault", "write:8:2", "--want", "nickname=A"}))["fields"]["nickname"], "A");
}

TEST(Hunt, StartsFromABadEgg) {
  const std::string flagged = on_slaking({"simulate", "flip:flags.bad_egg:0"}).json()["steps"][0]["stored"];
  const Outcome outcome = run({"hunt", "-", "--json", "--fault", "flip1", "--want", "flags.bad_egg=false"}, flagged);
  EXPECT_EQ(outcome.json()["results"].size(), 1U);
  EXPECT_EQ(replayed(outcome)["stored"], to_hex(bytes_of(kSlakingHex)));
}

TEST(Hunt, FindsTheShortestSequence) {
  const std::string damaged = run({"simulate", "-", "--json", "flip:300"}, kGen4PlainHex).json()["steps"][0]["stored"];
  const auto hunt = [&](const char* actions) {
    return run({"hunt", "-", "--json", "--form", "stored", "--actions", actions, "--depth", "4", "--want", "verdict=ok",
                "--want", "flags.box_open=false"},
               damaged)
        .json();
  };
  EXPECT_EQ(hunt("view-box,deposit,read")["results"][0]["steps"], Json::array({"deposit"}));
  EXPECT_EQ(hunt("view-box,open,close")["results"][0]["steps"], Json::array({"open", "close"}));
  EXPECT_EQ(hunt("view-box,read")["outcome"], "impossible");
  const Outcome egg = on_slaking(
      {"hunt", "--fault", "ot-id", "--actions", "hatch", "--vary", "evs", "--want", "level=5", "--glitch-pp", "0"});
  EXPECT_EQ(egg.json()["results"][0]["steps"], Json::array({"flip:62", "hatch"}));
  EXPECT_EQ(replayed(egg)["derived"]["level"], 5);
}

TEST(Hunt, SaysImpossibleOnlyWhenItHasLookedEverywhere) {
  const auto outcome = [](std::vector<std::string> words) {
    words.insert(words.begin(), {"hunt", "--want", "ot_name=X"});
    return on_slaking(words).json()["outcome"];
  };
  EXPECT_EQ(outcome({"--fault", "flip2", "--vary", "evs"}), "impossible");
  EXPECT_EQ(outcome({"--actions", "deposit,heal,day-care:9", "--depth", "5"}), "impossible");
  EXPECT_EQ(outcome({"--actions", "day-care"}), "not_found");
  EXPECT_EQ(outcome({"--actions", "heal", "--vary", "evs"}), "not_found");
  EXPECT_EQ(outcome({"--fault", "mail", "--progress", "start", "--charset", "japanese"}), "not_found");
  EXPECT_TRUE(
      contains(on_slaking({"hunt", "--want", "ot_name=X", "--fault", "flip2", "--depth", "2", "--seconds", "1"}).out,
               "time ran out at depth 2"));
}

}  // namespace
}  // namespace badegg
