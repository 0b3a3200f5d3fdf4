// repair on whole saves: each test wrecks a generated save, and expects what can be read to come back.

#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "codec/save/mend.h"
#include "corpus/records.h"
#include "corpus/saves.h"
#include "tests/support.h"
#include "tools/io/files.h"
#include "tools/io/hex.h"
#include "tools/lab/recipe.h"
#include "tools/lab/repair.h"

namespace badegg {
namespace {

Stored ordinary(int generation, Size size, uint64_t seed) {
  Choices choices = Choices::seeded(seed);
  return encrypt(ordinary_record(choices, record_layout(generation, size)));
}

Stored edited(const Stored& record, const char* field, uint32_t change) {
  Plain plain = decrypt(record);
  set(plain, field, get(plain, field) ^ change);
  return encrypt(plain);
}

class RepairSave : public testing::TestWithParam<const char*> {
 protected:
  static Save loaded(ByteView image) { return load_save(image).value_or(Save()); }

  /// The save, with `record` in a box slot of its newer copy.
  Bytes with_boxed(const Stored& record, bool is_sealed = true) const {
    Save edited = loaded(image);
    apply_edits(edited, {{where, record}});
    return (is_sealed ? write_save : with_raw_edit)(image, loaded(image), edited);
  }

  std::string causes_of(ByteView bytes) const { return run({"explain", "--json", scratch.write("in.sav", bytes)}).out; }

  Bytes repaired(ByteView bytes, std::vector<std::string> options = {}) const {
    options.insert(options.begin(),
                   {"repair", scratch.write("in.sav", bytes), "--force", "-o", scratch.path("out.sav")});
    EXPECT_EQ(run(options).exit, 0);
    EXPECT_EQ(run({"check", scratch.path("out.sav")}).exit, 0);
    return read_file(scratch.path("out.sav"));
  }

  Scratch scratch;
  Choices choices = Choices::seeded(7);
  Bytes image = populated_save(choices, GetParam());
  int generation = loaded(image).generation();
  Where where = {Area::box, 2, 3};
};

TEST_P(RepairSave, AFailedPartIsNamedAndMended) {
  for (const bool in_loaded_copy : {true, false}) {
    Bytes worn = image;
    wear_copy(choices, worn, in_loaded_copy, Wear::flipped);
    const char* gen2_cause = in_loaded_copy ? "failed-primary" : "failed-backup";
    EXPECT_TRUE(contains(causes_of(worn), generation == 2   ? gen2_cause
                                          : generation == 3 ? "failed-section"
                                                            : "failed-crc"));
    EXPECT_TRUE(contains(causes_of(worn), "The game loads"));
    const Bytes contents = loaded(repaired(worn)).contents;
    const bool is_a_state_that_was_saved = contents == loaded(image).contents || contents == loaded(worn).contents;
    EXPECT_TRUE(generation == 2 || is_a_state_that_was_saved);
  }
}

using RepairRecordInSave = RepairSave;

TEST_P(RepairRecordInSave, AFlipThatFailsThePartIsTakenBack) {
  const Stored record = ordinary(generation, Size::box, 3);
  image = with_boxed(record);
  EXPECT_TRUE(repaired(with_boxed(edited(record, "species", 0x1000), false)) == image);
}

TEST_P(RepairRecordInSave, TheOtherCopySettlesWhichBitItWas) {
  const Stored record = ordinary(generation, Size::box, 3);
  image = with_boxed(record);
  image = with_spare_rewritten(image, loaded(image));
  const Bytes damaged = with_boxed(inspect(edited(record, "ivs.def", 1)).after);
  const Json json = run({"repair", "--json", "--at", "box:2:3", scratch.write("in.sav", damaged)}).json();
  EXPECT_EQ(json["candidates"][0]["stored"], to_hex(record.bytes()));
  EXPECT_EQ(json["certain"], true);
  EXPECT_EQ(record_at(loaded(repaired(damaged, {"--at", "box:2:3"})), where), record);

  Stored noise = record;
  choices.fill(noise.bytes().subspan(6));
  EXPECT_EQ(record_at(loaded(repaired(with_boxed(noise))), where), record);
}

TEST_P(RepairRecordInSave, ASlotPastMendingCanBeEmptied) {
  Stored noise(record_layout(generation, Size::box));
  choices.fill(noise.bytes().subspan(6));
  EXPECT_TRUE(contains(causes_of(with_boxed(noise)), "\"where\":\"box:2:3\""));
  EXPECT_EQ(record_at(loaded(repaired(with_boxed(noise))), where), empty_slot(noise.layout()));
}

TEST_F(RealFiles, BothSlotsOfABadlyEditedSaveCanBeKept) {
  const Scratch scratch;
  const std::string damaged = path_of("gen3-save-manager/emerald-damaged-slot.sav");
  for (const auto& [pick, slot] : {std::pair("1", "slot A"), std::pair("3", "slot B")}) {
    ASSERT_EQ(run({"repair", damaged, "--pick", pick, "-o", scratch.path(pick)}).exit, 0);
    EXPECT_EQ(run({"check", scratch.path(pick)}).exit, 0);
    EXPECT_EQ(run({"decode", "--json", scratch.path(pick)}).json()["loaded"]["copy"], slot);
  }
}

INSTANTIATE_TEST_SUITE_P(Games, RepairSave,
                         testing::Values("gs", "crystal", "rs", "emerald", "frlg", "dp", "platinum", "hgss"));
INSTANTIATE_TEST_SUITE_P(Games, RepairRecordInSave, testing::Values("emerald", "frlg", "platinum", "hgss"));

}  // namespace
}  // namespace badegg
