#include "tools/cli/lab_json.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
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

Json recipe_json(const AnyStored& record, const Recipe& recipe) {
  Json json = {{"before", to_hex(recipe.before.bytes())},
               {"after", to_hex(recipe.after.bytes())},
               {"bits", recipe.flips},
               {"changes", changes_json(decrypt(record), decrypt(recipe.before))},
               {"display", display_of(recipe.after)},
               {"playable", recipe.obstacles.empty()},
               {"obstacles", recipe.obstacles}};
  if (recipe.survives_read) json["survives_read"] = *recipe.survives_read;
  for (const Phrase& phrase : recipe.phrases) {
    Json& entry = json["phrases"].emplace_back(
        Json{{"number", phrase.number}, {"value", phrase.value}, {"pickable", phrase.reach() != Reach::never}});
    if (phrase.word) entry.update({{"word", phrase.word->text}, {"group", phrase.word->group}});
    if (phrase.word && !phrase.word->needs.empty()) entry["needs"] = phrase.word->needs;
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

void print_hunt_json(const std::string& input, const AnyStored& record, const Hunt& found) {
  Json body = {{"outcome", !found.recipes.empty() ? "found"
                           : found.is_impossible  ? "impossible"
                                                  : "not_found"},
               {"results", Json::array()}};
  for (const Recipe& recipe : found.recipes) body["results"].push_back(recipe_json(record, recipe));
  if (found.recipes.empty()) body["reason"] = found.reason;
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

void print_repair_json(const std::string& input, const std::vector<RecordRepair>& repairs, bool certain) {
  Json list = Json::array();
  for (const auto& [candidate, loses] : repairs) {
    list.push_back({{"stored", to_hex(candidate.record.bytes())},
                    {"why", candidate.why},
                    {"probability", candidate.probability},
                    {"cause", candidate.cause},
                    {"display", display_of(candidate.record)}});
    if (!loses.empty()) list.back()["loses"] = loses;
  }
  print_document(input, {{"candidates", list}, {"certain", certain}});
}

void print_repair_json(const std::string& input, const std::vector<SaveRepair>& repairs, bool certain) {
  Json list = Json::array();
  for (const SaveRepair& repair : repairs) {
    list.push_back({{"why", repair.why},
                    {"probability", repair.probability},
                    {"changes", repair.changes},
                    {"unrecovered", repair.unrecovered}});
    if (!repair.loses.empty()) list.back()["loses"] = repair.loses;
    list.back()["stored"] = to_hex(repair.image);
  }
  print_document(input, {{"candidates", list}, {"certain", certain}});
}

}  // namespace badegg
