#include "tools/lab/simulate.h"

#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "tools/lab/field_text.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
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

std::string species_text(const AnyPlain& record) {
  const uint32_t species = get(record, "species");
  const std::string_view name = name_of(NameTable::species, record.generation(), species);
  return name.empty() ? "glitch species " + std::to_string(species) : std::string(name);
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

std::string to_string(const Step& step) {
  if (step.action == Action::flip) return "flip:" + std::to_string(step.bit);
  if (step.action == Action::read) return "read:" + std::string(step.field->name);
  if (step.action != Action::write) return step.action == Action::open ? "open" : "close";
  const auto* text = std::get_if<std::string>(&step.value);
  return "write:" + std::string(step.field->name) + "=" +
         (text != nullptr ? *text : std::to_string(std::get<uint32_t>(step.value)));
}

Json answer_json(const Step& step, const GameAnswer& answer) {
  Json json = {{"done", answer.done}, {"answer", nullptr}};
  if (answer.value) std::visit([&](const auto& value) { json["answer"] = value; }, *answer.value);
  if (answer.value && step.field->type == Type::signed_byte) json["answer"] = json["answer"].get<int8_t>();
  if (answer.codes) json["answer_bytes"] = to_hex(*answer.codes);
  if (answer.in_leafgreen) json["answer_leafgreen"] = *answer.in_leafgreen;
  return json;
}

GameAnswer Simulation::apply(const Step& step) {
  switch (step.action) {
    case Action::flip: flip_bit(record_.bytes(), step.bit); return {};
    case Action::read: {
      const Reading reading = game_read(record_, *step.field, game_);
      return {true, reading.value, reading.codes, reading.in_leafgreen};
    }
    case Action::write: return {game_write(record_, *step.field, step.value, game_)};
    case Action::open: opens_.push_back(game_open(record_)); return {opens_.back()};
    case Action::close: break;
  }
  // With no open of ours before it, a close stands for the one that a record caught open was waiting for.
  const bool is_due = opens_.empty() || opens_.back();
  if (!opens_.empty()) opens_.pop_back();
  return {is_due && game_close(record_)};
}

std::string display_of(const AnyStored& record) {
  const AnyStored after = inspect(record).after;
  const AnyPlain plain = decrypt(after);
  const bool has_species = get(plain, "species") != 0;
  if (has_bad_egg_flag(after)) return has_species ? "a Bad Egg" : "an invisible Bad Egg: a slot that only looks empty";
  if (!has_species) return "an empty slot";
  if (is_egg(plain)) return "an Egg of " + species_text(plain);
  const AnyField* nickname = plain.layout().find("nickname");
  AnyStored copy = after;
  const std::optional<uint32_t> level = level_of(plain);
  const Generation generation = plain.generation();
  return species_text(plain) +
         (nickname != nullptr
              ? " " + value_text(generation, *nickname, game_read(copy, *nickname, default_game(generation)).value)
              : "") +
         (level ? ", level " + std::to_string(*level) : "");
}

std::vector<std::string> flags_of(const AnyStored& record) {
  std::vector<std::string> flags;
  for (const AnyField& field : record.layout().fields()) {
    if (in_group(field, "flags") && get_number(record.bytes(), field) != 0) flags.emplace_back(field.member());
  }
  return flags;
}

}  // namespace badegg::inline lab
