#include "tools/io/verify.h"

#include <nlohmann/json.hpp>

#include "codec/record/cipher.h"
#include "codec/record/refusal.h"
#include "codec/record/tsv.h"
#include "tools/io/hex.h"
#include "tools/io/json_fields.h"
#include "tools/io/json_record.h"
#include "tools/io/record_file.h"

namespace badegg {
namespace {

Stored input_of(const Json& vector, const std::string& id) {
  const bool has_input = vector.contains("input") && vector["input"].is_string();
  const std::optional<Bytes> bytes = has_input ? from_hex(vector["input"].get<std::string>()) : std::nullopt;
  if (!bytes) throw Refusal(id + ": \"input\" must be a record in hex");
  if (const Layout* layout = layout_of_size(bytes->size())) return {*layout, *bytes};
  const std::optional<RecordFile> file = read_record_file(*bytes, "", {});
  if (!file) throw Refusal(id + ": \"input\" has " + std::to_string(bytes->size()) + " bytes, which are no record");
  return file->record;
}

/// What the codec says, under the keys of a vector.
Json answers_for(const Stored& record) {
  const Json decoded = record_json({record});
  Json answers = {{"verdict", decoded["verdict"]}};
  if (record.generation() != 2) {
    const Json& read = decoded["read"];
    answers.update({{"checksum_ok", decoded["checksum_ok"]},
                    {"bad_egg", read["bad_egg"]},
                    {"species_read", read["species"]},
                    {"after", read["after"]}});
  }
  answers.update({{"plain", to_hex(record_file_bytes(record, Form::plain))},
                  {"fields", decoded["fields"]},
                  {"derived", decoded["derived"]}});
  return answers;
}

bool is_expectation(const std::string& key) {
  return key == "verdict" || key == "checksum_ok" || key == "bad_egg" || key == "species_read" || key == "after" ||
         key == "plain" || key.starts_with("fields.") || key.starts_with("derived.");
}

/// Hex may be spelled with spaces or in capitals.
Json canonical(const std::string& key, const Json& value) {
  const bool is_bytes = value.is_string() && (key == "after" || key == "plain" || key.ends_with("_bytes"));
  const std::optional<Bytes> bytes = is_bytes ? from_hex(value.get<std::string>()) : std::nullopt;
  return bytes ? Json(to_hex(*bytes)) : value;
}

void verify_case(Verification& result, const Json& vector) {
  const std::string number = "case " + std::to_string(++result.cases);
  if (!vector.is_object()) throw Refusal(number + " must be an object");
  const std::string id = vector.contains("id") && vector["id"].is_string() ? vector["id"].get<std::string>() : number;
  const Stored record = input_of(vector, id);
  const Json answers = answers_for(record);
  Leaves got(answers);
  const Leaves wanted(vector);
  const size_t earlier = result.mismatches.size();
  bool expects_something = false;
  for (const auto& [key, expected] : wanted.left()) {
    if (!is_expectation(key)) continue;
    expects_something = true;
    const Json* answer = got.take(key);
    if (answer != nullptr && *answer == canonical(key, *expected)) continue;
    result.mismatches.push_back(
        {id, key, json_line(*expected), answer != nullptr ? json_line(*answer) : "no such key"});
  }
  if (!expects_something) throw Refusal(id + " expects nothing, so it cannot fail");
  const Stored again = encrypt(record_from_json(record.generation(), answers["fields"]));
  if (again != record) result.mismatches.push_back({id, "encode", to_hex(record.bytes()), to_hex(again.bytes())});
  if (result.mismatches.size() > earlier) ++result.failed;
}

}  // namespace

Verification verify_vectors(std::string_view text) {
  Verification result;
  for_each_document(text, [&](const Json& vector) { verify_case(result, vector); });
  if (result.cases == 0) throw Refusal("the file holds no case");
  return result;
}

std::vector<std::pair<std::string, Stored>> vector_inputs(std::string_view text) {
  std::vector<std::pair<std::string, Stored>> inputs;
  for (const std::string_view line : split(text, '\n')) {
    if (line.empty()) continue;
    const Json vector = Json::parse(line);
    inputs.emplace_back(vector["id"], input_of(vector, vector["id"]));
  }
  return inputs;
}

std::string vector_line(const VectorLabel& label, const Stored& record) {
  Json vector = {{"id", label.id},
                 {"class", label.bug_class},
                 {"source", label.source},
                 {"comment", label.comment},
                 {"input", to_hex(record_file_bytes(record, Form::stored))}};
  vector.update(answers_for(record));
  if (record.generation() == 2) vector.erase("plain");
  return json_line(vector);
}

}  // namespace badegg
