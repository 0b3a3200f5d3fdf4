#include "properties/steps.h"

#include "codec/record/model.h"
#include "codec/record/tables.h"

namespace badegg {
namespace {

/// Half of all steps are about the few fields that the game treats specially.
const oracle::Number& number_picked(const Layout& layout, size_t pick) {
  constexpr const char* kSpecial[] = {"species",         "is_egg",         "stored_gender", "pid",
                                      "party.stats.atk", "party.stats.hp", "flags.bad_egg", "experience"};
  const std::vector<oracle::Number>& numbers = oracle::record_numbers(layout.generation());
  auto found =
      pick % 2 == 0 ? std::ranges::find(numbers, kSpecial[pick / 2 % 8], &oracle::Number::name) : numbers.end();
  if (found == numbers.end()) found = numbers.begin() + pick / 2 % numbers.size();
  return found->at < layout.bytes() ? *found : numbers[0];
}

std::optional<uint32_t> gender_ratio(uint32_t index) {
  const Species* species = find_species(4, index);
  return species != nullptr ? std::optional(species->gender_ratio) : std::nullopt;
}

}  // namespace

Step::Step(Choices& input, const Layout& layout)
    : kind(static_cast<Kind>(input.byte() % 5)),
      game(kGameKeys[(layout.generation() == 3 ? 2 : 5) + input.byte() % 3]),
      number(&number_picked(layout, load16(input.bytes(2), 0))),
      value(input.word()) {
  value = kind == Kind::flip
              ? value / 2 % (value % 2 == 0 ? 64 : 8 * layout.bytes())
              : (value % 4 == 0 ? value / 4 % 3 : value) & (number->mask >> std::countr_zero(number->mask));
}

bool Step::is_possible(const oracle::Slot& slot) const {
  if (slot.generation == 3) return kind != Kind::open && kind != Kind::close;
  return kind != Kind::write || number->at < 4 || number->at >= 8;
}

uint32_t Step::apply(oracle::Slot& slot) const {
  switch (kind) {
    case Kind::read: return slot.read(*number, game, gender_ratio);
    case Kind::write: return slot.write(*number, value) ? 1 : 0;
    case Kind::open: return slot.open() ? 1 : 0;
    case Kind::close: return slot.close() ? 1 : 0;
    case Kind::flip: slot.bytes[value / 8] ^= 1 << value % 8;
  }
  return 0;
}

uint32_t Step::apply(Stored& record) const {
  const Field& field = record.layout().at(number->name);
  switch (kind) {
    case Kind::read: return std::get<uint32_t>(game_read(record, field, game_from_key(game)));
    case Kind::write: return game_write(record, field, value) ? 1 : 0;
    case Kind::open: return game_open(record) ? 1 : 0;
    case Kind::close: return game_close(record) ? 1 : 0;
    case Kind::flip: flip_bit(record.bytes(), value);
  }
  return 0;
}

std::string Step::describe() const {
  switch (kind) {
    case Kind::read: return "read:" + number->name + " in " + game;
    case Kind::write: return "write:" + number->name + "=" + std::to_string(value);
    case Kind::flip: return "flip:" + std::to_string(value);
    default: return kind == Kind::open ? "open" : "close";
  }
}

}  // namespace badegg
