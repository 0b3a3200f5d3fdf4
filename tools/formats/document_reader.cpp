#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/tables.h"
#include "codec/save/gen2_lists.h"
#include "tools/formats/document.h"
#include "tools/formats/ignored_edits.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"
#include "tools/text/input_limits.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// The keys that describe an input, as opposed to a save's data.
constexpr std::array<const char*, 14> kHeadKeys = {"schema",   "input",   "generation", "kind",     "form",
                                                   "game",     "layout",  "charset",    "wrappers", "loaded",
                                                   "warnings", "records", "source",     "has_save"};

void warn(Warnings* warnings, const std::string& sentence) {
  constexpr size_t kMostWarnings = 100;
  if (warnings == nullptr || warnings->size() > kMostWarnings || std::ranges::count(*warnings, sentence) != 0) return;
  warnings->push_back(warnings->size() < kMostWarnings ? sentence : "further warnings are left out");
}

/// The keys of a document that are a save's data, or mistakes.
std::vector<std::string> data_keys(const Json& document) {
  std::vector<std::string> keys;
  for (const auto& item : document.items()) {
    if (std::ranges::count(kHeadKeys, item.key()) == 0) keys.push_back(item.key());
  }
  return keys;
}

void check_head(const Json& document) {
  if (!document.is_object()) throw Refusal("a document must be an object, not " + shown(document));
  if (document.contains("error"))
    throw Refusal("this document is the refusal of an input: " + shown(document["error"]));
  if (document.contains("schema") && document["schema"] != kSchema) {
    throw Refusal("schema " + shown(document["schema"]) + " is not known to this version of badegg");
  }
  if (document.contains("records") && !document["records"].is_array()) throw Refusal("records must be a list");
}

std::optional<Generation> generation_in(const Json& document, const Json& record) {
  const Json& holder = record.contains("generation") ? record : document;
  if (!holder.contains("generation")) return std::nullopt;
  return generation_numbered(whole_number(holder["generation"], "generation", number_of(II), number_of(V)));
}

/// Calls `visit` with the record of this number, and says in any refusal or warning which it was.
void take_record(const Json& record, size_t number, Warnings* warnings, const auto& visit) {
  const auto which = [&] {
    const bool has_where = record.contains("where") && record["where"].is_string();
    return "record " + std::to_string(number) + (has_where ? " at " + shown(record["where"]) : "") + ": ";
  };
  try {
    if (!record.is_object() || !record.contains("fields")) throw Refusal("it must be an object with \"fields\"");
    for (const std::string& sentence : visit(record)) warn(warnings, which() + sentence);
  } catch (const BadInput& refusal) {
    throw Refusal(which() + cause_of(refusal));
  }
}

void for_each_record(const Json& document, Warnings* warnings, const auto& visit) {
  if (!document.contains("records")) return;
  for (size_t number = 0; const Json& record : document["records"]) take_record(record, ++number, warnings, visit);
}

/// Records can move between the games of a generation, as in a trade. The rest of a save cannot.
void check_game(const Save& save, const Json& document, Warnings* warnings) {
  for (const auto& [key, ours] : {std::pair("game", game_key(save.layout->game)), {"layout", save.layout->key}}) {
    if (!document.contains(key) || !document[key].is_string() || document[key] == Json(ours)) continue;
    const std::string fact =
        std::string("the document's ") + key + " is " + shown(document[key]) + ", but the save's is " + in_quotes(ours);
    if (!data_keys(document).empty()) {
      throw Refusal(fact + R"(. To move its Pokémon, keep only "records"; to copy the rest too, remove ")" + key + '"');
    }
    warn(warnings, fact);
    return;
  }
}

/// An edit seldom changes both of these.
bool is_another_playthrough(const Save& a, const Save& b) {
  return std::ranges::all_of(std::array{"trainer.tid", "play_time."}, [&](std::string_view name) {
    return std::ranges::any_of(a.layout->data, [&](const AnyField& field) {
      return field.name.starts_with(name) && get_number(a.contents, field) != get_number(b.contents, field);
    });
  });
}

std::vector<Item> items_from_json(const Json& entries, const ItemList& list) {
  if (!entries.is_array()) throw Refusal(list.name + " must be a list, not " + shown(entries));
  const auto byte = [&](const Json& value) { return static_cast<uint8_t>(whole_number(value, list.name, 0, 255)); };
  std::vector<Item> items;
  for (const Json& entry : entries) {
    if (!list.has_quantities) {
      items.push_back({byte(entry), 1});
    } else if (entry.is_object() && entry.size() == 2 && entry.contains("item") && entry.contains("quantity")) {
      items.push_back({byte(entry["item"]), byte(entry["quantity"])});
    } else {
      throw Refusal("an entry of " + list.name + " must have just \"item\" and \"quantity\"");
    }
  }
  return items;
}

void assign_save_data(Save& save, const Json& document) {
  const SaveLayout& layout = *save.layout;
  Leaves leaves(document, [&](const std::string& name) {
    const auto field = std::ranges::find(layout.data, name, &AnyField::name);
    return std::ranges::count(kHeadKeys, name) != 0 ||
           std::ranges::count(layout.item_lists, name, &ItemList::name) != 0 ||
           (field != layout.data.end() && field->type == Type::bit_set);
  });
  for (const char* key : kHeadKeys) leaves.take(key);

  // The document's names are spelled in the character set that it was decoded with.
  const bool names_charset = save.generation() == II && document.contains("charset") && document["charset"].is_string();
  const Charset& charset = names_charset ? gen2_charset(document["charset"].get<std::string>()) : *save.charset;
  for (const AnyField& field : layout.data) {
    const Json* value = leaves.take(field.name);
    // A list has null in the place of what the file has lost.
    if (value != nullptr && (!value->is_null() || save.covers(field.byte(), field.size())))
      assign_field(save.contents, field, charset, *value);
  }
  for (const ItemList& list : layout.item_lists) {
    if (const Json* entries = leaves.take(list.name)) write_items(save.contents, list, items_from_json(*entries, list));
  }
  leaves.refuse_leftovers(layout.data);
}

std::optional<AnyStored> edited_slot(const Save& save, const SlotId& where, const Json& fields) {
  const Layout& layout = slot_layout(save, where);
  if (fields.is_null()) return std::nullopt;
  const std::optional<AnyStored> old = record_at(save, where);
  const bool taken = old && inspect(*old).verdict != Verdict::empty;
  return encrypt(record_from_json(layout, taken ? std::optional(decrypt(*old)) : std::nullopt, fields));
}

}  // namespace

std::vector<AnyStored> records_in_documents(const std::function<std::string()>& next_piece, Warnings* warnings) {
  std::vector<AnyStored> records;
  const auto reader_for = [&](const Json& head) -> JsonVisitor {
    check_head(head);
    return [&, head, first = records.size()](const Json& element) {
      require_at_most(kMaxRecords, records.size() + 1, "records");
      take_record(element, records.size() - first + 1, warnings, [&](const Json& record) {
        const std::optional<Generation> generation = generation_in(head, record);
        if (!generation) throw Refusal("the document has no \"generation\"");
        records.push_back(encrypt(record_from_json(*generation, record["fields"])));
        return ignored_edits(record, records.back());
      });
    };
  };
  const auto finish = [&](const Json& document) {
    check_head(document);
    if (!document.contains("records"))
      throw Refusal("the document has no \"records\"; for a description, use badegg build");
    if (!document.contains("kind") || document["kind"] != "save") {
      for (const std::string& key : data_keys(document))
        warn(warnings, in_quotes(key) + " is ignored, since it is not inside a record's \"fields\"");
    }
    // They are still here if the generation comes after them.
    Json head = Json::object();
    if (document.contains("generation")) head["generation"] = document["generation"];
    std::ranges::for_each(document["records"], reader_for(head));
  };
  for_each_document(next_piece, finish,
                    [&](const Json& head) { return head.contains("generation") ? reader_for(head) : nullptr; });
  return records;
}

std::vector<AnyStored> records_in_documents(std::string_view text, Warnings* warnings) {
  return records_in_documents([&] { return std::string(std::exchange(text, "")); }, warnings);
}

Save apply_documents(const Save& save, std::string_view text, const std::optional<SlotId>& at, Warnings* warnings) {
  Save edited = save;
  Edits edits;
  const auto require_generation = [&](std::optional<Generation> generation) {
    if (generation.value_or(save.generation()) == save.generation()) return;
    throw Refusal("the document's generation is not that of the save, which is " +
                  std::string(roman(save.generation())));
  };
  for_each_document(text, [&](const Json& document) {
    check_head(document);
    require_generation(generation_in(document, {}));
    check_game(save, document, warnings);
    assign_save_data(edited, document);
    if (document.contains("loaded") && is_another_playthrough(save, edited))
      warn(warnings, "the document has another trainer ID and play time than the save, so it may be of another save");
    for_each_record(document, warnings, [&](const Json& record) {
      require_generation(generation_in(document, record));
      const bool has_where = record.contains("where") && record["where"].is_string();
      if (!at && !has_where) throw Refusal("it has no \"where\"; add one, or give --at");
      const SlotId where = at ? *at : parse_slot_id(record["where"].get<std::string>());
      const std::optional<AnyStored> written = edited_slot(save, where, record["fields"]);
      if (!edits.emplace(where, written).second) throw Refusal("two records go to " + to_string(where));
      return written && warnings != nullptr ? ignored_edits(record, *written, record_at(save, where)) : Warnings();
    });
  });
  apply_edits(edited, edits);
  return edited;
}

}  // namespace badegg
