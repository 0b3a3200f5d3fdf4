#include <nlohmann/json.hpp>

#include "codec/save/gen2_lists.h"
#include "tools/formats/document.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_outline.h"
#include "tools/formats/json_record.h"
#include "tools/recovery/symptoms.h"
#include "tools/recovery/words.h"

namespace badegg {
namespace {

Json head_of(const Input& input) {
  Json head = {
      {"schema", kSchema}, {"input", input.name}, {"generation", input.generation}, {"kind", kind_key(input.kind)}};
  if (input.kind == Kind::record) head["form"] = form_key(input.forms[0]);
  if (input.game) head["game"] = game_key(*input.game);
  if (const std::optional<Save>& save = input.save) {
    if (input.generation == II) head.update({{"layout", save->layout->key}, {"charset", save->charset->name()}});
    head["wrappers"] = wrappers_json(input.file);
    head["loaded"] = {{"copy", copy_name(input.generation, save->copy)},
                      {"reason", grounds_text(*save)},
                      {"by_the_game", save->loads}};
    head.update(save_data_json(*save));
  }
  if (const std::optional<Source> source = input.source())
    head.update({{"wrappers", wrappers_json(input.file)},
                 {"source", source_key(*source)},
                 {"has_save", has_embedded_save(input.file)}});
  head["warnings"] = Json::array();
  for (const Finding& finding : input.findings) head["warnings"].push_back(finding.text);
  return head;
}

}  // namespace

Json wrappers_json(const Unwrapped& file) {
  Json keys = Json::array();
  for (const Unwrapped::Layer& layer : file.layers) keys.push_back(wrapper_key(layer.wrapper));
  return keys;
}

Json save_data_json(const Save& save) {
  Json data = Json::object();
  for (const AnyField& field : save.layout->data) {
    if (save.covers(field.byte(), field.size()))
      nested(data, field.name) = field_json(save.contents, field, *save.charset);
  }
  for (const ItemList& list : save.layout->item_lists) {
    Json& items = nested(data, list.name) = Json::array();
    for (const Item& item : read_items(save.contents, list)) {
      items.push_back(list.has_quantities ? Json{{"item", item.id}, {"quantity", item.quantity}} : Json(item.id));
    }
  }
  return data;
}

void write_document(const Input& input, const std::function<void(std::string_view)>& write) {
  std::string head = json_line(head_of(input));
  head.pop_back();
  write(head + ",\"records\":[");
  std::string text;
  for (size_t i = 0; const LocatedRecord& located : input.records()) {
    const size_t start = text.assign(i == 0 ? "" : ",").size();
    append_record(text, located, input.kind == Kind::record);
    // Lines of hex need not be all of a kind.
    if (located.record.generation() != input.generation)
      append_json(text.append(R"(,"generation":)"), number_of(located.record.generation()));
    if (input.kind == Kind::record && input.forms[i] != input.forms[0])
      append_json(text.append(R"(,"form":)"), form_key(input.forms[i]));
    enclose(text, start);
    write(text);
    ++i;
  }
  write("]}\n");
}

}  // namespace badegg
