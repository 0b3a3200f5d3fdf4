// The games' own steps, saves and stats: through the commands, and through the oracle alone.

#include "properties/codec/save_oracle.h"
#include "properties/codec/steps.h"
#include "tests/support.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"
#include "tools/vectors/save_vectors.h"

namespace badegg {
namespace {

std::vector<Json> cases_of(const std::string& kind) {
  std::vector<Json> cases;
  for_each_document(read_text_file(project_root() / ("corpus/vectors/" + kind + "_game.jsonl")),
                    [&](const Json& vector) { cases.push_back(vector); });
  return cases;
}

Outcome verify(const std::string& real_files, const std::string& text) {
  return run_program({"env", "BADEGG_REAL_FILES=" + real_files, command_path(), "verify", "--json", "-"}, text);
}

/// The vectors write only letters and digits, and pass a name with its terminator and then zeros.
Bytes name_field(int generation, const std::string& text, size_t size) {
  const size_t width = generation - 2;
  Bytes field(size + width);
  for (size_t i = 0; i <= text.size(); ++i)
    oracle::write_le(field, i * width, width, i < text.size() ? oracle::code_of(generation, text[i]) : 0xFFFF);
  return oracle::slice(field, 0, size);
}

Json oracle_answer(oracle::Slot& slot, const std::string& step, const std::string& game) {
  const size_t colon = step.find(':'), equals = step.find('=');
  const std::string key = step.substr(colon + 1, equals - colon - 1), value = step.substr(equals + 1);
  const bool reads = step.starts_with("read:");
  if (step.starts_with("flip:")) {
    slot.bytes[std::stoi(key) / 8] ^= 1 << std::stoi(key) % 8;
    return Json::object();
  }
  if (!reads && !step.starts_with("write:")) {
    const bool done = oracle::act(slot, step, game, lore_for_oracle(0)).value();
    return step == "hatch" || step == "group-move" || step.starts_with("add:") ? Json{{"done", done}} : Json::object();
  }
  for (const oracle::Name& name : oracle::record_names(slot.generation)) {
    if (name.name != key) continue;
    return reads ? Json{{"answer_bytes", to_hex(slot.read(name, game))}}
                 : Json{{"done", slot.write(name, name_field(slot.generation, value, name.size))}};
  }
  const std::vector<oracle::Number>& numbers = oracle::record_numbers(slot.generation);
  const oracle::Number& number = *std::ranges::find(numbers, key, &oracle::Number::name);
  if (!reads) {
    const uint32_t bits = std::stoll(value) & (number.mask >> std::countr_zero(number.mask));
    return {{"done", slot.write(number, bits, game, facts_for_oracle)}};
  }
  const uint32_t in_leafgreen = oracle::Slot(slot).read(number, "leafgreen", facts_for_oracle);
  const int64_t answer = slot.read(number, game, facts_for_oracle);
  Json json = {{"answer", key == "walking_mood" && answer > 127 ? answer - 256 : answer}};
  if (game == "frlg" && in_leafgreen != answer) json["answer_leafgreen"] = in_leafgreen;
  return json;
}

std::vector<Json> cases_of_steps() {
  std::vector<Json> cases = cases_of("steps");
  std::ranges::copy(cases_of("actions"), std::back_inserter(cases));
  return cases;
}

TEST(GameAnswers, TheOracleTakesEveryStepAsTheGamesDid) {
  for (const Json& vector : cases_of_steps()) {
    oracle::Slot slot = {vector["generation"], bytes_of(vector["stored"].get<std::string>())};
    std::vector<bool> opens;
    for (Json expected : vector["steps"]) {
      const std::string step = expected["step"];
      Json got;
      if (step == "open") {
        opens.push_back(slot.open());
        got["done"] = static_cast<bool>(opens.back());
      } else if (step == "close") {
        got["done"] = (opens.empty() || opens.back()) && slot.close();
        if (!opens.empty()) opens.pop_back();
      } else {
        got = oracle_answer(slot, step, vector["game"]);
      }
      got.update({{"step", step}, {"after", to_hex(slot.bytes)}});
      if (expected.contains("answer_bytes")) expected.erase("answer");  // The oracle has no character sets.
      ASSERT_EQ(nlohmann::json(got), nlohmann::json(expected)) << vector["id"];
    }
  }
}

TEST(GameAnswers, TheOracleComputesEveryStatAsTheGamesDid) {
  for (const Json& vector : cases_of("stats")) {
    const Generation generation = vector["generation"];
    const Bytes stored = bytes_of(vector["stored"].get<std::string>());
    const Bytes plain = generation == II ? stored : oracle::to_plain(number_of(generation), stored);
    const oracle::Species row =
        oracle::row_for_stats(vector["game"], plain, facts_for_oracle).value_or(oracle::Species());
    EXPECT_EQ(
        oracle::level(number_of(generation), oracle::field(number_of(generation), plain, "experience"), row.growth),
        vector["level"])
        << vector["id"];
    for (size_t i = 0; i < 6; ++i)
      EXPECT_EQ(oracle::stats(number_of(generation), plain, row)[i], vector["stats"][kStatNames[i]]) << vector["id"];
  }
}

Json oracle_loaded(const std::string& game, const oracle::Loaded& loaded) {
  const oracle::Map& map = oracle::map_of(game);
  const auto value = [&](const char* name) {
    return std::ranges::find(map.numbers, name, &oracle::Number::name)->read(loaded.memory);
  };
  std::string lines;
  for (const oracle::Row& row : map.rows) {
    for (size_t index = 0; const Bytes& slot : row_in(map, row, loaded.memory)) {
      const Bytes record = oracle::slice(slot, 0, row.record_size);
      const std::string where = to_string(slot_of(row, index++));
      if (row.first.starts_with("daycare") || filled_with(record, 0)) continue;
      if (map.generation == 2 || !oracle::checksum_holds(map.generation, record) ||
          oracle::field(map.generation, oracle::to_plain(map.generation, record), "species") != 0)
        lines += where + " " + to_hex(record) + "\n";
    }
  }
  Json json = {{"tid", value("trainer.tid")},
               {"money", value("trainer.money")},
               {"records_digest", vectors::digest_of(as_bytes(lines))}};
  if (map.generation != 2)
    json.update({{"day_care_steps", value("day_care.steps.0")}, {"wallpaper", value("wallpapers.0")}});
  return json;
}

/// Returns how many cases it could run.
size_t expect_oracle_to_load_as_the_games(const std::string& real_files) {
  size_t count = 0;
  for (const Json& vector : cases_of("saves")) {
    std::optional<Bytes> chip =
        vectors::save_vector_image(vector, game_from_key(vector["game"].get<std::string>()), real_files);
    if (!chip) continue;
    ++count;
    if (vector["generation"] == 3 && chip->size() < 0x20000) append(*chip, Bytes(*chip));  // A 64 KiB chip repeats.
    const std::optional<oracle::Loaded> loaded = oracle::load(vector["game"], *chip);
    EXPECT_EQ(loaded.has_value(), vector.contains("loaded")) << vector["id"];
    if (!loaded || !vector.contains("loaded")) continue;
    const Json got = oracle_loaded(vector["game"], *loaded);
    for (const auto& [key, value] : got.items()) EXPECT_EQ(value, vector["loaded"][key]) << vector["id"] << key;
  }
  return count;
}

TEST(GameAnswers, TheOracleLoadsEverySaveAsTheGamesDid) { EXPECT_EQ(expect_oracle_to_load_as_the_games(""), 177U); }

TEST_F(RealFiles, LoadAsTheGamesDid) {
  EXPECT_EQ(expect_oracle_to_load_as_the_games(path_of("")), 203U);
  const Outcome outcome = verify(path_of(""), Json(cases_of("saves")).dump());
  EXPECT_EQ(outcome.json()["passed"], 203) << outcome.out;
}

TEST(GameAnswers, VerifyCountsThemApartFromOurOwnAndSkipsRealFiles) {
  const Outcome outcome = run_program({"env", "-u", "BADEGG_REAL_FILES", command_path(), "verify"});
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_TRUE(contains(outcome.out, "1801 of 1801 answers of the games (26 skipped), 267 of 267 snapshots of our"));
  const Json saves = verify("", Json(cases_of("saves")).dump()).json();
  EXPECT_EQ(saves["by_source"]["game"], Json::parse(R"({"cases": 177, "passed": 177, "failed": 0, "skipped": 26})"));
}

TEST(GameAnswers, VerifyFailsAWrongValueOrAMisspeltKeyOfEachKind) {
  for (const auto& [kind, pointer, key] : {std::tuple("steps", "/steps/1/answer", "steps.1.answer"),
                                           {"steps", "/steps/1/anwser", "steps.1.anwser"},
                                           {"saves", "/loaded/money", "loaded.money"},
                                           {"saves", "/loaded/mony", "loaded.mony"},
                                           {"saves", "/stauts", "stauts"},
                                           {"stats", "/stats/atk", "stats.atk"},
                                           {"stats", "/levle", "levle"},
                                           {"gen3", "/species_raed", "species_raed"},
                                           {"gen3", "/species", "species"}}) {
    Json vector = cases_of(kind)[0];
    vector[Json::json_pointer(pointer)] = 999;
    const Outcome outcome = verify("", vector.dump());
    EXPECT_EQ(outcome.exit, 1) << key;
    EXPECT_EQ(outcome.json()["failures"][0]["key"], key);
  }
}

TEST(GameAnswers, VerifyNamesAKeyThatItDoesNotCheck) {
  Json vector = cases_of("gen3")[0];
  vector["label"] = "mine";
  const Outcome outcome = verify("", vector.dump());
  EXPECT_EQ(outcome.exit, 0);
  EXPECT_TRUE(contains(outcome.err, R"(the key "label" is not known)"));
}

TEST(GameAnswers, VerifyRefusesAMalformedCase) {
  for (const char* patch : {R"({"patches": [["flip", 32768, 0]]})", R"({"patches": [["copy", 0, 9, 32760]]})",
                            R"({"patches": [["swap", 0]]})", R"({"base": {"primary": null}})", R"({"game": "dp"})"}) {
    Json vector = cases_of("saves")[0];
    vector.merge_patch(Json::parse(patch));
    EXPECT_TRUE(refused_for(verify("", vector.dump()), "sv2-001: ")) << patch;
  }
}

TEST(GameAnswers, SimulateGivesThemForEachTopicAndGame) {
  std::set<std::string> seen;
  for (const Json& vector : cases_of_steps()) {
    if (!seen.insert(vector["topic"].dump() + vector["game"].dump()).second) continue;
    std::vector<std::string> command = {"simulate",  "--json",  "--game", vector["game"], "--form", "stored",
                                        "--charset", "english", "-"};
    for (const Json& step : vector["steps"]) command.push_back(step["step"]);
    const Json steps = run(command, vector["stored"].get<std::string>()).json()["steps"];
    for (size_t i = 0; i < vector["steps"].size(); ++i) {
      for (const auto& [key, value] : vector["steps"][i].items())
        EXPECT_EQ(steps.at(i).value(key == "after" ? "stored" : key, Json()), value) << vector["id"] << key;
    }
  }
}

}  // namespace
}  // namespace badegg
