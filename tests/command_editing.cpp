// What encode says about an edit: what changed, and what it could not use.

#include "codec/save/save.h"
#include "corpus/generators/saves.h"
#include "tests/support.h"

namespace badegg {
namespace {

class Editing : public testing::Test {
 protected:
  /// A save whose party is the Slaking, and its document.
  void SetUp() override {
    document = run({"decode", "--json", "-"}, kSlakingHex).json();
    document["records"][0]["where"] = "party:1";
    save = run({"encode", "--into", scratch.write("new", make_save("emerald")), "-o", "-"}, document.dump()).out;
    document = run({"decode", "--json", "-"}, save).json();
  }

  Outcome into(std::string_view file) const {
    return run({"encode", "--into", scratch.write("save", file), "-o", scratch.path("out"), "--force", "--json"},
               document.dump());
  }
  Json warnings() const { return into(save).json()["warnings"]; }
  Json& slaking() { return document["records"][0]; }

  Scratch scratch;
  std::string save;
  Json document;
};

TEST_F(Editing, AnUneditedDocumentChangesNothingAndSaysSo) {
  const Outcome outcome = run({"encode", "--into", scratch.write("save", save), "-o", "-"}, document.dump());
  EXPECT_TRUE(outcome.out == save);
  EXPECT_EQ(outcome.err, "Wrote - unchanged.\n");
}

TEST_F(Editing, ARecordThatCouldNotBePutThereMayStay) {
  Bytes image = make_save("gs");
  edit_save(image, [](Save& gold) {
    const size_t first_in_day_care = gold.layout->slot_ranges[15].at + 22;
    gold.contents[first_in_day_care] = kGen2EggMark;
    set_number(gold.contents, gold.layout->slot_ranges[15].count.value(), 1);
  });
  document = run({"decode", "--json", "-"}, as_text(image)).json();
  ASSERT_EQ(document["records"][0]["where"], "daycare:1");
  EXPECT_EQ(into(as_text(image)).exit, 0);
}

TEST_F(Editing, ListsWhatChangedAndDoesNotMindStaleDerivedValues) {
  document["trainer"]["money"] = 5;
  slaking()["fields"]["experience"] = 1250;
  const Outcome outcome = into(save);
  EXPECT_EQ(outcome.err, "");
  EXPECT_EQ(outcome.json()["changes"], Json::parse(R"([{"key": "trainer.money", "from": 0, "to": 5},
      {"where": "party:1", "key": "experience", "from": 1250000, "to": 1250}])"));
  EXPECT_EQ(run({"encode"}, document.dump()).err, "");
  save = run_program({"cat", scratch.path("out")}).out;
  EXPECT_EQ(warnings(), Json::array()) << "on applying it again";
  slaking().erase("stored");
  slaking()["where"] = "box:1:1";
  EXPECT_EQ(warnings(), Json::array()) << "with nothing to compare";
}

TEST_F(Editing, WarnsOfEachEditThatHasNoEffect) {
  const Json original = slaking();
  const std::string other =
      run({"encode", "--json"}, R"({"generation": 3, "records": [{"fields": {"species": 1}}]})").json()["records"][0];
  for (const auto& [patch, name] :
       std::vector<std::pair<Json, const char*>>{{{{"derived", {{"level", 50}}}}, "derived.level"},
                                                 {{{"derived", {{"stats", {{"atk", 999}}}}}}, "derived.stats.atk"},
                                                 {{{"verdict", "bad_egg"}}, "verdict"},
                                                 {{{"read", {{"species", 25}}}}, "read.species"},
                                                 {{{"stored", other}}, "stored"},
                                                 {{{"species", 25}}, "species"}}) {
    slaking() = original;
    slaking().merge_patch(patch);
    ASSERT_EQ(warnings().size(), 1U) << name;
    EXPECT_TRUE(contains(warnings()[0].get<std::string>(), '"' + std::string(name) + "\" is ignored"));
    EXPECT_TRUE(contains(run({"encode"}, document.dump()).err, name));
  }
}

TEST_F(Editing, TakesOnlyTheRecordsOfAnotherGame) {
  const Bytes ruby = make_save("rs");
  EXPECT_TRUE(refused_for(into(as_text(ruby)), R"(game is "emerald", but the save's is "rs")"));
  document = {{"game", "emerald"}, {"records", document["records"]}};
  const Outcome outcome = into(as_text(ruby));
  EXPECT_TRUE(contains(outcome.err, "warning: the document's game"));
  EXPECT_EQ(outcome.json()["changes"],
            Json::parse(R"([{"where": "party:1", "key": "record", "from": null, "to": "Slaking"}])"));
}

TEST_F(Editing, AnotherPokemonInASlotIsOneChange) {
  document = run({"decode", "--json", "-"}, as_text(ordinary(III, Party).bytes())).json();
  slaking()["where"] = "party:1";
  const Json changes = into(save).json()["changes"];
  ASSERT_EQ(changes.size(), 1U);
  EXPECT_EQ(changes[0]["from"], "Slaking");
}

TEST_F(Editing, WarnsOfAnotherPlaythrough) {
  document["trainer"]["tid"] = 7;
  EXPECT_EQ(warnings(), Json::array());
  document["play_time"]["hours"] = 262;
  EXPECT_TRUE(contains(into(save).err, "may be of another save"));
}

TEST_F(Editing, WarnsOfAPartyThatCannotBattle) {
  for (const Json& fields : {Json(), Json{{"is_egg", true}}, Json{{"species", 0}}}) {
    document = {{"records", {{{"where", "party:1"}, {"fields", fields}}}}};
    EXPECT_TRUE(contains(into(save).err, "leaves the party empty or with only Eggs")) << fields;
  }
}

}  // namespace
}  // namespace badegg
