#include "tools/formats/step_text.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "tools/formats/field_text.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

size_t parse_flip(const AnyStored& record, std::string_view text) {
  const size_t colon = text.find(':');
  if (colon == std::string_view::npos) return parse_up_to(8 * record.bytes().size() - 1, text, "the bit");
  require_checksum(record);
  const AnyField& field = field_named(record.layout(), text.substr(0, colon));
  const size_t place = field.first_bit + parse_up_to(field.width - 1, text.substr(colon + 1), "the bit");
  size_t bit = 0;
  while (plain_bit(record, bit) != place) ++bit;
  return bit;
}

std::pair<std::string_view, std::string_view> sides_of(std::string_view text, const StepKind& kind) {
  const size_t equals = text.find('=');
  if (equals == std::string_view::npos) throw Refusal("expected " + usage_of(kind));
  return {text.substr(0, equals), text.substr(equals + 1)};
}

Step parse_bytes(const AnyStored& record, std::string_view text) {
  const auto [offset, hex] = sides_of(text, kind_of(Action::bytes));
  const size_t size = record.bytes().size(), at = parse_up_to(size - 1, offset, "the offset");
  const Bytes bytes = from_hex(hex).value_or(Bytes());
  if (bytes.empty()) throw Refusal("the bytes must be pairs of hex digits, not " + in_quotes(hex));
  if (at + bytes.size() > size) reject({.code = Reason::past_the_record, .limit = size});
  return {.action = Action::bytes, .at = at, .bytes = bytes};
}

Letter parse_letter(std::string_view text) {
  const std::vector<std::string_view> words = split(text, ',');
  if (words.size() > kMailWords) throw Refusal("a letter has at most " + std::to_string(kMailWords) + " words");
  Letter letter;
  for (size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "-") continue;
    const std::optional<uint64_t> word = parse_number((words[i].starts_with("0x") ? "" : "0x") + std::string(words[i]));
    if (!word || *word > UINT16_MAX)
      throw Refusal("a word is up to four hex digits, or - to leave it alone, not " + in_quotes(words[i]));
    letter[i] = *word;
  }
  return letter;
}

Step parse_addition(const AnyStored& record, std::string_view text) {
  const auto [key, number] = sides_of(text, kind_of(Action::add));
  const int32_t sign = number.starts_with('-') ? -1 : 1;
  const auto size = static_cast<int32_t>(parse_up_to(INT32_MAX, number.substr(sign < 0 ? 1 : 0), "the size of N"));
  return {.action = Action::add, .field = &field_named(record.layout(), key), .amount = sign * size};
}

}  // namespace

uint64_t parse_up_to(uint64_t most, std::string_view text, const std::string& what) {
  const std::optional<uint64_t> number = parse_number(text);
  if (!number || *number > most)
    throw Refusal(what + " must be 0-" + std::to_string(most) + ", not " + in_quotes(text));
  return *number;
}

std::string usage_of(const StepKind& kind) {
  return std::string(kind.key).append(kind.argument.empty() ? "" : ":").append(kind.argument);
}

std::string usage_of_steps() {
  std::string usage;
  for (const StepKind& kind : step_kinds()) usage += (usage.empty() ? "" : ", ") + usage_of(kind);
  return usage;
}

std::optional<Action> action_of(std::string_view step) {
  const auto kind = std::ranges::find(step_kinds(), step.substr(0, step.find(':')), &StepKind::key);
  return kind != step_kinds().end() ? std::optional(Action(kind - step_kinds().begin())) : std::nullopt;
}

Step parse_step(const AnyStored& record, std::string_view text) {
  const std::optional<Action> action = action_of(text);
  if (!action) throw Refusal("a step is one of " + usage_of_steps());
  const StepKind& kind = kind_of(*action);
  if (kind.argument.empty() != (text == kind.key)) throw Refusal("expected " + usage_of(kind));
  const std::string_view argument = text.substr(text.find(':') + 1);
  switch (*action) {
    case Action::flip: return {*action, parse_flip(record, argument)};
    case Action::read: return {*action, 0, &field_named(record.layout(), argument)};
    case Action::write: {
      const Assignment assignment = parse_assignment(record.layout(), argument);
      return {*action, 0, assignment.field, assignment.value};
    }
    case Action::bytes: return parse_bytes(record, argument);
    case Action::mail: return {.action = *action, .letter = parse_letter(argument)};
    case Action::day_care:
      return {.action = *action, .amount = static_cast<int32_t>(parse_up_to(INT32_MAX, argument, "STEPS"))};
    case Action::add: return parse_addition(record, argument);
    default: return {*action};
  }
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
