// Results that glitch researchers have published, by way of pomeg-letterbombers' pokemon-ace-notes, E-Sh4rk's
// EmeraldACE_web and DevreeseJorik's EncryptoMonSolver. The records are the games' in-game trades, generated.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tests/support.h"
#include "tools/lab/easy_chat.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

const std::string kEmptyHex(160, '0');
const std::string kMimienHex =
    "ae9c0000c1070000c7c3c7c3bfc8ff0000000202ccbfd3c6bfd3ff00842500001f9b5d00cb9b0000"
    "71820a00159b0000879800006fdd00006f9b00006f9b05056a85050a6f650a229bde7c2d6f9b0000";
const std::string kNidoHex =
    "9e0b974cd0f600006695082eff00000000000102647aae65aeff0000db0b000065fdd74c3afd974c"
    "50de894c6efdf04ca3fc974c4ebb974c4efd974c4efd89494bf892464e03116e7db6fc534efd974c";
const std::string kNinaHex =
    "15caee0045350000c8c3c8bbff00000000000202cecfccc8bfccff00987a00004effee0004eaee00"
    "50b9ee005001fa226634871f50ffee0050ffee0050ffeb054efaeb0a78ffee0050ffee0073ffee00";
const std::string kDotsHex =
    "8400000046970000bec9cecdff00000000000202c5c9bcbfff0000007d3d0000d3910000c2971e05"
    "c792050ae8968600a2970000c2d10000b7976a00c2970000c8890000c269842147834288c2970000";
const std::string kPlusesHex =
    "6f0000000c210100cac6cfcdbfcdff0000000202ccc9c7bbc8ff0000883300006321010063210405"
    "7d24040a4e210100632101004b21010063df9521e7b153086321010002200100233e010063670100";

Json on_record(const std::string& hex, std::vector<std::string> words) {
  words.insert(words.begin() + 1, {"-", "--json"});
  return run(words, hex).json();
}

Json last_step(const std::string& hex, std::vector<std::string> steps) {
  steps.insert(steps.begin(), "simulate");
  return on_record(hex, steps).at("steps").back();
}

Json letters_for(const std::string& hex, uint32_t species, std::vector<std::string> more) {
  more.insert(more.begin(), {"hunt", "--fault", "mail", "--want", "species=" + std::to_string(species)});
  return on_record(hex, more);
}

bool offers(const Json& hunted, const std::string& step) {
  return std::ranges::count(hunted["results"], Json::array({step}),
                            [](const Json& recipe) { return recipe["steps"]; }) == 1;
}

TEST(Published, AnEmptySlotBecomesTheSpeciesThatRunsCode) {
  const Json after_league =
      letters_for(kEmptyHex, 0x351, {"--progress", "league", "--want", "tid=0x2402", "--limit", "1000"});
  EXPECT_TRUE(offers(after_league, "mail:2753,162E,2402,2A81"));
  EXPECT_EQ(after_league["results"][0]["playable"], true);
  EXPECT_EQ(letters_for(kEmptyHex, 0x351, {"--progress", "seen"})["outcome"], "impossible");
  EXPECT_TRUE(offers(
      letters_for(kEmptyHex, 0x351, {"--want", "pid=0x162E2753", "--want", "tid=0x2402", "--want", "sid=0x2A81"}),
      "mail:2753,162E,2402,2A81"));
  EXPECT_TRUE(offers(letters_for(kEmptyHex, 0xF3CF, {"--progress", "start"}), "mail:FFFF,-,0C30,0C31"));
}

TEST(Published, EachStageReachesSoManySpeciesFromAnEmptySlot) {
  for (const auto& [stage, expected] :
       {std::pair(Stage::start, 1919), {Stage::seen, 2421}, {Stage::league, 7761}, {Stage::dex, 14857}}) {
    std::vector<uint16_t> words = vocabulary(Game::frlg, stage).values;
    words.push_back(0);
    std::vector<uint8_t> is_key(0x10000);
    for (const uint16_t one : words) {
      for (const uint16_t other : words) is_key[one ^ other] = 1;
    }
    int count = 0;
    for (uint32_t low = 1; low < 0x10000; ++low) {
      const uint32_t high = -low % 0x4000;
      count += is_key[low] & (is_key[high] | is_key[high + 0x4000] | is_key[high + 0x8000] | is_key[high + 0xC000]);
    }
    EXPECT_EQ(count, expected);
  }
}

TEST(Published, AKeyLeavesAnEmptySlotValidIfItsHalvesAddUp) {
  for (const auto& [key, verdict] :
       {std::pair("0002003E", "ok"), {"510300BD", "bad_egg"}, {"5103AFBC", "ok"}, {"00020020", "bad_egg"}})
    EXPECT_EQ(last_step(kEmptyHex, {std::string("bytes:4=") + key})["verdict"], verdict) << key;
}

TEST(Published, AJapaneseLetterLandsInTheData) {
  EXPECT_EQ(last_step(kNidoHex, {"mail:-,-,0212,-,FFFF"})["fields"]["species"], 0xFF5C);
  const Json hunted = letters_for(kNidoHex, 0xFF5C, {});
  EXPECT_TRUE(offers(hunted, "mail:-,-,0212,-,FFFF"));
  EXPECT_EQ(hunted["results"][0]["playable"], false);
  EXPECT_FALSE(hunted["results"][0]["phrases"][0].contains("word"));
  EXPECT_TRUE(contains(hunted["results"][0]["doubts"].dump(), "only the English words"));
}

TEST(Published, MimienNeedsOneWordAndTheRightSpeed) {
  const Json recipe = letters_for(kMimienHex, 0x351, {"--vary", "evs"})["results"][0];
  EXPECT_EQ(recipe["steps"], Json::array({"mail:-,2000"}));
  EXPECT_EQ(recipe["phrases"][0]["word"], "WANDERING");
  EXPECT_EQ(recipe["changes"], Json::parse(R"([{"key":"evs.hp","from":0,"to":81},{"key":"evs.atk","from":0,"to":3}])"));
  EXPECT_EQ(recipe["playable"], true);
  for (const int speed : {0, 31, 32, 63, 64, 95, 96, 128, 159, 160, 192, 223, 224}) {
    const Json last = last_step(
        kMimienHex, {"write:evs.hp=81", "write:evs.atk=3", "write:evs.spe=" + std::to_string(speed), "mail:-,2000"});
    EXPECT_EQ(last["read"]["species"], speed / 32 % 2 == 0 ? 0x351 : 412) << speed;
  }
}

TEST(Published, PlayUndoesUsedPpAndRubyHasNoGlitzerPopping) {
  const Json pp =
      on_slaking({"hunt", "--fault", "double", "--want", "friendship=3", "--vary", "pp"}).json()["results"][0];
  EXPECT_EQ(pp["playable"], false);
  EXPECT_TRUE(contains(pp["obstacles"].dump(), "refills PP"));
  const Json ruby =
      on_slaking({"hunt", "--fault", "double", "--game", "rs", "--want", "species=38"}).json()["results"][0];
  EXPECT_EQ(ruby["playable"], false);
}

TEST(Published, HockIsTrainedBetweenTwoLetters) {
  const std::string hock = "mail:-,1E00,0200,2000";
  EXPECT_EQ(last_step(kEmptyHex, {hock})["read"]["species"], 0x200);
  EXPECT_EQ(last_step(kEmptyHex, {hock, "withdraw", "write:evs.hp=81", "write:evs.atk=3",
                                  "mail:-,2000,-,1E00"})["read"]["species"],
            0x351);
  EXPECT_EQ(last_step(kEmptyHex, {hock, "group-move"})["stored"], kEmptyHex);
  const Json recipe =
      letters_for(kEmptyHex, 0x351,
                  {"--progress", "start", "--depth", "2", "--vary", "evs.hp,evs.atk", "--limit", "1"})["results"]
          .at(0);
  EXPECT_EQ(recipe["obstacles"], Json::array());
  EXPECT_EQ(last_step(kEmptyHex, recipe["steps"])["read"]["species"], 0x351);
}

TEST(Published, NinaLosesHerGlitchMovesAtTheDayCare) {
  const Json steps =
      on_record(kNinaHex, {"simulate", "mail:-,2A6B,-,2A85", "day-care:2", "mail:-,2A81,-,2A6F", "write:evs.hp=81",
                           "write:evs.atk=3", "deposit", "mail:-,2A85,-,2A6B"})["steps"];
  EXPECT_EQ(steps[0]["display"], R"(Wigglytuff "NINA", level 0)");
  EXPECT_EQ(steps[1]["derived"]["level"], 1);
  EXPECT_EQ(steps[2]["display"], R"(Parasect "NINA", level 58)");
  EXPECT_EQ(steps[6]["read"]["species"], 0x351);
}

TEST(Published, ARecordIsTunedUntilItsStoredBytesAreAJump) {
  const Json recipe = on_record(kGen4PlainHex, {"hunt", "--want", "bytes:0x86=1600", "--vary", "evs"})["results"].at(0);
  const AnyStored before = stored_of(recipe["before"].get<std::string>());
  EXPECT_EQ(load16(before.bytes(), 0x86), 0x0016);
  EXPECT_TRUE(checksum_ok(decrypt(before)));
}

class Popping : public testing::Test {
 protected:
  std::string save_with(const std::map<int, std::string>& box_two) const {
    Json document = {{"schema", 1}, {"generation", 3}};
    for (const auto& [slot, hex] : box_two)
      document["records"].push_back(
          {{"where", "box:2:" + std::to_string(slot)}, {"fields", on_record(hex, {"decode"})["records"][0]["fields"]}});
    run({"new", "emerald", "--force", "-o", scratch.path("blank.sav")});
    run({"encode", "--into", scratch.path("blank.sav"), "--force", "-o", scratch.path("pc.sav")}, document.dump());
    return scratch.path("pc.sav");
  }

  Json hits(const std::map<int, std::string>& box_two) const {
    return run({"sweep", save_with(box_two), "--want", "species=0x611", "--json"}).json().at("hits");
  }

  const Scratch scratch;
};

TEST_F(Popping, DotsNeedsItsSlotOrAPlusle) {
  for (int slot = 8; slot <= 27; ++slot)
    EXPECT_EQ(hits({{slot, kDotsHex}}), slot == 24 ? Json::array({52}) : Json::array()) << slot;
  std::map<int, std::string> layout;
  for (int slot = 15; slot <= 23; slot += 2) layout[slot] = kDotsHex;
  EXPECT_EQ(hits(layout), Json::array());
  for (int slot = 14; slot <= 22; slot += 2) layout[slot] = kPlusesHex;
  EXPECT_EQ(hits(layout), Json::array({16, 36, 56, 76, 96, 116}));
}

TEST_F(Popping, TheBestLayoutBeatsThePublishedOne) {
  const std::string save = save_with({{1, kPlusesHex}});
  const Json best = run({"sweep", save, "--arrange", scratch.write("dots.hex", kDotsHex), "--arrange", "box:2:1",
                         "--want", "species=0x611", "--json"})
                        .json();
  EXPECT_EQ(best["is_best"], true);
  std::map<int, std::string> layout;
  for (const auto& [where, hex] : best["layout"].items()) layout[std::stoi(where.substr(6))] = hex;
  EXPECT_EQ(hits(layout), Json::array({16, 28, 36, 56, 76, 96, 108, 116}));  // As Emerald's own getter has it.
}

TEST_F(Popping, ShowsAGridAndKeepsNamesAsText) {
  const std::string save = save_with({{24, kDotsHex}}), odd = scratch.write("<b>.sav", read_file(save));
  const Outcome outcome = run({"sweep", odd, "--want", "species=0x611", "--html", scratch.path("sweep.html")});
  EXPECT_TRUE(contains(outcome.out, "the goal is met in 1 of 32 shifts (3%): 52"));
  const std::string page = read_text_file(scratch.path("sweep.html"));
  EXPECT_TRUE(contains(page, "&lt;b&gt;.sav"));
  EXPECT_TRUE(contains(page, R"(class="goal" title="box:2:24: an Egg of glitch species 1553")"));
  EXPECT_EQ(run({"sweep", save, "--want", "species=1"}).exit, 1);
  EXPECT_TRUE(refused_for(run({"sweep", save, "--game", "frlg"}), "Emerald's memory"));
  EXPECT_TRUE(refused_for(run({"sweep", "-"}, kDotsHex), "--arrange"));
}

TEST(Glitched, WhereBothFormsAddUpTheExtensionDecides) {
  const Scratch scratch;
  const Bytes hock = bytes_of(last_step(kEmptyHex, {"mail:-,1E00,0200,2000"})["stored"].get<std::string>());
  for (const auto& [name, species] : {std::pair("hock.ek3", 512), {"hock.pk3", 0}, {"hock.bin", 512}})
    EXPECT_EQ(run({"decode", "--json", scratch.write(name, hock)}).json()["records"][0]["fields"]["species"], species)
        << name;
  for (std::vector<std::string> words :
       std::vector<std::vector<std::string>>{{"decode"},
                                             {"check"},
                                             {"explain"},
                                             {"repair"},
                                             {"flips"},
                                             {"simulate", "heal", "--glitch-pp", "0"},
                                             {"hunt", "--want", "ball=1"},
                                             {"extract", "-o", scratch.path("out")},
                                             {"sweep", "--want", "ball=1", "--arrange"}}) {
    words.insert(words[0] == "sweep" ? words.end() : words.begin() + 1, scratch.path("hock.ek3"));
    const Outcome outcome = run(words);
    EXPECT_TRUE(contains(outcome.out + outcome.err, "both as stored and as plain")) << words[0];
  }
}

TEST(Glitched, APayloadIsNamedByItsOpenFlags) {
  for (Bytes record :
       {to_bytes(ordinary(IV, Box).bytes()), to_bytes(decrypt(ordinary(IV, Box)).bytes()), Bytes(136, 0x16)}) {
    record[4] = 3;
    const Json findings = on_record(to_hex(record), {"explain", "--gen", "4"})["findings"];
    EXPECT_EQ(findings.at(0)["cause"], "open-flags");
  }
}

TEST(Glitched, AnInvisibleBadEggIsNamedAndSurvivesAnEdit) {
  const Scratch scratch;
  const Json invisible = last_step(kEmptyHex, {"flip:checksum:3", "read:species"});
  Json document = {
      {"schema", 1}, {"generation", 3}, {"records", {{{"where", "box:1:2"}, {"fields", invisible["fields"]}}}}};
  run({"new", "emerald", "-o", scratch.path("blank.sav")});
  run({"encode", "--into", scratch.path("blank.sav"), "-o", scratch.path("one.sav")}, document.dump());
  for (const char* command : {"check", "explain"})
    EXPECT_TRUE(contains(run({command, scratch.path("one.sav")}).out, "invisible")) << command;
  document = run({"decode", "--json", scratch.path("one.sav")}).json();
  document["trainer"]["money"] = 5;
  ASSERT_EQ(run({"encode", "--into", scratch.path("one.sav"), "-o", scratch.path("two.sav")}, document.dump()).exit, 0);
  EXPECT_EQ(run({"decode", "--json", scratch.path("two.sav")}).json()["records"][0]["stored"], invisible["stored"]);
}

}  // namespace
}  // namespace badegg
