// flips, simulate and hunt. Expected values are those of the format specifications' worked examples.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tests/support.h"
#include "tools/lab/flip_map.h"
#include "tools/lab/hunt.h"
#include "tools/lab/mail.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

Outcome on_slaking(std::vector<std::string> words) {
  words.insert(words.begin() + 1, {"-", "--json"});
  return run(words, kSlakingHex);
}

AnyStored stored_gen4_example() { return encrypt(AnyPlain::from(record_layout(IV, Box), bytes_of(kGen4PlainHex))); }

AnyPlain plain_of(const Json& hex) { return decrypt(stored_of(hex.get<std::string>())); }

TEST(Flips, SingleFlipsFollowTheSpecification) {
  const Json json = on_slaking({"flips", "--bits", "1"}).json();
  const auto flip = [&](size_t bit, const char* key) { return json["flips"][bit][key]; };
  EXPECT_EQ(json["total"], 640);
  EXPECT_EQ(json["bad_egg"].get<int>() + json["silent"].get<int>(), 640);
  for (size_t bit = 256; bit < 640; ++bit) EXPECT_EQ(flip(bit, "outcome"), "bad_egg");
  EXPECT_EQ(flip(30, "outcome"), "bad_egg");  // Bit 30 is set in one word, an odd number.
  EXPECT_EQ(flip(47, "seen"), "other_species");
  EXPECT_EQ(flip(64, "seen"), "other_details");
  EXPECT_EQ(flip(8 * 0x11, "seen"), "nothing");  // Past the nickname's terminator.
  EXPECT_EQ(flip(8 * 0x13, "outcome"), "bad_egg");
  EXPECT_EQ(flip(17, "bits"), Json::array({17}));
}

TEST(Flips, EveryPairIsCountedAsTheGameWouldJudgeIt) {
  for (const AnyStored& record : {stored_of(kSlakingHex), stored_gen4_example()}) {
    uint64_t bad_eggs = 0;
    for (size_t a = 0; a < 8 * record.bytes().size(); ++a) {
      for (size_t b = 0; b < a; ++b) bad_eggs += has_bad_egg_flag(inspect(flipped(record, {a, b})).after) ? 1 : 0;
    }
    EXPECT_EQ(census(record, 2).bad_eggs(), bad_eggs);
  }
}

TEST(Flips, TriplesAddUp) { EXPECT_EQ(census(stored_gen4_example(), 3).total(), uint64_t{1088} * 1087 * 1086 / 6); }

TEST(Flips, NamesStayTextInTheMap) {
  const std::string page = flip_map_html(stored_of(kSlakingHex), "<b>\"&\x1b");
  EXPECT_TRUE(contains(page, "&lt;b&gt;&quot;&amp;\\x1B"));
  EXPECT_FALSE(contains(page, "<b>"));
  EXPECT_TRUE(contains(page, "nickname = &quot;SLAKING&quot;"));
  EXPECT_TRUE(contains(page, "bit 639, pp.3 bit 7: a Bad Egg"));
  for (size_t bit = 0; bit <= 640; ++bit)
    EXPECT_EQ(page.find("\"bit " + std::to_string(bit) + ", ") != std::string::npos, bit < 640) << bit;
}

TEST(Flips, TheMapLabelsEachColumnAndField) {
  const std::string page = flip_map_html(stored_of(kSlakingHex), "");
  for (const char* part : {"byte / bit</th><th>+0</th>", "<th>+31</th></tr>", "<th>0x04 / 32</th>", "block order GEMA",
                           "<small>+0-31</small> pid = 0x751F1BCB<", "<small>+16-31</small> sid = 46279<",
                           "<small>+0-15</small> nickname = &quot;SLAKING&quot;, its bits 64-79<",
                           "<small>+24</small> flags.bad_egg = 0<", R"( first" title="bit 48, sid bit 0)"})
    EXPECT_TRUE(contains(page, part));
  EXPECT_FALSE(contains(page, R"( first" title="bit 49,)"));
}

TEST(Flips, RefusesWhatItCannotDo) {
  const Scratch scratch;
  EXPECT_TRUE(refused_for(on_slaking({"flips", "--bits", "4"}), "--bits"));
  EXPECT_TRUE(refused_for(on_slaking({"flips", "--html", scratch.write("map.html", "")}), "--force"));
  EXPECT_TRUE(refused_for(run({"flips", "-", "--gen", "2"}, std::string(64, '1')), "no checksum"));
}

TEST(Simulate, DoubleCorruptionSurvivesUnlessItIsRead) {
  const Json unread = on_slaking({"simulate", "flip:30", "flip:sid:14", "read:species"}).json()["steps"];
  EXPECT_EQ(unread[1]["verdict"], "ok");
  EXPECT_EQ(unread[2]["answer"], 38);
  const Json read =
      on_slaking({"simulate", "flip:30", "read:species", "write:friendship=1", "flip:62"}).json()["steps"];
  EXPECT_EQ(read[1]["answer"], 412);
  EXPECT_EQ(read[2]["done"], false);
  EXPECT_EQ(read[3]["display"], "a Bad Egg");
}

TEST(Simulate, WritesTakeNamesAndText) {
  const Json steps =
      on_slaking({"simulate", "write:species=mew", "write:nickname=A B", "read:nickname"}).json()["steps"];
  EXPECT_EQ(steps[0]["fields"]["species"], 151);
  EXPECT_EQ(steps[0]["checksum_ok"], true);
  EXPECT_EQ(steps[2]["answer"], "A B");
}

TEST(Simulate, ShowsWhatThePlayerWouldSee) {
  for (const auto& [step, display] : {std::pair("read:species", R"(Slaking "SLAKING", level 100)"),
                                      {"write:species=0", "an empty slot"},
                                      {"write:species=999", R"(glitch species 999 "SLAKING")"},
                                      {"write:is_egg=true", "an Egg of Slaking"},
                                      {"write:is_egg=false", R"(Slaking "SLAKING", level 100)"}})
    EXPECT_EQ(on_slaking({"simulate", step}).json()["steps"][0]["display"], display);
  EXPECT_TRUE(contains(on_slaking({"simulate", "write:species=0", "flip:checksum:0"}).out, "an invisible Bad Egg"));
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "flip:checksum:16"}), "the bit must be 0-15"));
}

TEST(Simulate, EachGameKeepsItsLimits) {
  const auto answer = [](Game game, const char* written, uint32_t value, const char* read) {
    AnyStored record = ordinary(generation_of(game), Box);
    game_write(record, record.layout().require(written), value, game);
    return std::get<uint32_t>(
        game_read(record, record.layout().require(read), game == Game::hgss ? Game::dp : game).value);
  };
  for (const auto& [place, for_diamond] : {std::pair(111, 111),
                                           {112, 3002},
                                           {1999, 3002},
                                           {2000, 2000},
                                           {2010, 2010},
                                           {2011, 3002},
                                           {2999, 3002},
                                           {3000, 3000},
                                           {3076, 3076},
                                           {3077, 3002}})
    EXPECT_EQ(answer(Game::hgss, "egg_location", place, "egg_location"), for_diamond);
  for (const auto& [ball, for_diamond, own] : {std::tuple(1, 1, 1), {16, 16, 16}, {17, 4, 17}, {24, 4, 24}}) {
    EXPECT_EQ(answer(Game::hgss, "ball", ball, "ball"), for_diamond);
    EXPECT_EQ(answer(Game::hgss, "ball", ball, "ball_hgss"), own);
  }
  EXPECT_EQ(answer(Game::hgss, "ball", 25, "ball_hgss"), 0U);
  for (const auto& [game, last] : {std::pair(Game::bw, 626U), {Game::b2w2, 638U}}) {
    EXPECT_EQ(answer(game, "held_item", last, "held_item"), last);
    EXPECT_EQ(answer(game, "held_item", last + 1, "held_item"), 0U);
  }
}

TEST(Simulate, OpenAndCloseHideDamageButPairUp) {
  const auto last = [](std::vector<std::string> steps) {
    steps.insert(steps.begin(), {"simulate", "-", "--json"});
    return run(steps, kGen4PlainHex).json()["steps"].back();
  };
  EXPECT_EQ(last({"flip:100", "read:species"})["answer"], 494);
  EXPECT_EQ(last({"flip:100", "open", "close", "read:species"})["verdict"], "ok");
  EXPECT_EQ(last({"flip:33", "open", "close"})["fields"]["flags"]["box_open"], true);
}

TEST(Simulate, NamesTheStepThatItRefuses) {
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "flip:1", "flip:640"}), "step 2"));
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "read:ivs"}), "ivs.hp"));
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "write:ivs.hp=32"}), "0-31"));
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "open"}), "Generations IV and V"));
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "poke"}), "flip:BIT"));
}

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
  EXPECT_EQ(run({"hunt", "-", "--json", "--fault", "flip1", "--want", "species=3", "--vary", "contest"}, kGen4PlainHex)
                .json()["outcome"],
            "not_found");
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
    // Only the phrase that the wanted value fixes may be no word.
    const auto is_no_word = [](const Json& phrase) { return !phrase["pickable"].get<bool>(); };
    EXPECT_LE(std::ranges::count_if(results[0]["phrases"], is_no_word), 1) << game;
  }
  EXPECT_EQ(on_slaking({"hunt", "--fault", "mail", "--want", "species=151", "--vary", "evs"}).exit, 0);
  EXPECT_TRUE(
      contains(on_slaking({"hunt", "--fault", "mail", "--game", "rs", "--want", "species=1"}).out, "impossible"));
}

TEST(Hunt, MailMakesASpeciesInAnEmptySlot) {
  const AnyStored empty = empty_slot(record_layout(III, Box));
  const Hunt found = hunt(empty, {Fault::mail, {{&empty.layout().at("species"), 151U}}});
  ASSERT_FALSE(found.recipes.empty());
  const uint32_t key = load32(found.recipes[0].after.bytes(), 0) ^ load32(found.recipes[0].after.bytes(), 4);
  EXPECT_EQ(key & 0xFFFF, 151U);
  EXPECT_EQ((key + (key >> 16)) % 0x4000, 0U);
}

TEST(Hunt, RefusesSenselessQueries) {
  EXPECT_TRUE(refused_for(on_slaking({"hunt", "--fault", "pid", "--want", "species=Nobody"}), "English name"));
  EXPECT_TRUE(
      refused_for(on_slaking({"hunt", "--fault", "pid", "--want", "ball=1", "--want", "ball=2"}), "two values"));
  EXPECT_TRUE(refused_for(on_slaking({"hunt", "--fault", "pid", "--want", "ball=1", "--vary", "luck"}), "luck"));
  EXPECT_TRUE(refused_for(run({"hunt", "-", "--fault", "mail", "--want", "ball=1"}, kGen4PlainHex), "Generation III"));
}

}  // namespace
}  // namespace badegg
