// flips and simulate. Expected values are those of the format specifications' worked examples.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tests/support.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/lab/flip_map.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

AnyStored stored_gen4_example() { return encrypt(AnyPlain::from(record_layout(IV, Box), bytes_of(kGen4PlainHex))); }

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
  for (const auto& [step, cause] : {std::pair("poke", "flip:BIT"),
                                    {"deposit:1", "expected deposit"},
                                    {"day-care", "day-care:STEPS"},
                                    {"add:evs.hp=1", "add is no step of Emerald"},
                                    {"bytes:79=0000", "past the record's 80 bytes"},
                                    {"bytes:0=1", "pairs of hex digits"},
                                    {"mail:1,2,3,4,5,6,7,8,9,A", "at most 9 words"},
                                    {"mail:10000", "four hex digits"}})
    EXPECT_TRUE(refused_for(on_slaking({"simulate", step}), cause));
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "--game", "rs", "group-move"}), "group-move is no step of Ruby"));
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "withdraw", "deposit", "read:party.hp"}), "no field"));
  EXPECT_TRUE(refused_for(run({"simulate", "-", "add:species=1"}, kGen4PlainHex), "never adds to species"));
}

TEST(Simulate, NeedsAGlitchMovesPpOnlyWhereTheyStay) {
  EXPECT_TRUE(refused_for(on_slaking({"simulate", "write:moves.0=999", "deposit"}), "--glitch-pp 999=PP"));
  for (const char* given : {"999=10", "10"}) {  // Three PP Ups add three fifths.
    const Json steps = on_slaking({"simulate", "write:moves.0=999", "deposit", "--glitch-pp", given}).json()["steps"];
    EXPECT_EQ(steps[1]["fields"]["pp"][0], 16);
  }
  EXPECT_EQ(on_slaking({"simulate", "write:moves.0=999", "flip:checksum:0", "deposit"}).exit, 0);
}

TEST(Simulate, LosingHpEvsWrapsTheLastHp) {
  const Json steps =
      on_slaking({"simulate", "write:evs.hp=8", "withdraw", "write:party.hp=1", "write:evs.hp=0", "withdraw"})
          .json()["steps"];
  EXPECT_EQ(steps[4]["fields"]["party"]["hp"], 65535);
}

TEST(Simulate, AnEggHatchesForTheTrainerOfItsSave) {
  const Scratch scratch;
  const std::string blank = scratch.path("blank.sav"), save = scratch.path("egg.sav");
  run({"new", "emerald", "-o", blank});
  Json document = on_slaking({"decode"}).json();
  document["records"][0]["fields"]["is_egg"] = true;
  document["records"][0].erase("stored");
  document["trainer"] = {{"tid", 777}};
  ASSERT_EQ(run({"encode", "--into", blank, "--at", "box:1:1", "-o", save}, document.dump()).exit, 0);
  const Json born = run({"simulate", save, "--at", "box:1:1", "--json", "hatch"}).json()["steps"][0];
  EXPECT_EQ(born["fields"]["tid"], 777);
  EXPECT_EQ(born["fields"]["ot_name"], "EGG");
  EXPECT_EQ(born["derived"]["level"], 5);
}

}  // namespace
}  // namespace badegg
