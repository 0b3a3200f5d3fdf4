#include "tools/vectors/verify.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/ids.h"
#include "codec/game/stats.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"
#include "tools/formats/name_matching.h"
#include "tools/formats/step_text.h"
#include "tools/text/hex.h"
#include "tools/text/input_limits.h"
#include "tools/text/unicode.h"
#include "tools/vectors/record_vectors.h"
#include "tools/vectors/save_vectors.h"

namespace badegg::vectors {
namespace {

using Keys = std::vector<std::string_view>;

/// The keys that label a case or give its input, and those that expect something, in all the kinds.
const Keys kGiven = {"id",    "class",  "source", "comment", "note", "topic",   "state",  "generation", "game",
                     "input", "stored", "steps",  "step",    "base", "patches", "traits", "file"};
const Keys kExpected = {"verdict",     "checksum_ok", "bad_egg",      "species_read",     "after",        "plain",
                        "fields",      "derived",     "done",         "answer",           "answer_bytes", "level",
                        "hp",          "stats",       "image_digest", "answer_leafgreen", "status",       "loaded",
                        "title_status"};

/// Hex may be spelled with spaces or in capitals.
bool agrees(const std::string& key, const Json& expected, const Json& answer) {
  const bool is_bytes = expected.is_string() && (key == "after" || key == "plain" || key.ends_with("_bytes"));
  const std::optional<Bytes> bytes = is_bytes ? from_hex(expected.get_ref<const std::string&>()) : std::nullopt;
  return bytes ? answer == to_hex(*bytes) : answer == expected;
}

/// One case, as its expectations are compared.
class Trial {
 public:
  Trial(Verification& result, std::string id) : result_(result), id_(std::move(id)) {}

  void compare(const Json& expectations, const Json& answers, const std::string& prefix = "") {
    Leaves got(answers);
    const Leaves wanted(expectations, [](const std::string& key) { return std::ranges::count(kGiven, key) != 0; });
    for (const auto& [key, expected] : wanted.left()) {
      const std::string top = key.substr(0, key.find('.'));
      if (std::ranges::count(kGiven, key) != 0 || (key == top && *expected == Json::object())) continue;
      if (std::ranges::count(kExpected, top) == 0) {
        note_unknown(prefix, top, *expected, answers);
        continue;
      }
      has_expectations_ = has_expectations_ || key != "image_digest";
      const Json* answer = got.take(key);
      if (answer == nullptr || !agrees(key, *expected, *answer))
        fail(prefix + key, json_line(*expected), answer != nullptr ? json_line(*answer) : "no such key");
    }
  }

  void fail(const std::string& key, const std::string& expected, const std::string& got) {
    constexpr size_t kMostInFull = 10000, kLongest = 600;
    if (!has_failed_ || result_.wrong.size() < kMostInFull)
      result_.wrong.push_back({id_, key, expected.substr(0, kLongest), got});
    has_failed_ = true;
  }

  bool has_failed() const { return has_failed_; }
  bool has_expectations() const { return has_expectations_ || has_failed_; }

 private:
  /// A key that is nearly one of ours, or one that belongs deeper down, was meant to be checked.
  void note_unknown(const std::string& prefix, const std::string& key, const Json& value, const Json& answers) {
    constexpr size_t kMostNamed = 20;
    if (result_.unknown_keys.contains(key)) return;
    Keys of_this_kind = kGiven;
    std::ranges::copy_if(kExpected, std::back_inserter(of_this_kind),
                         [&](std::string_view known) { return answers.contains(known); });
    const std::string near = suggestion(key, of_this_kind);
    std::string hint;
    for (const auto& [known, inner] : answers.items()) {
      if (near.find(in_quotes(known)) != std::string::npos) hint = near;
      if (inner.contains(key)) hint = " (it belongs in " + in_quotes(known) + ")";
    }
    if (!hint.empty()) {
      fail(prefix + key, shown(value), "no such key" + hint);
    } else if (result_.unknown_keys.size() < kMostNamed) {
      result_.unknown_keys.insert(key);
    }
  }

  Verification& result_;
  std::string id_;
  bool has_failed_ = false, has_expectations_ = false;
};

Game game_of(const Json& vector, std::optional<Generation> generation = std::nullopt) {
  const Game game = game_from_key(vector.at("game").get<std::string>());
  const Generation own = generation_of(game);
  if (generation.value_or(own) != own || (vector.contains("generation") && vector["generation"] != number_of(own)))
    throw Refusal("the game, the generation and the record do not go together");
  return game;
}

void try_record(Trial& trial, const Json& vector) {
  const AnyStored record = record_under(vector, "input");
  const Json answers = answers_for(record);
  trial.compare(vector, answers);
  const AnyStored again = encrypt(record_from_json(record.generation(), answers["fields"]));
  if (again != record) trial.fail("encode", to_hex(record.bytes()), to_hex(again.bytes()));
}

void try_steps(Trial& trial, const Json& vector) {
  const AnyStored start = record_under(vector, "stored");
  const Setting setting = {game_of(vector, start.generation())};
  Simulation simulation(start, setting);
  trial.compare(vector, Json::object());
  for (size_t index = 0; const Json& expected : vector.at("steps")) {
    const Step step = parse_step(simulation.record(), expected.at("step").get<std::string>());
    Json answers = answer_json(step, simulation.apply(step));
    answers["after"] = to_hex(simulation.record().bytes());
    if (!answers.contains("answer_leafgreen")) answers.update({{"answer_leafgreen", answers["answer"]}});
    trial.compare(expected, answers, numbered("steps", index++) + ".");
  }
}

void try_stats(Trial& trial, const Json& vector) {
  const AnyStored record = record_under(vector, "stored");
  const Cartridge cartridge = {kEnglish, game_of(vector, record.generation()) == Game::dp ? kDiamond : kPlatinum};
  const AnyPlain party = withdraw(decrypt(inspect(record).after), cartridge);
  const bool is_gen2 = record.generation() == II;
  Json answers = {{"level", is_gen2 ? party.get("level") : party.get("party.level")}, {"hp", party.get("party.hp")}};
  for (size_t i = 0; i < kStatNames.size(); ++i) answers["stats"][kStatNames[i]] = party.get(member("party.stats", i));
  trial.compare(vector, answers);
}

/// False if the case had to be skipped.
bool try_case(Trial& trial, const Json& vector, const std::string& real_files) {
  if (vector.contains("base")) {
    const Game game = game_of(vector);
    const std::optional<Bytes> image = save_vector_image(vector, game, real_files);
    if (!image) return false;
    trial.compare(vector, save_vector_answers(*image, game));
  } else if (vector.contains("steps")) {
    try_steps(trial, vector);
  } else if (vector.contains("stored") && !vector.contains("input")) {
    try_stats(trial, vector);
  } else {
    try_record(trial, vector);
  }
  if (!trial.has_expectations()) throw Refusal("it expects nothing, so it cannot fail");
  return true;
}

/// The games' cases do not name their source, but their ids do.
Source source_of(const Json& vector, const std::string& id) {
  const auto has_prefix = [&](std::string_view kind) {
    return id.starts_with(kind) && id.find_first_of("234") == kind.size() && id.find('-') == kind.size() + 1;
  };
  if (!vector.contains("source"))
    return std::ranges::any_of(Keys{"g", "st", "sv", "sa"}, has_prefix) ? Source::game : Source::other;
  return vector["source"] == "game" ? Source::game : vector["source"] == "model" ? Source::model : Source::other;
}

}  // namespace

Verification verify_vectors(std::string_view text, const std::string& real_files,
                            const std::function<void()>& after_each_case) {
  constexpr size_t kLongestId = 200;
  Verification result;
  size_t cases = 0;
  for_each_document(text, [&](const Json& vector) {
    require_at_most(kMaxRecords, ++cases, "cases");
    const bool has_id = vector.contains("id") && vector["id"].is_string();
    const std::string id =
        has_id ? vector["id"].get_ref<const std::string&>().substr(0, kLongestId) : "case " + std::to_string(cases);
    if (!vector.is_object()) throw Refusal(id + " must be an object");
    Tally& tally = result.by_source[static_cast<size_t>(source_of(vector, id))];
    try {
      Trial trial(result, id);
      ++(!try_case(trial, vector, real_files) ? tally.skipped : trial.has_failed() ? tally.failed : tally.passed);
    } catch (const BadInput& refusal) {
      throw Refusal(id + ": " + cause_of(refusal));
    } catch (const Json::exception& error) {  // A key that the kind needs is missing, or of the wrong type.
      const std::string_view what = error.what();
      throw Refusal(id + ": " + std::string(what.substr(what.find(']') + 2)));
    }
    after_each_case();
  });
  if (cases == 0) throw Refusal("the file holds no case");
  return result;
}

}  // namespace badegg::vectors
