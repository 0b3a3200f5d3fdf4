// decode, encode --into and check, on saves of our own making.

#include <sys/stat.h>

#include "codec/save/save.h"
#include "corpus/generators/saves.h"
#include "properties/tools/played_save.h"
#include "tests/support.h"
#include "tools/containers/containers.h"
#include "tools/containers/samples.h"
#include "tools/os/files.h"

namespace badegg {
namespace {

Bytes populated(std::string_view key) {
  Choices choices = Choices::seeded(1);
  return ordinary_save(choices, key);
}

Bytes with_the_loaded_copy_damaged(Bytes image) {
  Choices choices = Choices::seeded(1);
  damage_copy(choices, image, true, Damage::flipped);
  return image;
}

Json decoded(ByteView file) { return run({"decode", "--json", "-"}, as_text(file)).json(); }

Outcome edit(ByteView file, const std::string& document) {
  const Scratch scratch;
  return run({"encode", "--into", scratch.write("save", file), "-o", "-"}, document);
}

Bytes edited(ByteView file, const std::string& document) {
  const Outcome outcome = edit(file, document);
  EXPECT_EQ(outcome.exit, 0) << outcome.err;
  return to_bytes(as_bytes(outcome.out));
}

std::string slaking_at(const char* where) {
  Json document = run({"decode", "--json", "-"}, kSlakingHex).json();
  document["records"][0]["where"] = where;
  return document.dump();
}

TEST(Saves, NewMakesOneOfEachGame) {
  for (const std::string_view key : save_layout_keys()) {
    const Json document = decoded(as_bytes(run({"new", std::string(key), "-o", "-"}).out));
    EXPECT_EQ(document["game"], key.substr(0, key.find('_')));
    EXPECT_TRUE(document["warnings"].empty() && document["records"].empty()) << key;
  }
}

TEST(Saves, ABoxRecordThatJoinsThePartyGetsItsStatsAndLeavesNoGap) {
  const Json record = decoded(edited(make_save("emerald"), slaking_at("party:4")))["records"][0];
  EXPECT_EQ(record["where"], "party:1");
  EXPECT_EQ(record["stored"], kSlakingHex + "0000000064ffba01ba01cc01ec002b01cb00a600");
}

TEST(Saves, AnEditChangesOnlyWhatItNames) {
  const Bytes save = edited(make_save("frlg"), slaking_at("box:3:12"));
  Json expected = decoded(save)["records"][0]["fields"];
  expected["ivs"]["atk"] = 7;
  const Bytes after = edited(save, R"({"records": [{"where": "box:3:12", "fields": {"ivs": {"atk": 7}}}]})");
  EXPECT_EQ(decoded(after)["records"][0]["fields"], expected);
  EXPECT_TRUE(decoded(edited(after, R"({"records": [{"where": "box:3:12", "fields": null}]})"))["records"].empty());
}

TEST(Saves, SaysWhichCopyWasLoadedAndGivesTheOtherOnRequest) {
  for (const char* key : {"emerald", "platinum", "hgss"}) {
    const Bytes save = populated(key);
    const Json other = run({"decode", "--json", "--copy", "other", "-"}, as_text(save)).json();
    const Json fallback = decoded(with_the_loaded_copy_damaged(save));
    EXPECT_NE(other["trainer"], decoded(save)["trainer"]) << key;
    EXPECT_EQ(other["loaded"]["by_the_game"], false) << key;
    EXPECT_EQ(fallback["trainer"], other["trainer"]) << key;
    EXPECT_FALSE(fallback["warnings"].empty()) << key;
  }
}

TEST(Saves, Generation2KeepsTiedValuesInStep) {
  const Json after =
      decoded(edited(make_save("crystal"), R"({"trainer": {"gender": 1}, "pokedex": {"owned": [201]}})"));
  EXPECT_EQ(after["trainer"]["palette"], 1);
  EXPECT_EQ(after["unown"]["letters"][0], 1);
  EXPECT_EQ(after["unown"]["first_seen"], 1);
}

TEST(Saves, RefusesEditsThatWouldLoseSomething) {
  const Bytes with_mail = edited(make_save("gs"), R"({"records": [{"where": "party:1", "fields": {"species": 1}},
      {"where": "party:2", "fields": {"species": 4, "held_item": 158}}]})");
  EXPECT_TRUE(refused_for(edit(with_mail, R"({"records": [{"where": "party:1", "fields": null}]})"), "mail"));
  Json moved = decoded(with_mail);
  std::swap(moved["records"][0]["where"], moved["records"][1]["where"]);
  EXPECT_TRUE(refused_for(edit(with_mail, moved.dump()), "mail"));
  EXPECT_TRUE(refused_for(edit(make_save("dp"), slaking_at("box:1:1")), "generation"));
  EXPECT_TRUE(refused_for(edit(make_save("rs"), slaking_at("box:15:1")), "box:15:1"));
  EXPECT_TRUE(refused_for(edit(make_save("rs"), R"({"trainer": {"money": 1000000}})"), "trainer.money"));
  Bytes two_streams = newly_wrapped(Wrapper::gzip, make_save("rs"));
  append(two_streams, newly_wrapped(Wrapper::gzip, Bytes(16)));
  EXPECT_TRUE(refused_for(edit(two_streams, R"({"trainer": {"money": 1}})"), "could not be kept"));
}

TEST(Saves, APartialEditKeepsDamageAndThePartyPart) {
  const Bytes egg =
      edited(make_save("rs"), R"({"records": [{"where": "party:1", "fields": {"species": 1, "forced_checksum": 7,
      "party": {"hp": 1, "mail_index": 0, "status": {"poison": true}}}}]})");
  EXPECT_TRUE(edited(egg, R"({"records": [{"where": "party:1", "fields": {}}]})") == egg);
  const Json after =
      decoded(edited(egg, R"({"records": [{"where": "party:1", "fields": {"pid": 5, "species": 4}}]})"))["records"][0];
  EXPECT_EQ(after["fields"]["forced_checksum"], 10);
  EXPECT_EQ(after["fields"]["party"], decoded(egg)["records"][0]["fields"]["party"]);
}

TEST(Saves, ANewRecordNeedsASpeciesAndGetsTerminatedNames) {
  const std::string no_species = R"({"records": [{"where": "box:2:1", "fields": {"friendship": 1}}]})";
  EXPECT_TRUE(refused_for(edit(make_save("crystal"), no_species), "the slot is empty"));
  const Bytes save = edited(make_save("crystal"), R"({"records": [{"where": "box:2:1", "fields": {"species": 1}}]})");
  EXPECT_EQ(decoded(save)["records"][0]["fields"]["ot_name_bytes"], "5000000000000000000000");
}

TEST(Saves, OneBehindAnUnknownHeaderIsNoDump) {
  for (const char* key : {"emerald", "platinum"}) {
    Bytes file(512);
    append(file, populated(key));
    EXPECT_EQ(decoded(file)["records"], decoded(populated(key))["records"]) << key;
    EXPECT_TRUE(contains(run({"check", "-"}, as_text(file)).out, "a whole save at offset 0x000200"));
  }
}

TEST(Saves, RepairPutsAFlippedFooterBack) {
  for (const auto& [key, at] : {std::pair("emerald", 0x9FF8), {"hgss", 0xF620}, {"dp", 0xC0F4}}) {
    const Scratch scratch;
    Bytes file = played_save(key, 1).newer;
    file[at] ^= 4;
    ASSERT_EQ(run({"repair", "-", "-o", scratch.path("mended")}, as_text(file)).exit, 0) << key;
    EXPECT_TRUE(read_file(scratch.path("mended")) == played_save(key, 1).newer) << key;
  }
}

TEST(Saves, AnEditLosesAPokemonOrThePartyOnlyByForce) {
  const Scratch scratch;
  const std::string save = scratch.write("save", played_save("emerald", 3).newer), output = scratch.path("out");
  const std::string slaking = run({"decode", "--json", "-"}, kSlakingHex).out;
  const std::string no_party = R"({"records": [{"where": "party:1", "fields": null}]})";
  EXPECT_TRUE(refused_for(run({"encode", "--into", save, "--at", "party:1", "-o", output}, slaking), "--force"));
  EXPECT_TRUE(refused_for(run({"encode", "--into", save, "-o", output}, no_party), "--force"));
  EXPECT_FALSE(std::filesystem::exists(output));
  EXPECT_EQ(run({"encode", "--into", save, "--at", "box:1:1", "-o", output}, slaking).exit, 0);
  EXPECT_EQ(run({"encode", "--into", save, "--at", "party:1", "-o", output, "--force"}, slaking).exit, 0);
}

TEST(Saves, OneThatIsCutToTheSizeOfARecordIsDamaged) {
  const Scratch scratch;
  const std::string cut = scratch.write("game.sav", ByteView(played_save("emerald", 1).newer).first(80));
  EXPECT_EQ(run({"check", cut}).exit, 1);
}

TEST(Saves, AnInterruptedWriteLeavesEveryFileAsItWas) {
  const Scratch scratch;
  const std::string save = scratch.write("save", make_save("hgss")), output = scratch.write("output", "years of play");
  const std::string document = scratch.write("edit.json", R"({"trainer": {"money": 1}})");
  const Outcome outcome = run_program(
      {"prlimit", "--fsize=100000", command_path(), "encode", document, "--into", save, "-o", output, "--force"});
  EXPECT_TRUE(refused_for(outcome, "cannot write"));
  EXPECT_EQ(read_text_file(output), "years of play");
  EXPECT_TRUE(read_file(save) == make_save("hgss"));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 3);
}

TEST(Check, ReportsDamageAndCountsTheRest) {
  const Scratch scratch;
  scratch.write("sound.sav", make_save("crystal"));
  scratch.write("notes.txt", "Remember the milk.");
  scratch.write("deep/worn.sav", with_the_loaded_copy_damaged(make_save("dp")));
  scratch.write("deep/egg.sav",
                edited(make_save("emerald"),
                       R"({"records": [{"where": "box:2:3", "fields": {"species": 1, "forced_checksum": 0}}]})"));
  std::filesystem::create_directory_symlink("..", scratch.path("deep/loop"));
  mkfifo(scratch.path("pipe").c_str(), 0600);
  const Outcome outcome = run({"check", scratch.path()});
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_TRUE(contains(outcome.out, "box:2:3  Bad Egg"));
  EXPECT_TRUE(contains(outcome.out, "fails its CRC"));
  EXPECT_TRUE(contains(outcome.out, "Checked 3 files with 1 record: 2 damaged, 1 Bad Egg; 2 of other kinds skipped."));
  EXPECT_EQ(run({"check", scratch.path("sound.sav")}).exit, 0);
  std::filesystem::create_symlink("nowhere", scratch.path("dangling.sav"));
  EXPECT_TRUE(refused_for(run({"check", scratch.path()}), "dangling.sav"));
}

TEST(Check, GoesOnAfterAFileThatItCannotRead) {
  const Scratch scratch;
  const Outcome outcome =
      run({"check", "--json", scratch.path("missing"), scratch.write("sound.sav", make_save("rs"))});
  EXPECT_TRUE(refused_for(outcome, "cannot read"));
  EXPECT_EQ(outcome.json_lines().at(1)["status"], "ok");
}

}  // namespace
}  // namespace badegg
