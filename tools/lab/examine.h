#pragma once

#include "tools/io/input.h"
#include "tools/lab/diagnosis.h"

/// Finding the damage in whole inputs. `check` and `explain` both report what is found here.
namespace badegg {

struct Patient {
  Placed placed;
  Diagnosis diagnosis;
  Form form = Form::stored;  ///< In which a loose record is written back.
  size_t number = 0;         ///< Among several loose records, counted from 1.
};

/// The sound records of a file, as evidence about the others.
class Witnesses {
 public:
  Witnesses(const std::vector<Placed>& records, const std::vector<Placed>& other_copies);

  /// The other copy is evidence only for the same Pokémon, and for one slot: none is cloned.
  Patient examine(const Placed& placed, const std::function<bool(const Stored&)>& fits = nullptr);

 private:
  std::optional<Stored> take_twin_of(const Placed& placed);

  std::vector<Plain> relatives_;
  std::vector<Placed> unclaimed_;  ///< What the other copies have, and this one has not in a sound slot.
  std::map<Where, std::optional<Stored>> twins_;
};

/// The slots of a save that hold damage, found without looking for its cause.
std::vector<Placed> damaged_slots(const Save& save);

/// The record that `at` picks, sound or not; without `at`, every damaged one.
std::vector<Patient> examine(const Input& input, const std::optional<std::string>& at, bool form_is_guessed = false);

/// The damaged records of a save or a dump that the game does not take for Bad Eggs, so that no audit finds them.
std::vector<Patient> examine_unflagged(const Input& input);

/// The input's own findings, and what only a look at both copies of a save shows.
std::vector<Finding> findings_of(const Input& input);

/// Damage, and the warnings that the owner of a sound file must not miss.
bool needs_attention(const Finding& finding);

}  // namespace badegg
