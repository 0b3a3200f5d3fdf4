// Kinds of file that were once taken for something else. tests/samples/README.md says what each is.

#include "codec/save/save.h"
#include "properties/tools/played_save.h"
#include "tests/support.h"
#include "tools/containers/containers.h"
#include "tools/os/files.h"

namespace badegg {
namespace {

class Sample : public testing::Test {
 protected:
  /// A copy as it was before it was packed for the repository.
  std::string file(const std::string& name) const {
    Unwrapped packed = {read_file(project_root() / "tests/samples/files" / (name + ".gz"))};
    peel_container(packed);
    return scratch.write("files/" + name, packed.image);
  }

  Outcome check(const std::string& name) const { return run({"check", file(name)}); }
  Outcome repair(const std::string& name) const { return run({"repair", file(name), "-o", output}); }
  static size_t records_in(const std::string& path) { return run({"decode", "--json", path}).json()["records"].size(); }

  Scratch scratch;
  std::string output = scratch.path("out.sav");
};

TEST_F(Sample, AHackIsNotDamagedAndNeverWritten) {
  for (const char* name : {"crystal-hack-moved-party.sav", "hack-state.ss1", "hack-few-new-species.sav"}) {
    const Outcome checked = check(name);
    EXPECT_NE(checked.exit, 1) << name;
    EXPECT_TRUE(contains(checked.out + checked.err, "ROM hack"));
    EXPECT_TRUE(refused_for(repair(name), "ROM hack"));
    EXPECT_FALSE(std::filesystem::exists(output));
  }
  EXPECT_EQ(run({"check", scratch.path("files")}).exit, 0);
}

TEST_F(Sample, AFlippedBitDoesNotMakeAHackRetail) {
  const Bytes sound = read_file(file("crystal-hack-moved-party.sav"));
  // In each copy: the first marker, the trainer, the party's count and first species, the sum and the last marker.
  for (const size_t copy : {0x2000, 0x1200}) {
    for (const size_t at : {0x8, 0x9, 0x867, 0x868, 0xD0F, 0xD10, 0xD11}) {
      Bytes worn = sound;
      worn[copy + at] ^= 4;
      EXPECT_TRUE(refused_for(run({"repair", "-", "-o", output}, as_text(worn)), "ROM hack")) << copy + at;
    }
  }
}

TEST_F(Sample, AGlitchersSaveIsNoHackAndTheGameCanBeNamed) {
  const Outcome checked = check("emerald-ace-species.sav");
  EXPECT_EQ(checked.exit, 1);
  EXPECT_TRUE(contains(checked.out, "box:1:9  Bad Egg"));
  EXPECT_FALSE(contains(run({"check", "--game", "emerald", file("hack-few-new-species.sav")}).out, "ROM hack"));
}

TEST_F(Sample, AStrayWordDoesNotMakeRubyEmerald) {
  const Outcome checked = check("ruby-stray-word.sav");
  EXPECT_EQ(checked.exit, 1);
  EXPECT_TRUE(contains(checked.out, "Ruby/Sapphire"));
  ASSERT_EQ(repair("ruby-stray-word.sav").exit, 0);
  EXPECT_EQ(run({"decode", "--json", "--game", "rs", output}).json()["loaded"]["copy"], "slot A");
}

TEST_F(Sample, AStateOfAnyEmulatorGivesItsSave) {
  for (const auto& [name, size, records] : {std::tuple("myboy.st0", 0x20000U, 5U),
                                            {"myoldboy.st0", 0x8000U, 4U},
                                            {"vba-other-title.sgm", 0x8000U, 3U},
                                            {"lf-crystal.ss1", 0x8000U, 4U}}) {
    EXPECT_EQ(check(name).exit, 0) << name;
    ASSERT_EQ(run({"unwrap", file(name), "-o", output, "--force"}).exit, 0) << name;
    EXPECT_EQ(read_file(output).size(), size) << name;
    EXPECT_EQ(records_in(output), records) << name;
  }
  EXPECT_TRUE(refused_for(check("vba-gen1-never-saved.sgm"), "Generation I game"));
}

TEST_F(Sample, ASaveIsFoundAtAnyOffset) {
  for (size_t offset = 1001; const std::string_view key : save_layout_keys()) {
    const Bytes& save = played_save(std::string(key), 1).newer;
    Bytes state = Choices::seeded(2).bytes(offset += 4097);
    append(state, save);
    append(state, Choices::seeded(1).bytes(3000));
    ASSERT_EQ(run({"unwrap", scratch.write("state.sta", state), "-o", output, "--force"}).exit, 0) << key;
    EXPECT_TRUE(same_bytes(ByteView(read_file(output)).first(0x8000), ByteView(save).first(0x8000))) << key;
    EXPECT_EQ(records_in(output), records_in(scratch.write("bare.sav", save))) << key;
  }
  EXPECT_EQ(
      run({"unwrap", scratch.write("noise.sta", Choices::seeded(1).bytes(600000)), "-o", scratch.path("no.sav")}).exit,
      2);
}

TEST_F(Sample, ASaveThatIsAByteOutOfPlaceIsMovedBack) {
  EXPECT_EQ(check("crystal-shifted-one-byte.sav").exit, 1);
  ASSERT_EQ(repair("crystal-shifted-one-byte.sav").exit, 0);
  EXPECT_TRUE(load_save(read_file(output))->loads);
  EXPECT_EQ(records_in(output), 7U);
}

TEST_F(Sample, OtherProgramsFilesAreNotOurs) {
  for (const char* name : {"other-game-noise.sav", "other-game-pattern.sav"})
    EXPECT_TRUE(refused_for(check(name), "no save"));
  EXPECT_EQ(run({"check", scratch.path("files")}).exit, 0);
  file("blank-256k.sav");
  EXPECT_EQ(run({"check", scratch.path("files")}).exit, 1);
}

TEST_F(Sample, WhatTheGameLoadsIsNoDamage) {
  for (const auto& [name, words] : {std::pair("platinum-first-save-on-zeros.sav", "ok"),
                                    {"b2w2-locked-box.sav", "not unlocked"},
                                    {"crystal-party-of-seven.sav", "The game loads it so"},
                                    {"crystal-bad-clone.sav", "A bad clone"}}) {
    const Outcome checked = check(name);
    EXPECT_EQ(checked.exit, 0) << name;
    EXPECT_TRUE(contains(checked.out, words));
  }
}

TEST_F(Sample, AnOldGameOutlivesANewOneThatWasCutOff) {
  EXPECT_EQ(records_in(file("bw-new-game-cut-off.sav")), 11U);
  ASSERT_EQ(repair("bw-new-game-cut-off.sav").exit, 0);
  EXPECT_EQ(records_in(output), 11U);
}

TEST_F(Sample, ABadEggThatWasSeenInThePcComesBack) {
  output = scratch.path("out.ek4");
  ASSERT_EQ(repair("garchomp-seen-in-the-pc.ek4").exit, 0);
  EXPECT_EQ(read_file(output), read_file(file("garchomp.ek4")));
}

TEST_F(Sample, GlitchedRecordsAreNamed) {
  EXPECT_EQ(run({"decode", "--json", file("hock.ek3")}).json()["records"][0]["fields"]["species"], 512);
  Bytes carrier = read_file(file("garchomp.ek4"));
  Choices::seeded(1).fill(ByteSpan(carrier).subspan(8));
  carrier[4] = 3;
  EXPECT_TRUE(contains(run({"explain", "--json", scratch.write("carrier.ek4", carrier)}).out, "open-flags"));
}

}  // namespace
}  // namespace badegg
