#include "tools/formats/step_text.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "tools/formats/field_text.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

size_t parse_bit(std::string_view text, size_t count) {
  const std::optional<uint64_t> bit = parse_number(text);
  if (!bit || *bit >= count)
    throw Refusal("the bit must be 0-" + std::to_string(count - 1) + ", not " + in_quotes(text));
  return *bit;
}

size_t parse_flip(const AnyStored& record, std::string_view text) {
  const size_t colon = text.find(':');
  if (colon == std::string_view::npos) return parse_bit(text, 8 * record.bytes().size());
  require_checksum(record);
  const AnyField& field = field_named(record.layout(), text.substr(0, colon));
  const size_t place = field.first_bit + parse_bit(text.substr(colon + 1), field.width);
  size_t bit = 0;
  while (plain_bit(record, bit) != place) ++bit;
  return bit;
}

}  // namespace

Step parse_step(const AnyStored& record, std::string_view text) {
  const std::string_view argument = text.substr(text.find(':') + 1);
  if (text == "open") return {Action::open};
  if (text == "close") return {Action::close};
  if (text.starts_with("flip:")) return {Action::flip, parse_flip(record, argument)};
  if (text.starts_with("read:")) return {Action::read, 0, &field_named(record.layout(), argument)};
  if (!text.starts_with("write:")) throw Refusal("a step is flip:BIT, read:KEY, write:KEY=VALUE, open or close");
  const Assignment assignment = parse_assignment(record.layout(), argument);
  return {Action::write, 0, assignment.field, assignment.value};
}

Json answer_json(const Step& step, const GameAnswer& answer) {
  Json json = {{"done", answer.done}, {"answer", nullptr}};
  if (answer.value) std::visit([&](const auto& value) { json["answer"] = value; }, *answer.value);
  if (answer.value && step.field->type == Type::signed_byte) json["answer"] = json["answer"].get<int8_t>();
  if (answer.codes) json["answer_bytes"] = to_hex(*answer.codes);
  if (answer.in_leafgreen) json["answer_leafgreen"] = *answer.in_leafgreen;
  return json;
}

}  // namespace badegg
