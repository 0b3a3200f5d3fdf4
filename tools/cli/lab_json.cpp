#include "tools/cli/lab_json.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/formats/display.h"
#include "tools/formats/document.h"
#include "tools/formats/json_fields.h"
#include "tools/os/terminal.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

void print_document(const std::string& input, const Json& body) {
  Json document = {{"schema", kSchema}, {"input", input}};
  document.update(body);
  print_line(json_line(document));
}

Json changes_json(const AnyPlain& before, const AnyPlain& after) {
  Json changes = Json::array();
  for (const AnyField* field : changed_fields(before, after)) {
    changes.push_back({{"key", field->name},
                       {"from", field_json(before.bytes(), *field, charset_of(before))},
                       {"to", field_json(after.bytes(), *field, charset_of(after))}});
  }
  return changes;
}

Json phrases_json(const Letter& letter, const Setting& setting) {
  Json phrases = Json::array();
  for (size_t i = 0; i < letter.size(); ++i) {
    if (!letter[i]) continue;
    const uint16_t value = letter[i].value_or(0);
    const bool is_known = setting.language == kEnglish || value == kDeletedWord;
    Json& entry = phrases.emplace_back(Json{
        {"number", i + 1}, {"value", value}, {"pickable", is_known && stage_of(value, setting.game) != Stage::never}});
    const std::optional<EasyChatWord> word = is_known ? easy_chat_word(value, setting.game) : std::nullopt;
    if (word) entry.update({{"word", word->text}, {"group", word->group}});
    if (word && !word->needs.empty()) entry["needs"] = word->needs;
  }
  return phrases;
}

/// Those of its flips, or else all that its steps change in the box part.
Flips bits_of(const Recipe& recipe) {
  Flips bits;
  for (const Step& step : recipe.steps) {
    if (step.action == Action::flip) bits.push_back(step.at);
  }
  return bits.empty() ? flips_between(recipe.before, recipe.after) : bits;
}

Json recipe_json(const AnyStored& record, const Recipe& recipe, const Setting& setting) {
  Json json = {{"before", to_hex(recipe.before.bytes())},
               {"after", to_hex(recipe.after.bytes())},
               {"steps", Json::array()},
               {"bits", bits_of(recipe)},
               {"changes", changes_json(decrypt(record), decrypt(recipe.before))},
               {"display", display_of(recipe.after)},
               {"playable", recipe.play.is_possible()},
               {"obstacles", recipe.play.obstacles},
               {"doubts", recipe.play.doubts}};
  if (recipe.survives_read) json["survives_read"] = *recipe.survives_read;
  for (const Step& step : recipe.steps) {
    json["steps"].push_back(to_string(step));
    if (step.action == Action::mail)
      json.update({{"slot", mail_slot(setting.game)}, {"phrases", phrases_json(step.letter, setting)}});
  }
  return json;
}

}  // namespace

void print_flips_json(const std::string& input, const AnyStored& record, unsigned bits, const Census& counts) {
  Json body = {{"bits", bits}, {"total", counts.total()}, {"bad_egg", counts.bad_eggs()}, {"silent", counts.silent()}};
  for (size_t i = 1; i < kFlipEffects.size(); ++i) body["seen"][std::string(kFlipEffects[i].key)] = counts.by_effect[i];
  const std::vector<SingleFlip> flips = bits == 1 ? single_flips(record) : std::vector<SingleFlip>();
  for (size_t bit = 0; bit < flips.size(); ++bit) {
    body["flips"].push_back({{"bits", Json::array({bit})},
                             {"outcome", flips[bit].effect == FlipEffect::bad_egg ? "bad_egg" : "silent"},
                             {"seen", name_of(flips[bit].effect).key},
                             {"key", flips[bit].field->name}});
  }
  print_document(input, body);
}

void print_hunt_json(const std::string& input, const AnyStored& record, const Hunt& found, const Setting& setting) {
  Json body = {{"outcome", !found.recipes.empty() ? "found"
                           : found.is_impossible  ? "impossible"
                                                  : "not_found"},
               {"game", game_key(setting.game)},
               {"results", Json::array()}};
  for (const Recipe& recipe : found.recipes) body["results"].push_back(recipe_json(record, recipe, setting));
  if (found.recipes.empty()) body["reason"] = found.reason;
  print_document(input, body);
}

void print_sweep_json(const std::string& input, const Sweep& sweep, bool has_goal, const Arrangement* arrangement) {
  Json body = {{"shifts", Json::array()}};
  for (size_t shift = 0; shift < kShifts; ++shift) {
    Json changed = Json::object();
    for (size_t index = sweep.first; index < sweep.end; ++index) {
      const AnyStored& after = sweep.after[shift][index];
      if (after != sweep.before[index]) changed[to_string(box_slot(index))] = to_hex(after.bytes());
    }
    body["shifts"].push_back({{"shift", 4 * shift}, {"changed", changed}});
  }
  if (has_goal) body["hits"] = sweep.hits;
  if (arrangement != nullptr) body.update({{"is_best", arrangement->is_best}, {"layout", Json::object()}});
  for (size_t index = sweep.first; arrangement != nullptr && index < sweep.end; ++index) {
    if (!filled_with(sweep.before[index].bytes(), 0))
      body["layout"][to_string(box_slot(index))] = to_hex(sweep.before[index].bytes());
  }
  print_document(input, body);
}

void print_explanation_json(const std::string& input, const std::vector<Finding>& findings,
                            const std::vector<DamagedRecord>& damaged_records) {
  Json list = Json::array();
  for (const Finding& finding : findings) list.push_back({{"cause", finding.cause}, {"text", finding.text}});
  for (const DamagedRecord& damaged : damaged_records) {
    for (const Finding& finding : damaged.diagnosis.findings) {
      list.push_back({{"cause", finding.cause}, {"text", finding.text}});
      if (damaged.located.where) list.back()["where"] = to_string(*damaged.located.where);
      if (damaged.located.offset) list.back()["offset"] = *damaged.located.offset;
      if (damaged.number != 0) list.back()["number"] = damaged.number;
    }
  }
  print_document(input, {{"findings", list}});
}

}  // namespace badegg
