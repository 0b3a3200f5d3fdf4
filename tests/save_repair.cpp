// repair and extract on whole saves. Each test wrecks a save that the oracle played, and expects what can be read to
// come back.

#include <set>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"
#include "corpus/generators/records.h"
#include "properties/oracle/save.h"
#include "properties/tools/played_save.h"
#include "tests/support.h"
#include "tools/formats/input.h"
#include "tools/os/files.h"
#include "tools/os/walk.h"
#include "tools/rescue/extract.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

Save loaded(ByteView image, bool other_copy = false) { return load_save(image, {.other_copy = other_copy}).value(); }

std::multiset<Bytes> pokemon_in(ByteView image) {
  std::multiset<Bytes> all;
  for (const LocatedRecord& located : records_of(loaded(image)))
    all.insert(to_bytes(resized(decrypt(located.record), Box).bytes()));
  return all;
}

uint32_t number_in(ByteView image, DataName name) {
  const Save save = loaded(image);
  return get_number(save.contents, data_field(*save.layout, name));
}

size_t chip_offset(const Save& save, size_t at) { return save.chip_offset(at).value(); }

std::vector<Extracted> extract(const Bytes& file) {
  std::vector<std::string> warnings;
  return extract_from_file("", file, {}, warnings);
}

void wipe(Bytes& image, size_t at, size_t size, uint8_t fill = 0xFF) { std::fill_n(&image[at], size, fill); }

class Wreck : public testing::TestWithParam<const char*> {
 protected:
  Outcome repair(ByteView bytes, std::vector<std::string> options = {}) const {
    std::filesystem::remove(output);
    options.insert(options.begin(), {"repair", scratch.write("in.sav", bytes), "-o", output});
    return run(options);
  }

  Bytes repaired(ByteView bytes, const std::vector<std::string>& options = {}) const {
    const Outcome outcome = repair(bytes, options);
    EXPECT_EQ(outcome.exit, 0) << outcome.out << outcome.err;
    const Outcome check = run({"check", output});
    EXPECT_EQ(check.exit, 0) << check.out;
    return read_file(output);
  }

  Json candidates(ByteView bytes) const { return repair(bytes, {"--json"}).json()["candidates"]; }

  std::string explanation(ByteView bytes) const { return run({"explain", "--json", "-"}, as_text(bytes)).out; }

  size_t place_of(const SlotId& where) const {
    return chip_offset(loaded(sound), bytes_of_slot(loaded(sound), where).at);
  }

  /// With bits of the Pokémon that was caught since the last save flipped.
  Bytes flipped(std::initializer_list<size_t> bits, bool is_sealed) const {
    Bytes image = sound;
    for (const size_t bit : bits) flip_bit(image, 8 * (place_of(newly_caught) + 32) + bit);
    if (is_sealed) oracle::reseal_save(GetParam(), image);
    return image;
  }

  Scratch scratch;
  std::string output = scratch.path("out.sav");
  Bytes sound = played_save(GetParam(), 1).newer;
  Generation generation = loaded(sound).generation();
  SlotId newly_caught = {Area::box, 4, 1};
};

using AnyWreck = Wreck;

TEST_P(AnyWreck, ASoundSaveHasNoRepair) {
  EXPECT_EQ(repair(sound).exit, 1);
  EXPECT_FALSE(std::filesystem::exists(output));
  EXPECT_EQ(Json::parse(explanation(sound))["findings"], Json::array());
}

TEST_P(AnyWreck, AFlipOutsideTheRecordsIsTakenBack) {
  for (const bool in_other_copy : {false, true}) {
    const Save save = loaded(sound, in_other_copy);
    Bytes worn = sound;
    worn[chip_offset(save, data_field(*save.layout, "box_names.0").byte())] ^= 0x10;
    EXPECT_TRUE(contains(explanation(worn), generation >= IV    ? "failed-crc"
                                            : generation == III ? "failed-section"
                                            : in_other_copy     ? "failed-backup"
                                                                : "failed-primary"));
    EXPECT_TRUE(contains(explanation(worn), "The game loads"));
    EXPECT_TRUE(loaded(repaired(worn)).contents == loaded(sound).contents);
  }
}

TEST_P(AnyWreck, AGarbledPartyCountIsCountedAgain) {
  for (const uint8_t count : {0, 1, 0x77, 0xFF}) {
    Bytes worn = sound;
    for (const bool in_other_copy : {false, true}) {
      const Save save = loaded(sound, in_other_copy);
      worn[chip_offset(save, save.layout->slot_ranges[0].count->byte())] = count;
    }
    EXPECT_TRUE(repaired(worn) == sound) << int{count};
  }
}

TEST_P(AnyWreck, LostFootersAreWrittenAgain) {
  for (const uint8_t fill : {0, 0xFF}) {
    Bytes worn = sound;
    for (const oracle::Range& footer : oracle::landmarks(GetParam())) wipe(worn, footer.at, footer.size, fill);
    EXPECT_EQ(run({"check", "-"}, as_text(worn)).exit, 1);
    // Nothing else shows that a save of Generation IV was finished, so the Pokémon that was released may have moved.
    const bool is_in_doubt = repair(worn).exit == 1;
    EXPECT_TRUE(!is_in_doubt || generation == IV);
    const Bytes mended = repaired(worn, {"--pick", is_in_doubt ? "2" : "1"});
    EXPECT_TRUE(std::ranges::includes(pokemon_in(mended), pokemon_in(sound)));
    for (const DataName name : std::initializer_list<DataName>{"trainer.tid", "trainer.money", "play_time.hours"})
      EXPECT_EQ(number_in(mended, name), number_in(sound, name)) << name.text;
  }
}

TEST_P(AnyWreck, WhatACutFileLacksIsMissingAndNoBadEgg) {
  const Bytes cut(sound.begin(), sound.begin() + (generation == II    ? 0x5000
                                                  : generation == III ? 0xCC00
                                                  : generation == IV  ? 0x11000
                                                                      : 0x19500));
  const Json report = run({"check", "--json", "-"}, as_text(cut)).json();
  EXPECT_EQ(report["status"], "damaged");
  EXPECT_EQ(report["bad_eggs"], Json::array());
  EXPECT_FALSE(candidates(cut)[0]["unrecovered"].empty());
  const Bytes mended = repaired(cut);
  EXPECT_EQ(mended.size(), sound.size());
  EXPECT_EQ(number_in(mended, "trainer.tid"), number_in(sound, "trainer.tid"));
  EXPECT_GE(pokemon_in(mended).size(), report["records"].get<size_t>());
}

TEST_P(AnyWreck, ExtractWritesEachPokemonOfEitherCopyOnce) {
  const std::string folder = scratch.path("rescued");
  const size_t released = generation == II || generation == V ? 0 : 1;
  for (int turn = 0; turn < 2; ++turn) {
    ASSERT_EQ(run({"extract", scratch.write("in.sav", sound), "-o", folder}).exit, 0);
    std::multiset<Bytes> files;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      if (file.is_directory()) continue;
      EXPECT_EQ(file.path().extension(), ".pk" + std::to_string(number_of(generation)));
      files.insert(to_bytes(
          resized(decrypt(detect(file.path(), read_file(file.path()), {}).loose_records[0].record), Box).bytes()));
    }
    EXPECT_TRUE(files == pokemon_in(sound));
    EXPECT_EQ(walk({folder}).size(), files.size() + released);
  }
}

TEST_P(Wreck, TwoFlipsInANewPokemonAreUndoneOrLeftAsTheyAre) {
  for (const bool is_sealed : {false, true}) {
    const Bytes worn = flipped({12, 141}, is_sealed);
    const Outcome outcome = repair(worn);
    // The CRC of a block leaves no doubt which two they were.
    EXPECT_TRUE(is_sealed || generation == III || outcome.exit == 0);
    if (outcome.exit == 0) {
      EXPECT_TRUE(pokemon_in(read_file(output)) == pokemon_in(sound));
      continue;
    }
    EXPECT_TRUE(contains(outcome.out, "box:4:1"));
    const Bytes kept = std::filesystem::exists(output) ? read_file(output) : worn;
    EXPECT_TRUE(same_bytes(ByteView(kept).subspan(place_of(newly_caught), 80),
                           ByteView(worn).subspan(place_of(newly_caught), 80)));
  }
}

TEST_P(Wreck, TheOtherCopySettlesWhichBitItWas) {
  const SlotId kept = {Area::box, 5, 1};
  Bytes worn = sound;
  flip_bit(worn, 8 * (place_of(kept) + 50));
  oracle::reseal_save(GetParam(), worn);
  EXPECT_EQ(repair(worn, {"--json", "--at", "box:5:1"}).json()["certain"], true);
  EXPECT_EQ(record_at(loaded(repaired(worn, {"--at", "box:5:1"})), kept), record_at(loaded(sound), kept));

  Choices::seeded(1).fill(ByteSpan(worn).subspan(place_of(kept) + 32, 48));
  oracle::reseal_save(GetParam(), worn);
  EXPECT_EQ(record_at(loaded(repaired(worn)), kept), record_at(loaded(sound), kept));
}

TEST_P(Wreck, ExtractCallsNoGuessSound) {
  const std::vector<Extracted> all = extract(flipped({141}, false));
  const auto mended = std::ranges::find(all, Extracted::State::mended, &Extracted::state);
  ASSERT_NE(mended, all.end());
  EXPECT_TRUE(contains(mended->source, "box:4:1"));
  EXPECT_EQ(std::ranges::count(all, Extracted::State::sound, &Extracted::state), all.size() - 1);
}

TEST_P(Wreck, AFlipInThePidAndOneInTheDataKeepTheProgressSinceTheOtherCopy) {
  const SlotId lead = {Area::party, 0, 1};
  Bytes worn = sound;
  for (const size_t bit : {1, 8 * 40}) flip_bit(worn, 8 * place_of(lead) + bit);
  EXPECT_EQ(record_at(loaded(repaired(worn)), lead), record_at(loaded(sound), lead));
}

TEST_P(Wreck, ASlotIsEmptiedOnlyWhenPicked) {
  Bytes worn = sound;
  Choices::seeded(1).fill(ByteSpan(worn).subspan(place_of(newly_caught) + 32, 48));
  oracle::reseal_save(GetParam(), worn);
  for (const std::vector<std::string>& at : {std::vector<std::string>{}, {"--at", "box:4:1"}}) {
    EXPECT_EQ(repair(worn, at).exit, 1);
    const Bytes kept = std::filesystem::exists(output) ? read_file(output) : worn;
    EXPECT_EQ(record_at(loaded(kept), newly_caught), record_at(loaded(worn), newly_caught));
  }
  const Json offered = candidates(worn);
  EXPECT_TRUE(contains(offered.back()["loses"].get<std::string>(), "box:4:1"));
  const Bytes emptied = repaired(worn, {"--pick", std::to_string(offered.size())});
  EXPECT_EQ(inspect(*record_at(loaded(emptied), newly_caught)).verdict, Verdict::empty);
}

TEST_P(Wreck, EitherOfTwoGamesCanBeBroughtBack) {
  const PlayedSave games = played_save(GetParam(), 3);
  Bytes worn = games.newer;
  worn[chip_offset(loaded(games.older), data_field(*loaded(sound).layout, "trainer.coins").byte())] ^= 0x41;
  for (const Bytes& file : {games.newer, worn}) {
    EXPECT_TRUE(contains(explanation(file), "played 262:00"));
    scratch.write("folder/game.sav", file);
    EXPECT_TRUE(contains(run({"check", scratch.path("folder")}).out, "played 0:00"));
  }
  EXPECT_EQ(repair(games.newer).exit, 1);
  EXPECT_TRUE(pokemon_in(repaired(games.newer, {"--pick", "1"})) == pokemon_in(games.older));
  const Json offered = candidates(worn);
  ASSERT_EQ(offered.size(), 2U);
  EXPECT_TRUE(pokemon_in(repaired(worn)) == pokemon_in(games.newer));
  EXPECT_TRUE(contains(explanation(read_file(output)), "played 262:00"));
  EXPECT_TRUE(contains(offered[1]["loses"].get<std::string>(), "played 0:00"));
  EXPECT_TRUE(pokemon_in(repaired(worn, {"--pick", "2"})) == pokemon_in(games.older));
}

TEST_P(Wreck, AFlipInItsPlayTimeDoesNotBringBackTheOlderSave) {
  const Save older = loaded(sound, true);
  Bytes worn = sound;
  worn[chip_offset(older, data_field(*older.layout, "play_time.hours").byte())] ^= 8;
  ASSERT_GT(loaded(worn, true).contents, older.contents);
  EXPECT_TRUE(loaded(repaired(worn)).contents == loaded(sound).contents);
}

TEST_P(Wreck, EachCopyGivesWhatTheOtherHasLost) {
  Bytes worn = sound;
  const size_t last_box = loaded(sound).layout->slot_ranges[13].at;
  wipe(worn, chip_offset(loaded(sound), last_box) / 0x1000 * 0x1000, 0x1000);
  wipe(worn, chip_offset(loaded(sound, true), 0) / 0x1000 * 0x1000, 0x1000);
  EXPECT_TRUE(std::ranges::includes(pokemon_in(repaired(worn)), pokemon_in(sound)));
  EXPECT_EQ(number_in(read_file(output), "play_time.hours"), 263U);
}

INSTANTIATE_TEST_SUITE_P(Games, AnyWreck,
                         testing::Values("gs", "crystal", "gs_japanese", "gs_korean", "rs", "emerald", "frlg", "dp",
                                         "platinum", "hgss", "bw", "b2w2"));
INSTANTIATE_TEST_SUITE_P(Games, Wreck, testing::Values("rs", "emerald", "frlg", "dp", "platinum", "hgss"));

using Gen2Wreck = Wreck;

TEST_P(Gen2Wreck, AZeroedPrimaryIsRepairedFromTheBackup) {
  Bytes worn = sound;
  const oracle::Range checksum = oracle::landmarks(GetParam())[1];
  wipe(worn, 0x2000, checksum.at + checksum.size - 0x2000, 0);
  const Outcome decoded = run({"decode", "-"}, as_text(worn));
  EXPECT_EQ(decoded.exit, 0);
  EXPECT_TRUE(contains(decoded.out, "destroy the backup"));
  EXPECT_TRUE(repaired(worn) == sound);
}

TEST_P(Gen2Wreck, BoxesAloneAreExtractedAndNoSaveIsMadeUp) {
  Bytes worn = sound;
  wipe(worn, 0, 0x4000);
  const size_t backup = contains(GetParam(), "japanese") ? 0x7200 : 0x7E30;
  wipe(worn, backup, 0x8000 - backup);
  const Outcome outcome = repair(worn);
  EXPECT_EQ(outcome.exit, 1);
  EXPECT_TRUE(contains(outcome.out, "badegg extract"));
  const size_t boxed = std::ranges::count(records_of(loaded(sound)), Area::box,
                                          [](const LocatedRecord& located) { return located.where->area; });
  EXPECT_EQ(run({"extract", "--json", "-", "-o", scratch.path("rescued")}, as_text(worn)).json()["files"].size(),
            boxed);
}

INSTANTIATE_TEST_SUITE_P(Games, Gen2Wreck,
                         testing::Values("gs", "crystal", "gs_japanese", "crystal_japanese", "gs_korean"));

using Gen3Wreck = Wreck;

TEST_P(Gen3Wreck, ASmallChipUnderTheHallOfFameGivesAWholeSave) {
  for (const unsigned variant : {0, 1, 2}) {
    const Bytes image = played_save(GetParam(), variant).newer;
    Bytes small(0x10000, 0xFF);
    for (const Extent& section : loaded(image).extents)
      paste(small, section.chip_at % 0x10000, ByteView(image).subspan(section.chip_at, 0x1000));
    wipe(small, 0xC000, 0x2000, 0x5A);
    const size_t left = run({"decode", "--json", "-"}, as_text(small)).json()["records"].size();
    EXPECT_EQ(repaired(small).size(), 0x20000U);
    EXPECT_EQ(number_in(read_file(output), "trainer.tid"), number_in(image, "trainer.tid"));
    EXPECT_GE(pokemon_in(read_file(output)).size(), left);
  }
}

TEST_P(Gen3Wreck, SectionsOfTwoSavesAreMixedUnderOneKey) {
  const Gen3Layout& layout = gen3_layout(loaded(sound).layout->game);
  const size_t key_at = layout.save.game == Game::emerald ? 0xAC : 0xF20;
  const size_t bag_at = kGen3World + (layout.save.game == Game::emerald ? 0x560 : 0x310);
  const size_t statistic_at = kGen3World + (layout.save.game == Game::emerald ? 0x159C : 0x1200) + 4 * 63;
  const size_t money_at = data_field(layout.save, "trainer.money").byte();
  for (const auto& [in_other_copy, key] : {std::pair(false, 0x12345678U), {true, 0x9ABCDEF0U}}) {
    const Save save = loaded(played_save(GetParam(), 1).newer, in_other_copy);
    for (const auto& [at, value] :
         {std::pair(key_at, key), {money_at, 3000 ^ key}, {bag_at, 0x0005000D ^ key << 16}, {statistic_at, key}})
      store32(sound, chip_offset(save, at), value);
  }
  oracle::reseal_save(GetParam(), sound);
  for (const size_t section : {0, 1, 2}) {
    Bytes worn = sound;
    wipe(worn, loaded(sound).extents[section].chip_at, 0x1000);
    const Bytes contents = loaded(repaired(worn)).contents;
    EXPECT_EQ(load32(contents, money_at), 3000U) << section;
    EXPECT_EQ(load32(contents, bag_at) ^ load32(contents, key_at) << 16, 0x0005000DU) << section;
    EXPECT_EQ(load32(contents, statistic_at), load32(contents, key_at)) << section;
  }
}

INSTANTIATE_TEST_SUITE_P(Games, Gen3Wreck, testing::Values("emerald", "frlg"));

TEST(Extract, FindsRecordsBehindAnUnknownHeader) {
  const Scratch scratch;
  const Bytes sound = played_save("platinum", 0).newer;
  Bytes file(333);
  append(file, sound);
  const Outcome outcome = run({"extract", "--json", "-", "-o", scratch.path("rescued")}, as_text(file));
  EXPECT_EQ(outcome.json()["files"].size(), pokemon_in(sound).size() + 1);
  EXPECT_EQ(run({"extract", "-", "-o", scratch.path("none")}, as_text(make_save("rs"))).exit, 1);
}

TEST(Extract, NamesEachFileAndTakesTheLatestOfAPokemonInMemory) {
  const auto names_from = [](ByteView file) {
    std::string names;
    for (const Extracted& one : extract(to_bytes(file))) names += file_name_of(one, 1) + " ";
    return names;
  };
  const AnyStored slaking = stored_of(kSlakingHex);
  const auto with = [&](FieldName name, uint32_t value) {
    AnyPlain plain = decrypt(slaking);
    plain.set(name, value);
    return encrypt(sealed(plain));
  };
  AnyStored worn = slaking;
  flip_bit(worn.bytes(), 268);
  EXPECT_EQ(names_from(worn.bytes()), "289-Slaking-751F1BCB-mended.pk3 ");
  Choices::seeded(1).fill(worn.bytes().last(48));
  EXPECT_TRUE(contains(names_from(worn.bytes()), "000-Unknown-751F1BCB-damaged.pk3"));
  AnyPlain gen2 = decrypt(ordinary(II, Box));
  paste(gen2.bytes(), 0x06, Bytes{0x12, 0x34});
  paste(gen2.bytes(), 0x15, Bytes{0x56, 0x78});
  EXPECT_TRUE(contains(names_from(gen2.bytes()), "-12345678.pk2"));
  Bytes memory(0x1000);
  for (size_t at = 0; const AnyStored& record : {with("experience", 1), slaking, with("species", 303)})
    paste(memory, at += 0x100, record.bytes());
  EXPECT_EQ(names_from(memory), "289-Slaking-751F1BCB.pk3 292-Shedinja-751F1BCB.pk3 ");
  EXPECT_TRUE(extract(memory)[0].record == slaking);
}

TEST(Extract, KeepsClones) {
  for (const char* key : {"crystal", "emerald", "hgss", "bw"}) {
    const Bytes& sound = played_save(key, 2).newer;
    std::multiset<Bytes> owned;
    for (const Extracted& one : extract(sound)) {
      if (!one.is_released) owned.insert(to_bytes(resized(decrypt(one.record), Box).bytes()));
    }
    EXPECT_TRUE(owned == pokemon_in(sound)) << key;
    EXPECT_LT(std::set(owned.begin(), owned.end()).size(), owned.size()) << key;
  }
}

TEST(Extract, ReadsThePokewalkerAndTheGts) {
  for (const auto& [key, at, place] : {std::tuple("hgss", size_t{0xE5E0}, "pokewalker:1"),
                                       {"dp", 0x73E8, "gts:1"},
                                       {"platinum", 0x8080, "gts:1"},
                                       {"bw", 0x1D308, "globallink:1"}}) {
    Bytes image = played_save(key, 1).newer;
    const AnyStored away = ordinary(loaded(image).generation(), Box, 77);
    paste(image, chip_offset(loaded(image), at), away.bytes());
    oracle::reseal_save(key, image);
    const std::vector<Extracted> all = extract(image);
    const auto found = std::ranges::find(all, away, &Extracted::record);
    ASSERT_NE(found, all.end()) << key;
    EXPECT_TRUE(contains(found->source, place));
    EXPECT_FALSE(found->is_released);
  }
}

TEST(Extract, FindsEachNamesakeAgainInAnyOrder) {
  const Scratch scratch;
  std::vector<std::string> lines;
  for (const uint32_t friendship : {1, 2, 2, 3}) {
    AnyPlain version = decrypt(stored_of(kSlakingHex));
    version.set("friendship", friendship);
    lines.push_back(to_hex(to_bytes(encrypt(sealed(version)).bytes())) + "\n");
  }
  const auto files_for = [&](const std::string& text) {
    std::vector<std::string> files;
    for (const Json result = run({"extract", "-", "-o", scratch.path("out"), "--json"}, text).json();
         const Json& one : result["files"])
      files.push_back(one["file"]);
    return files;
  };
  const std::vector<std::string> first = files_for(lines[0] + lines[1] + lines[2] + lines[3]);
  ASSERT_EQ(std::set(first.begin(), first.end()).size(), 4);
  EXPECT_EQ(files_for(lines[3] + lines[2] + lines[1] + lines[0]),
            std::vector({first[3], first[1], first[2], first[0]}));
}

TEST(Extract, ReplacesNoFile) {
  const Scratch scratch;
  const std::string taken = scratch.write("rescued/289-Slaking-751F1BCB.pk3", "years of play");
  EXPECT_EQ(run({"extract", "-", "-o", scratch.path("rescued")}, kSlakingHex).exit, 0);
  EXPECT_EQ(read_text_file(taken), "years of play");
  EXPECT_EQ(read_file(scratch.path("rescued/289-Slaking-751F1BCB-2.pk3")),
            to_bytes(decrypt(stored_of(kSlakingHex)).bytes()));
}

TEST_F(RealFiles, BothSlotsOfABadlyEditedSaveCanBeKept) {
  const Scratch scratch;
  const std::string damaged = path_of("gen3-save-manager/emerald-damaged-slot.sav");
  for (const auto& [pick, slot] : {std::pair("1", "slot B"), std::pair("2", "slot A")}) {
    ASSERT_EQ(run({"repair", damaged, "--pick", pick, "-o", scratch.path(pick)}).exit, 0);
    EXPECT_EQ(run({"check", scratch.path(pick)}).exit, 0);
    EXPECT_EQ(run({"decode", "--json", scratch.path(pick)}).json()["loaded"]["copy"], slot);
  }
}

}  // namespace
}  // namespace badegg
