// Wrecks that were once repaired wrongly. tests/samples/README.md says how each was made.

#include <set>

#include "codec/game/cipher.h"
#include "codec/save/slots.h"
#include "tests/support.h"
#include "tools/formats/input.h"
#include "tools/os/files.h"
#include "tools/os/walk.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

std::string wreck(const std::string& name) { return project_root() / "tests/samples/wrecks" / name; }

using Places = std::map<SlotId, AnyStored>;

Places places_in(const std::string& path) {
  Places places;
  for (const LocatedRecord& located : detect("", read_file(path)).records())
    places.emplace(*located.where, located.record);
  return places;
}

std::multiset<std::string> names_in(const Places& places) {
  std::multiset<std::string> names;
  for (const auto& [where, record] : places) names.insert(title_of(record));
  return names;
}

class SampleWreck : public testing::TestWithParam<const char*> {
 protected:
  /// Writes the repair, which must be one that needs no --pick and leaves no damage.
  Json repair(const std::string& path) const {
    const Outcome outcome = run({"repair", "--json", path, "-o", output});
    EXPECT_EQ(outcome.exit, 0) << outcome.out << outcome.err;
    EXPECT_EQ(run({"check", output}).exit, 0);
    return outcome.json()["candidates"][0];
  }

  std::string harmed() const { return wreck(GetParam() + std::string(".sav.gz")); }
  std::string original() const { return wreck(GetParam() + std::string(".original.sav.gz")); }

  Scratch scratch;
  std::string output = scratch.path("out");
};

using WholeSample = SampleWreck;

TEST_P(WholeSample, ComesBackAsItWas) {
  EXPECT_EQ(run({"check", harmed()}).exit, 1);
  EXPECT_FALSE(repair(harmed()).contains("loses"));
  EXPECT_TRUE(places_in(output) == places_in(original()));
  const auto time_in = [](const std::string& path) { return run({"decode", "--json", path}).json()["play_time"]; };
  EXPECT_EQ(time_in(output), time_in(original()));
}

TEST_P(WholeSample, GivesTheNewestOfEachPokemon) {
  ASSERT_EQ(run({"extract", harmed(), "-o", output}).exit, 0);
  std::multiset<Bytes> files, meant;
  const auto core_of = [](const AnyStored& record) { return to_bytes(resized(decrypt(record), Box).bytes()); };
  for (const WalkEntry& file : walk({output}))
    files.insert(core_of(detect(file.path, read_file(file.path)).records()[0].record));
  for (const auto& [where, record] : places_in(original())) meant.insert(core_of(record));
  EXPECT_TRUE(files == meant);
}

INSTANTIATE_TEST_SUITE_P(Wrecks, WholeSample,
                         testing::Values("stale-boxes-counter", "stale-boxes-footer", "older-hours-extract",
                                         "older-hours-repair", "explain-against-repair", "explain-wrong-copy",
                                         "check-ok-older-loads", "counter-and-page", "gen2-ghost", "gen2-clone",
                                         "gen2-torn-rollback", "gen3-rollback"));

/// Part of the last sitting is gone from these.
using PartialSample = SampleWreck;

TEST_P(PartialSample, KeepsEachPokemonOnceAndSaysWhatIsOlder) {
  const Json repaired = repair(harmed());
  const Places places = places_in(output);
  EXPECT_EQ(names_in(places), names_in(places_in(original())));
  EXPECT_TRUE(contains(title_of(places.at({Area::party, 0, 1})), "Pikachu"));
  EXPECT_TRUE(contains(repaired["unrecovered"].dump(), "what the last sitting changed"));
}

INSTANTIATE_TEST_SUITE_P(Wrecks, PartialSample,
                         testing::Values("party-emptied", "party-lost-full-pc", "torn-deposit-lost", "torn-move-lost",
                                         "torn-deposit-cloned", "newer-boxes-dropped"));

TEST(SampleWrecks, ExplainNamesTheCopyThatRepairKeeps) {
  const auto said = [](const char* name) { return run({"explain", wreck(name)}).out; };
  EXPECT_FALSE(contains(said("explain-against-repair.sav.gz"), "newer save is in the first half"));
  EXPECT_FALSE(contains(said("explain-wrong-copy.sav.gz"), "newer save"));
  EXPECT_TRUE(contains(said("check-ok-older-loads.sav.gz"), "The newer save is in the main copy"));
}

TEST_F(SampleWreck, NestedAndDamagedContainersGiveASoundSave) {
  for (const char* name : {"retron5-of-gzip.bin", "action-replay-of-gzip.bin", "rzip-last-checksum.srm"}) {
    std::filesystem::remove(output);
    ASSERT_EQ(run({"repair", wreck(name), "-o", output}).exit, 0) << name;
    EXPECT_EQ(run({"check", output}).exit, 0) << name;
    EXPECT_EQ(places_in(output).size(), 8U) << name;
  }
  const Outcome outcome = run({"extract", "--json", wreck("rzip-last-checksum.srm"), "-o", scratch.path("rescued")});
  EXPECT_EQ(outcome.json()["files"].size(), 8U);
  EXPECT_TRUE(contains(outcome.out + outcome.err, "damaged compressed data"));
}

}  // namespace
}  // namespace badegg
