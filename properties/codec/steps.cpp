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
                                    "evs.atk",
                                    "friendship",
                                    "pp.1",
                                    "party.hp"};
  const std::vector<Counterpart>& all = counterparts_in(layout);
  const AnyField* special = pick % 2 == 0 ? layout.find(kSpecial[pick / 2 % std::size(kSpecial)]) : nullptr;
  return special != nullptr ? *std::ranges::find(all, special, &Counterpart::field) : all[pick / 2 % all.size()];
}

/// The game's actions are dear, and so is Generation III's refusal to open, so they are asked for less often.
Action kind_picked(Generation generation, uint8_t pick) {
  constexpr Action kCheap[] = {Action::read, Action::write, Action::flip, Action::open, Action::close};
  constexpr size_t kDear = static_cast<size_t>(Action::add) - static_cast<size_t>(Action::close);
  if (pick >= 200 && pick < 250) return Action(static_cast<size_t>(Action::bytes) + pick % kDear);
  return kCheap[pick % (generation == III && pick < 250 ? 3 : 5)];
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
  return oracle::Species{species->base, kGrowth[static_cast<size_t>(species->growth)], species->gender_ratio,
                         species->abilities[1] != 0};
}

oracle::Lore lore_for_oracle(uint32_t glitch_pp) {
  return {facts_for_oracle,
          [glitch_pp](int generation, uint32_t move) {
            return move == 0 ? 0 : base_pp(generation_numbered(generation).value(), move).value_or(glitch_pp);
          },
          [](const std::string& game, uint32_t species) { return learnset_of(game_from_key(game), species); },
          [](uint32_t index) {
            const std::string name = in_capitals(name_of(NameTable::species, III, index));
            return gen3_charset(kEnglish).encode(index == 0 ? "??????????" : name.empty() ? "?" : name, 10, 10);
          }};
}

std::string game_picked(Generation generation, size_t pick) {
  return std::string(kGameKeys[generation == V ? 8 + pick % 2 : (generation == III ? 2 : 5) + pick % 3]);
}

OracleStep::OracleStep(Choices& input, const Layout& layout)
    : kind(kind_picked(layout.generation(), input.byte())),
      game(game_picked(layout.generation(), input.byte())),
      about(counterpart_picked(layout, input.below(0x10000))),
      value(input.word()) {
  value = kind == Action::flip ? value / 2 % (value % 2 == 0 ? 64 : 8 * layout.bytes())
          : is_action()        ? value
                               : value_picked(value) & about.field->mask();
}

Step OracleStep::action() const {
  const uint32_t amount = value % 0x1000000 >> value % 23;
  Step step = {.action = kind, .at = value % 79, .amount = static_cast<int32_t>(amount)};
  if (kind == Action::bytes) step.bytes = {static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value >> 16)};
  if (kind == Action::mail) step.letter[value % kMailWords] = value >> 8;
  if (kind == Action::add) step.field = about.field, step.amount *= value % 3 == 0 ? -1 : 1;
  return step;
}

bool OracleStep::is_possible(const oracle::Slot& slot) const {
  if (is_action()) {
    oracle::Slot trial = slot;
    return oracle::act(trial, to_string(action()), game, lore_for_oracle(glitch_pp())).has_value();
  }
  if (slot.generation == 3) return kind != Action::open && kind != Action::close;
  return kind != Action::write || about.number->at < 4 || about.number->at >= 8 ||
         about.number->name == "flags.bad_egg";
}

uint32_t OracleStep::apply(oracle::Slot& slot) const {
  switch (kind) {
    case Action::read: return slot.read(*about.number, game, facts_for_oracle);
    case Action::write: return slot.write(*about.number, value, game, facts_for_oracle) ? 1 : 0;
    case Action::open: return slot.open() ? 1 : 0;
    case Action::close: return slot.close() ? 1 : 0;
    case Action::flip: return slot.bytes[value / 8] ^= 1 << value % 8, 0;
    default: return oracle::act(slot, to_string(action()), game, lore_for_oracle(glitch_pp())).value() ? 1 : 0;
  }
}

uint32_t OracleStep::apply(AnyStored& record) const {
  const AnyField& field = *about.field;
  switch (kind) {
    case Action::read: return std::get<uint32_t>(game_read(record, field, game_from_key(game)).value);
    case Action::write: return game_write(record, field, value, game_from_key(game)) ? 1 : 0;
    case Action::open: return game_open(record) ? 1 : 0;
    case Action::close: return game_close(record) ? 1 : 0;
    case Action::flip: return flip_bit(record.bytes(), value), 0;
    default: break;
  }
  const Setting setting = {.game = game_from_key(game), .glitch_pp = {{0, glitch_pp()}}};
  Simulation simulation(record, setting);
  const bool done = simulation.apply(action()).done;
  record = simulation.record();
  return done ? 1 : 0;
}

std::string OracleStep::describe() const {
  switch (kind) {
    case Action::read: return "read:" + about.number->name + " in " + game;
    case Action::write: return "write:" + about.number->name + "=" + std::to_string(value) + " in " + game;
    case Action::flip: return "flip:" + std::to_string(value);
    default: return to_string(action()) + " in " + game + " with glitch PP " + std::to_string(glitch_pp());
  }
}

}  // namespace badegg
