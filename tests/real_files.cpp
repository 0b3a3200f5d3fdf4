// Other people's saves, states and records, against what two other decoders read from them.

#include "tests/support.h"
#include "tools/formats/json_fields.h"
#include "tools/os/files.h"

namespace badegg {
namespace {

void expect_record(const Json& expected, const Json& document) {
  const char* place = expected.contains("where") ? "where" : "offset";
  const Json& records = document["records"];
  const auto found = std::ranges::find_if(
      records, [&](const Json& record) { return !expected.contains(place) || record[place] == expected[place]; });
  ASSERT_NE(found, records.end()) << expected;
  Json all = *found;
  all.update((*found)["derived"]);
  all.update((*found)["fields"]);
  Leaves got(all);
  const Leaves wanted(expected);
  for (const auto& [key, value] : wanted.left()) {
    const Json* answer = got.take(key);
    EXPECT_EQ(answer != nullptr ? *answer : Json(), *value) << key << " at " << expected.value(place, Json());
  }
}

size_t count_in_party_and_boxes(const Json& records) {
  return std::ranges::count_if(records, [](const Json& record) {
    const std::string where = record.value("where", "");
    return !where.starts_with("daycare") && !where.starts_with("battlebox") && !where.starts_with("fused");
  });
}

TEST_F(RealFiles, EveryFileDecodesAsExpected) {
  size_t files = 0;
  for (const Json& expected : expectations()) {
    const std::string path = path_of(expected["file"].get<std::string>());
    SCOPED_TRACE(path);
    ++files;
    const Outcome outcome = run({"decode", "--json", path});
    if (expected["kind"] == "unsupported") {
      EXPECT_TRUE(refused_for(outcome, "a Generation I save"));
      continue;
    }
    ASSERT_EQ(outcome.exit, 0) << outcome.err;
    const Json document = outcome.json();
    for (const char* key : {"kind", "generation", "game"}) {
      if (expected.contains(key)) {
        EXPECT_EQ(document[key], expected[key]);
      }
    }
    const Json trainer = expected.value("trainer", Json::object());
    for (const auto& [key, value] : trainer.items()) EXPECT_EQ(document["trainer"][key], value) << key;
    EXPECT_EQ(count_in_party_and_boxes(document["records"]), expected["count"]);
    for (const Json& record : expected["records"]) expect_record(record, document);
  }
  EXPECT_GT(files, 100U);
}

TEST_F(RealFiles, EverySaveAndRecordComesBackByteForByte) {
  for (const Json& expected : expectations()) {
    if (expected["kind"] != "save" && expected["kind"] != "record") continue;
    const std::string path = path_of(expected["file"].get<std::string>());
    const Outcome decoded = run({"decode", "--json", path});
    const Outcome encoded = expected["kind"] == "save"
                                ? run({"encode", "--into", path, "-o", "-"}, decoded.out)
                                : run({"encode", "--form", decoded.json()["form"], "-o", "-"}, decoded.out);
    EXPECT_TRUE(encoded.out == as_text(read_file(path))) << path << encoded.err;
  }
}

TEST_F(RealFiles, AnEditOfEachSaveReadsBackAndChangesNothingElse) {
  for (const Json& expected : expectations()) {
    if (expected["kind"] != "save") continue;
    const std::string path = path_of(expected["file"].get<std::string>());
    const Outcome edited = run({"encode", "--into", path, "-o", "-"}, R"({"trainer": {"money": 4321}})");
    ASSERT_EQ(edited.exit, 0) << path << edited.err;
    EXPECT_EQ(edited.out.size(), expected["size"]) << path;
    Json before = run({"decode", "--json", path}).json();
    const Json after = run({"decode", "--json", "-"}, edited.out).json();
    before["trainer"]["money"] = 4321;
    before["input"] = "-";
    EXPECT_LE(after["warnings"].size(), before["warnings"].size()) << path;
    before["warnings"] = after["warnings"];  // An edit refreshes a Generation II backup.
    EXPECT_TRUE(after == before) << path << Json::diff(before, after);
  }
}

/// "Garchomp/69 Suicune/79".
std::string party_of(const Json& document) {
  std::string party;
  for (const Json& record : document["records"]) {
    if (!record.value("where", "").starts_with("party")) continue;
    const Json level = record["fields"].value("level", record["derived"].value("level", Json()));
    party += (party.empty() ? "" : " ") + record["derived"]["species_name"].get<std::string>() + "/" + level.dump();
  }
  return party;
}

TEST_F(RealFiles, StatesGiveTheirMemoryAndTheirSave) {
  if (!std::filesystem::exists(path_of("../real-states"))) GTEST_SKIP() << "there is no folder real-states";
  const char* tower = "Garchomp/69 Suicune/79 Scizor/50 Staraptor/100 Drapion/100 Rotom/100";
  const std::tuple<const char*, const char*, const char*, int, const char*> states[] = {
      {"platinum-max-damage.dst", "platinum", tower, 14041, tower},
      {"emerald-vba-taken-for-frlg.sgm", "emerald", "Zigzagoon/7", 0, ""},
      {"firered-vba.sgm", "frlg", "Charmander/7 Magikarp/30", 9109, "Charmander/7 Magikarp/5"},
      {"crystal-vba.sgm", "crystal", "Cyndaquil/7", 34121, "Mewtwo/100 Mew/100"},
      {"emerald-mgba.ss1", "emerald", "Cyndaquil/5", 46780, ""},
      {"sapphire-vba-next.state", "rs", "", 52834, ""},
      {"crystal-gambatte.state", "crystal", nullptr, 16843, ""}};
  for (const auto& [name, game, in_memory, tid, in_save] : states) {
    const std::string path = path_of(std::string("../real-states/") + name);
    SCOPED_TRACE(path);
    EXPECT_EQ(run({"check", path}).exit, 0);
    if (in_memory != nullptr) {
      const Json memory = run({"decode", "--json", "--source", "memory", path}).json();
      EXPECT_EQ(memory["game"], game);
      EXPECT_EQ(party_of(memory), in_memory);
    }
    if (tid == 0) continue;
    const Json save = run({"decode", "--json", "-"}, run({"unwrap", path, "-o", "-"}).out).json();
    EXPECT_EQ(save["trainer"]["tid"], tid);
    EXPECT_EQ(party_of(save), in_save);
  }
}

}  // namespace
}  // namespace badegg
