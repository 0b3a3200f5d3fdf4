// Save states and packed saves, through the command.

#include "codec/game/cipher.h"
#include "codec/save/slots.h"
#include "properties/codec/patched_save.h"
#include "properties/tools/container_files.h"
#include "properties/tools/played_save.h"
#include "tests/support.h"
#include "tools/containers/compression.h"
#include "tools/containers/run_lengths.h"
#include "tools/containers/samples.h"
#include "tools/formats/input.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

using namespace std::string_view_literals;

Outcome run_on(std::vector<std::string> words, ByteView file) {
  words.emplace_back("-");
  return run(words, as_text(file));
}

Bytes with_bad_egg(const Bytes& sound) {
  const Save save = load_save(sound).value();
  Save edited = save;
  AnyStored record = record_at(save, {Area::box, 1, 1}).value();
  flip_bit(record.bytes(), 8 * size_t{0x30});
  apply_edits(edited, {{{Area::box, 1, 1}, record}});
  return write_save(sound, save, edited);
}

Bytes emerald_state(const Bytes& save, const AnyStored& lead = ordinary(III, Party)) {
  Machine machine = {"POKEMON EMER", "BPEE", Bytes(0x40000), Bytes(0x8000), save};
  machine.ram[0x244E9] = 1;
  paste(machine.ram, 0x244EC, lead.bytes());
  Choices plain_form({});
  return mgba_state(plain_form, machine);
}

TEST(States, CheckJudgesTheMemoryAndTheSave) {
  const Bytes state = emerald_state(with_bad_egg(sound_save("emerald")));
  const Outcome both = run_on({"check", "--json"}, state);
  EXPECT_EQ(both.exit, 1);
  EXPECT_EQ(both.json()["bad_eggs"], Json::parse(R"([{"checksum_ok": false, "source": "save", "where": "box:1:1"}])"));
  EXPECT_EQ(run_on({"check", "--source", "memory"}, state).exit, 0);
  EXPECT_TRUE(contains(run_on({"explain"}, state).out, "--source save"));

  AnyStored lead = ordinary(III, Party);
  flip_bit(lead.bytes(), 8 * size_t{0x30});
  EXPECT_EQ(run_on({"check", "--json"}, emerald_state(sound_save("emerald"), lead)).json()["bad_eggs"][0]["source"],
            "memory");
}

TEST(States, TheMemoryIsReadWhateverTheSaveHolds) {
  const Scratch scratch;
  const AnyStored lead = ordinary(III, Party);
  AnyStored worn = lead;
  flip_bit(worn.bytes(), 8 * size_t{0x1C} + 15);
  const std::string state = scratch.write("a.ss1", emerald_state(Choices::seeded(1).bytes(0x20000), worn));
  EXPECT_TRUE(refused_for(run({"repair", state, "-o", scratch.path("x.sav"), "--pick", "1"}), "record"));
  ASSERT_EQ(run({"repair", state, "-o", scratch.path("x.ek3"), "--pick", "1"}).exit, 0);
  EXPECT_EQ(read_file(scratch.path("x.ek3")), to_bytes(lead.bytes()));
  const std::string sound = scratch.write("b.ss1", emerald_state(Choices::seeded(1).bytes(0x20000), lead));
  EXPECT_EQ(run({"repair", sound}).exit, 1);
  EXPECT_EQ(run({"extract", "--json", sound, "-o", scratch.path("rescued")}).json()["files"].size(), 1U);
}

TEST(States, RepairWritesABareSave) {
  const Bytes state = rzip_file(rastate_file(emerald_state(with_bad_egg(played_save("emerald", 1).older))));
  for (const Outcome& repaired :
       {run_on({"repair", "--source", "save", "-o", "-"}, state), run_on({"repair", "-o", "-"}, state)}) {
    EXPECT_EQ(repaired.out.size(), 0x20000U) << repaired.err;
    EXPECT_EQ(run({"check", "-"}, repaired.out).exit, 0);
  }
}

TEST(States, AreNeverEdited) {
  const Scratch scratch;
  const std::string path = scratch.write("a.ss1", emerald_state(sound_save("emerald")));
  EXPECT_TRUE(refused_for(run({"encode", "--into", path, "-o", "-"}, R"({"trainer": {"money": 1}})"), "badegg unwrap"));
}

TEST(States, ABlankSaveIsNamedAndIsNoDamage) {
  const Bytes state = emerald_state(Bytes(0x20000, 0xFF));
  EXPECT_EQ(run_on({"check"}, state).exit, 0);
  EXPECT_TRUE(refused_for(run_on({"unwrap", "-o", "-"}, state), "holds no save"));
  EXPECT_TRUE(refused_for(run_on({"decode", "--source", "save"}, state), "holds no save"));
}

TEST(States, ExtractTakesBothSources) {
  const Scratch scratch;
  const size_t saved =
      run_on({"extract", "--json", "-o", scratch.path("save")}, sound_save("emerald")).json()["files"].size();
  EXPECT_EQ(run_on({"extract", "--json", "-o", scratch.path("both")}, emerald_state(sound_save("emerald")))
                .json()["files"]
                .size(),
            saved + 1);
}

TEST(Containers, EachGivesItsSaveAndTakesAnEditBack) {
  using Pack = Bytes (*)(ByteView);
  const std::tuple<const char*, const char*, Pack> containers[] = {
      {"rzip", "frlg", [](ByteView save) { return rzip_file(save, 0x6000); }},
      {"sharkport", "emerald", sharkport_file},
      {"retron5", "crystal", [](ByteView save) { return retron5_file(save, true); }},
      {"retron5", "rs", [](ByteView save) { return retron5_file(save, false); }},
      {"action_replay", "bw", short_duc_file},
      {"action_replay", "hgss", [](ByteView save) {
         Bytes larger = to_bytes(save);
         larger.resize(0x100000, 0xFF);
         return short_duc_file(larger);
       }}};
  const Scratch scratch;
  const char* edit = R"({"trainer": {"money": 4321}})";
  for (const auto& [key, game, pack] : containers) {
    const Bytes file = pack(sound_save(game));
    EXPECT_EQ(run_on({"decode", "--json"}, file).json()["wrappers"], Json::array({key}));
    EXPECT_TRUE(run_on({"unwrap", "-o", "-"}, file).out.starts_with(as_text(sound_save(game)))) << key;
    const std::string bare = run({"encode", "--into", scratch.write("bare", sound_save(game)), "-o", "-"}, edit).out;
    EXPECT_TRUE(run({"encode", "--into", scratch.write("packed", file), "-o", "-"}, edit).out ==
                as_text(pack(as_bytes(bare))))
        << key;
  }
}

TEST(Containers, AWrongSumOfTheirOwnIsNamed) {
  const auto findings_in = [](Bytes file, size_t flipped_at) {
    std::string causes;
    if (flipped_at != 0) file[flipped_at] ^= 1;
    for (const Finding& finding : detect("", file).findings) causes += finding.cause + (finding.is_damage ? "!" : "");
    return causes;
  };
  const Bytes sharkport = sharkport_file(played_save("rs", 1).newer),
              retron5 = retron5_file(played_save("rs", 1).newer, false);
  const Bytes online = newly_wrapped(Wrapper::switch_online, sound_save("gs"));
  for (const Bytes& file : {sharkport, retron5, online}) EXPECT_EQ(findings_in(file, 0), "");
  EXPECT_EQ(findings_in(sharkport, sharkport.size() - 1), "wrong-sum");
  EXPECT_EQ(findings_in(retron5, 20), "wrong-crc!");
  EXPECT_EQ(findings_in(online, 64), "wrong-sha1");
}

TEST(Containers, RunsArePackedAsNoGbaReadsThem) {
  for (const auto& [length, runs] : {std::pair(2, "02070700"),
                                     {3, "830700"},
                                     {127, "ff0700"},
                                     {128, "8007800000"},
                                     {65535, "8007ffff00"},
                                     {65536, "8007ffff010700"}})
    EXPECT_EQ(to_hex(pack_runs(Bytes(length, 7))), runs);
  EXPECT_EQ(to_hex(pack_runs(Bytes{1, 2, 2, 3, 3, 3})), "03010202830300");
  Bytes image = Choices::seeded(1).bytes(300);
  image.resize(70000);
  const Bytes runs = pack_runs(image);
  ByteView rest = runs;
  EXPECT_TRUE(runs[0] == 127 && unpack_runs(rest, image.size()) == image && rest.empty());
}

TEST(Containers, AGameSharkSpSaveIsReadButWrittenBare) {
  const Scratch scratch;
  const std::string path = scratch.write("a.gsv", gameshark_sp_file(with_bad_egg(played_save("rs", 1).older)));
  EXPECT_TRUE(refused_for(run({"encode", "--into", path, "-o", "-"}, R"({"trainer": {"money": 1}})"), "checksum"));
  EXPECT_EQ(run({"repair", path, "-o", "-"}).out.size(), 0x20000U);
}

TEST(Containers, ASaveMayBeginLikeAnyOfThem) {
  for (const std::string_view start : {"\x0B\0\0\1"sv, "\x1F\x8B\x08"sv, "MELN"sv, "RTN5"sv, "PK\3\4"sv, "EMAS"sv}) {
    Bytes file = sound_save("platinum");
    paste(file, 0, as_bytes(start));
    EXPECT_EQ(run_on({"decode", "--json"}, file).json()["kind"], "save") << to_hex(as_bytes(start));
  }
}

TEST(Containers, WhatDoesNotParseIsRefusedByNameAndNeverScanned) {
  const auto lying = [](Bytes file, size_t at) { return store32(file, at, 0x7FFFFFF0), file; };
  const auto cut = [](Bytes file) { return file.resize(file.size() - 1000), file; };
  const auto followed_by_records = [](std::string_view head) {
    Bytes file = to_bytes(as_bytes(head));
    file.resize(0x200, 0x55);
    append(file, ordinary(IV, Box).bytes());
    return file;
  };
  const Bytes& save = sound_save("emerald");
  Bytes nested = save;
  for (int depth = 0; depth < 9; ++depth) nested = rastate_file(nested);
  const std::pair<Bytes, const char*> files[] = {
      {lying(rzip_file(save), 12), "64 MiB"},
      {rzip_file(rzip_file(Bytes((64 << 20) + 1), 1 << 27)), "64 MiB"},
      {gzip(rastate_file(Bytes(40 << 20))), "64 MiB"},
      {nested, "8 containers"},
      {rastate_file(Bytes(80)), "RetroArch save state holds only 80 bytes"},
      {retron5_file(ordinary(IV, Box).bytes(), true), "holds only 136 bytes"},
      {lying(retron5_file(save, true), 8), "Retron5"},
      {cut(sharkport_file(save)), "SharkPort"},
      {cut(emerald_state(save)), "mGBA"},
      {followed_by_records("#RZIPv\2#"), "Zstandard"},
      {followed_by_records("RASTATE\1"), "RetroArch"},
      {followed_by_records("DeSmuME SState\0\0\x0C\0\0\0"sv), "DeSmuME"},
      {followed_by_records("MELN"), "melonDS"},
      {followed_by_records("\x0A\0\0\0POKEMON EMERBPEE"sv), "VisualBoyAdvance"},
      {followed_by_records("ADVSAVEG"), "GameShark SP"},
      {followed_by_records("PK\3\4..BizState 1.0"), "BizHawk"},
      {followed_by_records("PK\3\4"), "zip"},
      {followed_by_records("7z\xBC\xAF\x27\x1C"), "7z"},
      {followed_by_records("Rar!\x1A\x07"), "RAR"},
      {followed_by_records("EMAS"), "SameBoy"},
      {followed_by_records("BGB1.0"), "BGB"},
      {followed_by_records("DraStic-SaveState"), "DraStic"},
      {followed_by_records("\x89PNG\n\x1A\n"), "line endings"},
      {followed_by_records("GCSAVE"), "GameCube"},
      {followed_by_records("DATELGC_SAVE"), "GameCube"},
      {followed_by_records(std::string(0x104, '\1') + "\xCE\xED\x66\x66"), "Game Boy ROM"},
      {followed_by_records("\1\1\1\xEA" + std::string(0xAE, '\1') + "\x96"), "(GBA) ROM"},
      {followed_by_records(std::string(0xC0, '\1') + "\x24\xFF\xAE\x51" + std::string(0x98, '\1') + "\x56\xCF"),
       "DS ROM"}};
  for (const auto& [file, cause] : files) EXPECT_TRUE(refused_for(run_on({"decode"}, file), cause));
  for (const Bytes& file :
       {cut(rzip_file(save)), lying(rzip_file(save), 20), cut(mgba_picture(emerald_state({}), save))}) {
    const Outcome salvaged = run_on({"check"}, file);
    EXPECT_EQ(salvaged.exit, 1);
    EXPECT_TRUE(contains(salvaged.out, "What inflates was read"));
  }
}

TEST(Containers, OtherGamesFilesAreRefusedByName) {
  for (const auto& [start, size, cause] :
       std::initializer_list<std::tuple<std::string_view, size_t, const char*>>{{"GC6", 0x60040, "Colosseum"},
                                                                                {"GXX", 0x56040, "XD"},
                                                                                {"GPX", 0x76040, "Box"},
                                                                                {"\1", 312, "Colosseum"},
                                                                                {"\1", 196, "XD"},
                                                                                {"\1", 164, "Ranch"},
                                                                                {"\1", 60, "Stadium 2"}}) {
    Bytes file = Choices::seeded(size).bytes(size);
    paste(file, 0, as_bytes(start));
    EXPECT_TRUE(refused_for(run_on({"decode"}, file), cause));
  }
  Bytes big_endian = to_bytes(decrypt(ordinary(IV, Box)).bytes());
  for (size_t at = 6; at < big_endian.size(); at += 2) std::swap(big_endian[at], big_endian[at + 1]);
  big_endian[4] = 0x40;
  for (const size_t size : {136, 220}) {
    big_endian.resize(size);
    EXPECT_TRUE(refused_for(run_on({"decode"}, big_endian), "Battle Revolution"));
  }
}

TEST(Containers, AFolderOfBrokenStatesIsNoAllClear) {
  Bytes state = gzip(emerald_state(sound_save("emerald")));
  state.resize(state.size() / 2);
  for (const Bytes& file : {state, to_bytes(as_bytes("#RZIPv\2#\0\0\2\0\0\0\2\0\0\0\0\0\1"sv))}) {
    const Scratch folder;
    folder.write("game.state", file);
    EXPECT_NE(run({"check", folder.path()}).exit, 0);
  }
}

}  // namespace
}  // namespace badegg
