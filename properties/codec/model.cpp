#include "codec/game/game_access.h"
#include "properties/codec/steps.h"

namespace badegg {
namespace {

void a_read_gives_the_verdict(Choices& input) {
  const AnyStored record = take_encrypted_record(input);
  const Generation generation = record.generation();
  oracle::Slot slot = {number_of(generation), to_bytes(record.bytes())};
  const uint32_t species = slot.read(
      *std::ranges::find(oracle::record_numbers(number_of(generation)), "species", &oracle::Number::name), "", nullptr);
  const bool zero_filled = generation >= IV && filled_with(record.bytes().first(136), 0);
  const bool flagged = oracle::field(number_of(generation), slot.bytes, "flags.bad_egg") != 0;

  const Inspection first = inspect(record);
  require_same(first.after.bytes(), slot.bytes, "the record after a read");
  require_equal(first.species, species, "the species");
  require_equal(verdict_key(first.verdict),
                flagged && !zero_filled       ? "bad_egg"
                : zero_filled || species == 0 ? "empty"
                                              : "ok",
                "the verdict");
}

void a_second_read_changes_nothing(Choices& input) {
  AnyStored record = take_encrypted_record(input);
  const AnyField& field = input.one_in(4) ? record.layout().at("nickname") : input.pick(record.layout().fields());
  const Game game = default_game(record.generation());
  const Reading first = game_read(record, field, game);
  const AnyStored once = record;
  if (game_read(record, field, game) != first || record != once)
    fail("a second read of " + std::string(field.name) + " answers otherwise, or changes the record");
}

void names_follow_the_oracle(Choices& input) {
  AnyStored record = take_encrypted_record(input);
  const Generation generation = record.generation();
  if (generation == III && input.one_in(2)) record.bytes()[0x12] = 1;                       // Japanese,
  if (generation == III && input.one_in(2)) record.bytes()[0x08 + input.below(10)] = 0xFC;  // with a control code.
  oracle::Slot slot = {number_of(generation), to_bytes(record.bytes())};
  const std::string game = game_picked(generation, input.below(3));
  const oracle::Name name = oracle::record_names(number_of(generation))[input.below(2)];
  note(game);
  const Reading reading = game_read(record, record.layout().require(name.name), game_from_key(game));
  require_same(reading.codes.value_or(Bytes()), slot.read(name, game), name.name);
  require_same(record.bytes(), slot.bytes, "the record after a read of a name");
}

void an_empty_slot_is_encrypted_zero(Choices& input) {
  const AnyStored empty = empty_slot(take_encrypted_record(input).layout());
  Bytes expected(empty.bytes().size());
  if (expected.size() == 100) expected[0x55] = 0xFF;
  require_same(oracle::to_plain(number_of(empty.generation()), to_bytes(empty.bytes())), expected,
               "the empty slot, decrypted");
}

void sequences_follow_the_oracle(Choices& input) {
  AnyStored record = take_encrypted_record(input);
  oracle::Slot slot = {number_of(record.generation()), to_bytes(record.bytes())};
  while (!input.exhausted()) {
    const OracleStep step(input, record.layout());
    if (is_noting()) note(step.describe());
    if (!step.is_possible(slot)) {
      require(refuses([&] { step.apply(record); }), "what the game cannot do was not refused");
    } else if (const uint32_t got = step.apply(record), expected = step.apply(slot); got != expected) {
      require_equal(got, expected, "the answer to " + step.describe());
    }
    if (!same_bytes(record.bytes(), slot.bytes))
      require_same(record.bytes(), slot.bytes, "the record after " + step.describe());
  }
}

const Registration kModel({.name = "model",
                           .summary = "What the game does on a read, a write, an open, a close and each action of play",
                           .shape = Shape::encrypted_record,
                           .max_size = 340,
                           .cases = 2000,
                           .draw = draw_encrypted_record,
                           .takes_turns = true,
                           .laws = {{"verdict", a_read_gives_the_verdict, 4},
                                    {"second-read", a_second_read_changes_nothing, 4},
                                    {"empty-slot", an_empty_slot_is_encrypted_zero},
                                    {"sequences", sequences_follow_the_oracle, 4},
                                    {"names", names_follow_the_oracle, 4}}});

}  // namespace
}  // namespace badegg
