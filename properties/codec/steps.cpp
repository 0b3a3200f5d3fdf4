#include "properties/codec/steps.h"

#include "codec/game/game_access.h"
#include "codec/game/tables.h"

namespace badegg {
namespace {

/// Half of all steps are about the few fields that the game treats specially.
Counterpart counterpart_picked(const Layout& layout, size_t pick) {
  constexpr FieldName kSpecial[] = {"species",
                                    "is_egg",
                                    "stored_gender",
                                    "pid",
                                    "party.stats.atk",
                                    "party.stats.hp",
                                    "flags.bad_egg",
                                    "experience",
                                    "met_location",
                                    "egg_location",
                                    "ball",
                                    "origin_game",
                                    "met_location_extended",
                                    "ribbons.world",
                                    "party.level",
                                    "party.stats.spe",
                                    "held_item",
                                    "evs.atk"};
  const std::vector<Counterpart>& all = counterparts_in(layout);
  const AnyField* special = pick % 2 == 0 ? layout.find(kSpecial[pick / 2 % std::size(kSpecial)]) : nullptr;
  return special != nullptr ? *std::ranges::find(all, special, &Counterpart::field) : all[pick / 2 % all.size()];
}

/// Generation III opens nothing. Its refusal is dear, so it is seldom asked for.
OracleStep::Kind kind_picked(Generation generation, uint8_t pick) {
  return static_cast<OracleStep::Kind>(pick % (generation == III && pick < 250 ? 3 : 5));
}

/// Half of all values are at an edge of some rule: of a flag, a game, a ball, a place or a table of species.
uint32_t value_picked(uint32_t word) {
  constexpr uint32_t kEdges[] = {7,   8,   16,  17,  24,  25,   111,  112,  410,  494,  499,  501,  507,
                                 508, 626, 627, 638, 639, 1999, 2000, 2010, 2011, 3000, 3002, 3076, 3077};
  return word % 4 == 0 ? word / 4 % 3 : word % 4 == 1 ? kEdges[word / 4 % std::size(kEdges)] : word;
}

}  // namespace

std::optional<oracle::Species> facts_for_oracle(int generation, uint32_t index, uint32_t form) {
  constexpr const char* kGrowth[] = {"medium_fast", "erratic", "fluctuating", "medium_slow", "fast", "slow"};
  const Species* species = find_species(generation_numbered(generation).value(), index, form);
  if (species == nullptr) return std::nullopt;
  return oracle::Species{species->base, kGrowth[static_cast<size_t>(species->growth)], species->gender_ratio};
}

std::string game_picked(Generation generation, size_t pick) {
  return std::string(kGameKeys[generation == V ? 8 + pick % 2 : (generation == III ? 2 : 5) + pick % 3]);
}

OracleStep::OracleStep(Choices& input, const Layout& layout)
    : kind(kind_picked(layout.generation(), input.byte())),
      game(game_picked(layout.generation(), input.byte())),
      about(counterpart_picked(layout, input.below(0x10000))),
      value(input.word()) {
  value = kind == Kind::flip ? value / 2 % (value % 2 == 0 ? 64 : 8 * layout.bytes())
                             : value_picked(value) & about.field->mask();
}

bool OracleStep::is_possible(const oracle::Slot& slot) const {
  if (slot.generation == 3) return kind != Kind::open && kind != Kind::close;
  return kind != Kind::write || about.number->at < 4 || about.number->at >= 8 || about.number->name == "flags.bad_egg";
}

uint32_t OracleStep::apply(oracle::Slot& slot) const {
  switch (kind) {
    case Kind::read: return slot.read(*about.number, game, facts_for_oracle);
    case Kind::write: return slot.write(*about.number, value, game, facts_for_oracle) ? 1 : 0;
    case Kind::open: return slot.open() ? 1 : 0;
    case Kind::close: return slot.close() ? 1 : 0;
    case Kind::flip: slot.bytes[value / 8] ^= 1 << value % 8;
  }
  return 0;
}

uint32_t OracleStep::apply(AnyStored& record) const {
  const AnyField& field = *about.field;
  switch (kind) {
    case Kind::read: return std::get<uint32_t>(game_read(record, field, game_from_key(game)).value);
    case Kind::write: return game_write(record, field, value, game_from_key(game)) ? 1 : 0;
    case Kind::open: return game_open(record) ? 1 : 0;
    case Kind::close: return game_close(record) ? 1 : 0;
    case Kind::flip: flip_bit(record.bytes(), value);
  }
  return 0;
}

std::string OracleStep::describe() const {
  switch (kind) {
    case Kind::read: return "read:" + about.number->name + " in " + game;
    case Kind::write: return "write:" + about.number->name + "=" + std::to_string(value) + " in " + game;
    case Kind::flip: return "flip:" + std::to_string(value);
    default: return kind == Kind::open ? "open" : "close";
  }
}

}  // namespace badegg
