#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "tests/support.h"
#include "tools/builder/description.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

const std::string kSlaking = project_root() / "tests/data/build_slaking.json";

/// A Mew that knows Pound, with `more` keys.
Built mew_with(const std::string& more, Size size = Box) {
  Json description = {{"species", "Mew"}, {"moves", {"Pound"}}};
  description.merge_patch(Json::parse("{" + more + "}"));
  return build_record(description, size);
}

AnyPlain plain_with(const std::string& more, Size size = Box) {
  const Built built = mew_with(more, size);
  if (!built.record) throw std::runtime_error(built.problems[0].text);
  return decrypt(*built.record);
}

std::string hex_at(const AnyPlain& record, size_t at, size_t size) {
  return to_spaced_hex(record.bytes().subspan(at, size));
}

TEST(Build, KnowsTheNamesOfEncounterTypes) {
  const Outcome built = run({"build"}, R"({"generation": 4, "species": "Bidoof", "encounter_type": "tall grass"})");
  const Json record = run({"decode", "--json", "-"}, built.out).json()["records"][0];
  EXPECT_EQ(record["fields"]["encounter_type"], 2);
  EXPECT_EQ(record["derived"]["encounter_type_name"], "Tall grass");
}

TEST(Build, PrintsTheSlakingAndNothingElse) {
  const Outcome outcome = run({"build", kSlaking});
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_EQ(outcome.out, to_spaced_hex(bytes_of(kSlakingHex)) + "\n");
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(run({"build", "--party", kSlaking}).out.substr(3 * 80),
            "00 00 00 00 64 FF BA 01 BA 01 CC 01 EC 00 2B 01 CB 00 A6 00\n");
}

TEST(Build, WritesAPlainFile) {
  const Scratch scratch;
  const std::string file = scratch.path("slaking.pk3");
  EXPECT_EQ(run({"build", kSlaking, "--form", "plain", "-o", file}).out, "");
  EXPECT_TRUE(contains(to_spaced_hex(read_file(file)), "71 D8 00 00 6E 01 BA 00 D0 12 13 00 FF 46 00 00 26 00 59"));
  EXPECT_TRUE(refused_for(run({"build", kSlaking, "-o", file}), "--force"));
}

TEST(Build, NamesEveryBadKeyAndPrintsNoHex) {
  const std::string two = R"({"species": "Mew"} {"species": "Slakin", "ivs": {"atk": 32}, "levle": 5})";
  const Outcome outcome = run({"build"}, two);
  EXPECT_EQ(outcome.out, "");
  EXPECT_TRUE(refused_for(outcome, "description 2: ivs.atk must be a whole number 0-31, not 32"));
  EXPECT_TRUE(refused_for(outcome, R"(no "Slakin" (did you mean "Slaking"?))"));
  EXPECT_TRUE(refused_for(outcome, R"(levle is an unknown key (did you mean "level"?))"));
  EXPECT_EQ(run({"build", "--json"}, two).json()["problems"].size(), 3);
  EXPECT_TRUE(refused_for(run({"build"}, "[]"), "no description"));
  EXPECT_TRUE(refused_for(run({"build"}, R"({"level": 5, "level": 6})"), "given twice"));
}

TEST(Build, WarnsOnStandardError) {
  const Outcome outcome = run({"build"}, R"({"species": 1, "moves": [1], "evs": {"hp": 255, "atk": 255, "def": 1}})");
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_EQ(outcome.out.size(), 3 * 80);
  EXPECT_EQ(outcome.err, "badegg: warning: evs add up to 511, and play stops at 510\n");
}

TEST(Build, RefusesWithTheReason) {
  const std::pair<const char*, const char*> cases[] = {
      {R"("generation": 2)", "generation must be a whole number 3-5"},
      {R"("level": 0)", "level must be a whole number 1-100"},
      {R"("level": 50.5)", "level must be a whole number 1-100"},
      {R"("level": [5])", "level must be a single value"},
      {R"("friendship": true)", "friendship must be a whole number 0-255"},
      {R"("pid": "751F1BCB")", "hex begins with 0x"},
      {R"("pid": "0x100000000")", "pid must be a whole number 0-4294967295"},
      {R"("ot_id": "0x10000", "tid": 5)", "tid is 5, but ot_id says 0"},
      {R"("species": 289, "national_dex": 289)", "species is 289, but national_dex says 366"},
      {R"("species": 252)", R"(for Treecko, write "national_dex": 252)"},
      {R"("species": "Nidoran")", R"("Nidoran♀" or "Nidoran♂")"},
      {R"("species": "Turtwig")", R"(this generation has no "Turtwig")"},
      {R"("moves": [1, 2, 3, 4, 5])", "moves has room for 4 values"},
      {R"("moves": "Pound")", "moves must be a list"},
      {R"("moves": [1, 400])", "moves.1 400 is outside the tables, so pp.1 must be given"},
      {R"("ivs": [1, 2, 3, 4, 5, 6])", "ivs must name its values"},
      {R"("evs": {"speed": 4})", "(it takes evs.atk, evs.def, evs.hp, evs.spa, evs.spd, evs.spe)"},
      {R"("item": 1)", R"(did you mean "held_item")"},
      {R"("ot_gender": "girl")", "(it takes male, female)"},
      {R"("nickname": "ELEVENCHARS")", "nickname: longer than the 10 characters"},
      {R"("nickname": "A#")", R"(has no "#")"},
      {R"("language": 1, "nickname": "あいうえおか")", "nickname: longer than the 5 characters"},
      {R"("language": 1)", "nickname must be given"},
      {R"("nickname_bytes": "BB BC")", "nickname_bytes must be 10 bytes"},
      {R"("nickname_bytes": "BB FF", "nickname": "B")", R"(nickname_bytes spell "A")"},
      {R"("species": "Tauros", "gender": "female")", "Tauros is always male"},
      {R"("species": "Eevee", "gender": "genderless")", "Eevee is always male or female"},
      {R"("pid": "0x751F1BCB", "nature": "Timid")", "nature is Timid, but pid 0x751F1BCB makes it Adamant"},
      {R"("ability": "Truant")", "Mew can only have Synchronize"},
      {R"("ribbons": "0x80000000", "fateful": false)", "fateful is 0, but ribbons says 1"},
      {R"("generation": 4, "met_location": "Victory Road")", "is both 54 and 221"},
      {R"("generation": 4, "met_date": "22/03/2009")", "met_date must be a date"},
      {R"("generation": 4, "met_date": "1999-12-31")", "met_date must be a date"},
      {R"("generation": 4, "met_date": "2256-01-01")", "met_date must be a date"},
      {R"("generation": 4, "egg_date": "2009-02-29")", "egg_date must be a date"},
      {R"("species": "Eevee", "ability": "Truant", "generation": 3)", "Eevee can only have Run Away"},
      {R"("species": "Pidgeot", "nickname": 5)", "nickname must be text"},
      {R"("species": "Geodude", "ability": "Truant")", "can only have Rock Head or Sturdy"},
      {R"("species": 999, "experience": 0, "ability": "Truant")", "ability cannot be chosen"},
      {R"("species": 999, "experience": 0, "gender": "male")", "gender cannot be chosen"},
      {R"("species": null, "national_dex": 387)", "national_dex must be a whole number 1-386"},
      {R"("pid": 0, "shiny": false)", "shiny is false, but pid 0x00000000 makes it true"},
      {R"("shiny": 2)", "shiny must be true or false"},
      {R"("ivs": 5)", "ivs must hold values such as"},
      {R"("markings": 256)", "markings must be a whole number 0-255"},
      {R"("generation": 4, "flags": 65536)", "flags must be a whole number 0-65535"},
  };
  for (const auto& [more, reason] : cases) {
    const Built built = mew_with(more);
    ASSERT_EQ(built.problems.size(), 1) << more;
    EXPECT_TRUE(contains(built.problems[0].text, reason));
  }
}

TEST(Build, BuildsWhatPlayCannotWithAWarning) {
  const std::pair<const char*, const char*> cases[] = {
      {R"("ability_slot": 1)", "ability_slot is 1, but Mew has no second ability"},
      {R"("generation": 4, "ability_slot": 1)", "ability_slot is 1, but Mew has no second ability"},
      {R"("generation": 4, "ability": "Truant")", "which Mew cannot have"},
      {R"("generation": 4, "ball": "Moon Ball")", "only if origin_game is HeartGold"},
      {R"("species": 5000, "experience": 0)", "species is 5000"},
      {R"("moves": [1, 400], "pp": [null, 7])", "moves.1 is 400"},
      {R"("held_item": 999)", "held_item is 999"},
      {R"("level": 50, "experience": 135)", "makes it 5"},
      {R"("met_level": 6)", "above the level of 5"},
      {R"("flags": {"bad_egg": true})", "makes a Bad Egg"},
      {R"("party": {"hp": 1})", "party is left out"},
  };
  for (const auto& [more, warning] : cases) {
    const Built built = mew_with(more);
    ASSERT_EQ(built.warnings.size(), 1) << more;
    EXPECT_TRUE(built.record && contains(built.warnings[0], warning)) << built.warnings[0];
  }
}

TEST(Build, TakesNamesAsPeopleTypeThem) {
  EXPECT_EQ(plain_with(R"("species": "sLAKING")").get("species"), 366);
  EXPECT_EQ(plain_with(R"("species": null, "national_dex": 289)").get("species"), 366);
  EXPECT_EQ(plain_with(R"("species": "farfetch'd")").get("species"), 83);
  EXPECT_EQ(plain_with(R"("ball": "POKE BALL")").get("ball"), 4);
  EXPECT_EQ(plain_with(R"("moves": ["Solar Beam"])").get("moves.0"), 76);
  EXPECT_TRUE(contains(mew_with(R"("species": 289)").species_note, R"(for Slaking, write "national_dex": 289)"));
}

TEST(Build, PutsBitsWhereTheFormatHasThem) {
  EXPECT_EQ(hex_at(plain_with(R"("ribbons": ["Cool Ribbon Super", "tough", "World"])"), 0x4C, 4), "02 10 00 04");
  EXPECT_EQ(hex_at(plain_with(R"("ribbons": "0x88008001")"), 0x4C, 4), "01 80 00 88");
  EXPECT_EQ(hex_at(plain_with(R"("markings": ["square", "heart"])"), 0x1B, 1), "0A");
  EXPECT_EQ(hex_at(plain_with(R"("pokerus": {"strain": 3, "days": 2})"), 0x44, 1), "32");
  EXPECT_EQ(hex_at(plain_with(R"("nickname": "A")"), 0x08, 10), "BB FF 00 00 00 00 00 00 00 00");
  EXPECT_EQ(hex_at(plain_with(R"("is_egg": true, "ot_name": "GABRIEL")"), 0x08, 19),
            "60 6F 8B FF 00 00 00 00 00 00 01 06 C1 BB BC CC C3 BF C6");
  const AnyPlain hurt = plain_with(R"("party": {"status": ["burn"], "mail_index": 2, "hp": 3})", Party);
  EXPECT_EQ(hex_at(hurt, 0x50, 8), "10 00 00 00 05 02 03 00");
}

TEST(Build, KeepsPlacesAndBallsTwiceAsGenerationIVDoes) {
  const AnyPlain johto = plain_with(R"("generation": 4, "origin_game": "HeartGold", "met_location": "Dark Cave",
                                    "ball": "Moon Ball", "met_date": "2010-03-14")");
  EXPECT_EQ(hex_at(johto, 0x46, 2), "DC 00");
  EXPECT_EQ(hex_at(johto, 0x7B, 12), "0A 03 0E 00 00 BA 0B 00 04 00 00 17");
  const AnyPlain pearl = plain_with(R"("generation": 4, "origin_game": "Pearl", "met_location": "Spear Pillar")");
  EXPECT_EQ(pearl.get("met_location"), 51);
  EXPECT_EQ(pearl.get("met_location_extended"), 0);
  for (const auto& [place, is_new] : {std::pair(111, false),
                                      {112, true},
                                      {1999, true},
                                      {2000, false},
                                      {2010, false},
                                      {2011, true},
                                      {2999, true},
                                      {3000, false},
                                      {3076, false},
                                      {3077, true}}) {
    const AnyPlain egg = plain_with(R"("generation": 4, "origin_game": 10, "egg_location": )" + std::to_string(place));
    EXPECT_EQ(egg.get("egg_location"), is_new ? 3002 : place);
    EXPECT_EQ(egg.get("egg_location_extended"), is_new ? place : 0);
  }
  for (const auto& [game, ball, stored] : {std::tuple(10, 16, "10 00 00 00"),
                                           {8, 16, "10 00 00 10"},
                                           {10, 17, "04 00 00 11"},
                                           {10, 24, "04 00 00 18"},
                                           {10, 25, "19 00 00 00"}}) {
    const std::string keys = R"("generation": 4, "origin_game": )" + std::to_string(game) + R"(, "ball": )";
    EXPECT_EQ(hex_at(plain_with(keys + std::to_string(ball)), 0x83, 4), stored);
  }
  EXPECT_EQ(hex_at(plain_with(R"("generation": 4, "egg_date": "2000-01-01", "met_date": "2255-12-31")"), 0x78, 6),
            "00 01 01 FF 0C 1F");
}

TEST(Build, FillsInWhatGenerationIVStores) {
  const AnyPlain eevee = plain_with(R"("generation": 4, "species": "Eevee", "gender": "female", "ability_slot": 1)");
  EXPECT_EQ(eevee.get("ability"), 91);  // Adaptability.
  EXPECT_EQ(eevee.get("pid") % 2, 1);
  EXPECT_EQ(eevee.get("stored_gender"), 1);
  EXPECT_EQ(eevee.get_text("nickname"), "EEVEE");
  EXPECT_EQ(eevee.get("is_nicknamed"), 0);
  const AnyPlain rotom = plain_with(R"("generation": 4, "species": "Rotom", "form": "wash", "nickname": "Suds")");
  EXPECT_EQ(rotom.get("form"), 2);
  EXPECT_EQ(rotom.get("is_nicknamed"), 1);
  EXPECT_TRUE(mew_with(R"("generation": 4, "species": "Giratina", "form": 1, "ability": "Pressure")").warnings.empty());
}

TEST(Build, EitherSlotNamesAnAbility) {
  for (const std::string generation : {"3", "4", "5"}) {
    for (const auto& [slot, ability] : {std::pair("0", 50U), {"1", 62U}}) {  // Run Away and Guts.
      const AnyPlain rattata =
          plain_with(R"("species": "Rattata", "generation": )" + generation + R"(, "ability_slot": )" + slot);
      EXPECT_EQ(ability_of(rattata), ability) << generation;
    }
  }
}

TEST(Build, MatchesThePidToTheSlotWhereBothAbilitiesAreTheSame) {
  for (const uint32_t slot : {0U, 1U}) {
    const AnyPlain flygon =
        plain_with(R"("species": "Flygon", "ability": "Levitate", "ability_slot": )" + std::to_string(slot));
    EXPECT_EQ(flygon.get("ability_slot"), slot);
    EXPECT_EQ(flygon.get("pid") % 2, slot);
  }
}

TEST(Build, FindsThePidThatItAlwaysHas) {
  // The first two draws from seed 0 are 0000 and E97E, as in the keystream of key 0.
  EXPECT_EQ(plain_with("").get("pid"), 0xE97E0000);
}

TEST_F(RealFiles, AreRebuiltFromTheirDecodedFields) {
  size_t rebuilt = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path_of(""))) {
    if (entry.path().extension() != ".pk3" && entry.path().extension() != ".pk4") continue;
    const Json document = run({"decode", "--json", entry.path()}).json();
    const Json& record = document["records"][0];
    Json description = record["fields"];
    description["generation"] = document["generation"];
    const Built built = build_record(description, description.contains("party") ? Party : Box);
    ASSERT_TRUE(built.record) << entry.path() << built.problems[0].text;
    EXPECT_EQ(to_hex(built.record->bytes()), record["stored"].get<std::string>()) << entry.path();
    ++rebuilt;
  }
  EXPECT_GT(rebuilt, 0);
}

}  // namespace
}  // namespace badegg
