#include "tools/vectors/record_vectors.h"

#include <nlohmann/json.hpp>

#include "tools/formats/json_record.h"
#include "tools/formats/record_file.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::vectors {

AnyStored record_under(const Json& vector, const char* key) {
  // Generations IV and V have box records of one size.
  const std::optional<Generation> generation =
      vector.contains("generation") && vector["generation"] == 5 ? std::optional(V) : std::nullopt;
  const std::optional<AnyStored> record =
      vector.contains(key) ? record_from_hex(vector[key], generation) : std::nullopt;
  if (!record) throw Refusal(in_quotes(key) + " must be a record in hex");
  return *record;
}

Json answers_for(const AnyStored& record) {
  const Json decoded = record_json({record});
  Json answers = {{"verdict", decoded["verdict"]}};
  if (record.generation() != II) {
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

std::vector<std::pair<std::string, AnyStored>> vector_inputs(std::string_view text) {
  std::vector<std::pair<std::string, AnyStored>> inputs;
  for (const std::string_view line : split(text, '\n')) {
    if (line.empty()) continue;
    const Json vector = Json::parse(line);
    inputs.emplace_back(vector["id"], record_under(vector, "input"));
  }
  return inputs;
}

std::string vector_line(const VectorLabel& label, const AnyStored& record) {
  Json vector = {{"id", label.id},
                 {"class", label.bug_class},
                 {"source", label.source},
                 {"comment", label.comment},
                 {"input", to_hex(record_file_bytes(record, Form::stored))}};
  if (record.generation() == V) vector["generation"] = 5;
  vector.update(answers_for(record));
  if (record.generation() == II) vector.erase("plain");
  return json_line(vector);
}

}  // namespace badegg::vectors
