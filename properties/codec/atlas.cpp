#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "properties/codec/atlas_classes.h"
#include "properties/law.h"

namespace badegg {
namespace {

using Operation = Observations::Operation;

/// Also what steers the fuzzer: each class of step is a counter of its own.
void the_game_keeps_its_rules(Choices& input) {
  for (const Observations& seen : observations_of(take_experiment(input))) {
    observe(seen.number());
    const bool is_read = seen.operation == Operation::read;
    const bool can_reach_the_flag = seen.operation == Operation::flip_flags || seen.operation == Operation::bytes ||
                                    seen.operation == Operation::group_move ||
                                    (seen.generation == III && seen.operation == Operation::write_other);
    if (can_reach_the_flag) continue;
    require(seen.flag_after || !seen.flag_before, "the Bad Egg flag was cleared");
    if (seen.flag_after != seen.flag_before && seen.good_before) require(false, "flagged though good: " + seen.name());
    require(!is_read || !seen.good_before || seen.good_after, "a read broke the checksum");
    require(!is_read || seen.change != Observations::Change::order, "a read changed the block order");
  }
}

Bytes draw_experiment(Choices& choices) {
  Experiment experiment = take_experiment(choices);
  experiment.start = encrypt(ordinary_record(choices, experiment.start.layout()));
  return experiment_input(experiment);
}

const Registration kAtlas({.name = "atlas",
                           .summary = "Every step that simulate has, steered by what the game does",
                           .max_size = 320,
                           .cases = 2000,
                           .draw = draw_experiment,
                           .laws = {{"game-rules", the_game_keeps_its_rules}}});

}  // namespace
}  // namespace badegg
