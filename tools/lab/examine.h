#pragma once

#include "tools/formats/input.h"
#include "tools/lab/diagnosis.h"

/// Finding the damage in whole inputs. `check` and `explain` both report what is found here.
namespace badegg::inline lab {

struct DamagedRecord {
  LocatedRecord located;
  Diagnosis diagnosis;
  Form form = Form::stored;  ///< In which a loose record is written back.
  size_t number = 0;         ///< Among several loose records, counted from 1.
};

/// The sound records of a file, as evidence about the others.
class Witnesses {
 public:
  Witnesses(const std::vector<LocatedRecord>& records, const std::vector<LocatedRecord>& other_copies);

  /// The other copy is evidence only for the same Pokémon, and for one slot: none is cloned.
  DamagedRecord examine(const LocatedRecord& located, const std::function<bool(const AnyStored&)>& fits = nullptr);

 private:
  std::optional<AnyStored> take_twin_of(const LocatedRecord& located);

  std::vector<AnyPlain> relatives_;
  std::vector<LocatedRecord> unclaimed_;  ///< What the other copies have, and this one has not in a sound slot.
  std::map<SlotId, std::optional<AnyStored>> twins_;
};

bool is_damaged(const LocatedRecord& located);

/// The slots of a save that hold damage, found without looking for its cause.
std::vector<LocatedRecord> damaged_slots(const Save& save);

/// The record that `at` picks, sound or not; without `at`, every damaged one.
std::vector<DamagedRecord> examine(const Input& input, const std::optional<std::string>& at,
                                   bool form_is_guessed = false);

/// The damaged records of a save or a dump that the game does not take for Bad Eggs, so that no audit finds them.
std::vector<DamagedRecord> examine_unflagged(const Input& input);

/// The input's own findings, and what only a look at both copies of a save shows.
std::vector<Finding> findings_of(const Input& input);

/// Damage, and the warnings that the owner of a sound file must not miss.
bool needs_attention(const Finding& finding);

}  // namespace badegg::inline lab
