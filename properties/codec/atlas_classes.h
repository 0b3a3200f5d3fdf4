#pragma once

#include "codec/game/simulation.h"
#include "corpus/generators/choices.h"

/// The atlas sorts every step that a record goes through by a few plain observations. None of them knows a glitch.
namespace badegg {

struct Observations {
  enum class Operation : uint8_t {
    flip_pid,
    flip_ot_id,
    flip_flags,
    flip_checksum,
    flip_data,
    flip_other,
    read,
    write_data,
    write_other,
    open,
    close,
    bytes,  ///< From here on, as in `Action`.
    mail,
    deposit,
    withdraw,
    heal,
    group_move,
    day_care,
    hatch,
    view_box,
    add,
  };
  enum class Slot : uint8_t { uniform, no_species, species };                ///< Before the step.
  enum class Change : uint8_t { order, egg, data, party, header, nothing };  ///< The first that applies.

  Generation generation;
  Operation operation;
  Slot slot;
  bool good_before, good_after;  ///< Whether the data add up to the checksum.
  bool flag_before, flag_after;
  bool open_after;
  Change change;

  /// Below `kBehaviours`, and different for each class.
  size_t number() const;

  /// "iii", "flip-pid", "species", "good-good", "clear-clear", "closed", "order".
  std::vector<std::string> words() const;

  /// Those, joined with dots.
  std::string name() const;
};

Observations observations_of(const AnyStored& before, const Step& step, const AnyStored& after);

/// A record and what is done to it.
struct Experiment {
  AnyStored start;
  std::vector<Step> steps;
};

inline constexpr size_t kMostSteps = 6;

/// A byte for the layout, four for each possible step, then the stored record. Any bytes are an experiment.
Experiment take_experiment(Choices& input);
Bytes experiment_input(const Experiment& experiment);

/// Emerald, Platinum or Black 2, where a glitch move has no PP.
const Setting& atlas_setting(Generation generation);

/// One for each step, up to the first that the game refuses.
std::vector<Observations> observations_of(const Experiment& experiment);

}  // namespace badegg
