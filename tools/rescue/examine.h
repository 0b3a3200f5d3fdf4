#pragma once

#include "tools/diagnosis/diagnosis.h"
#include "tools/formats/input.h"

/// Finding the damage in whole inputs. `check` and `explain` both report what is found here.
namespace badegg {

/// A record that is damaged, or only odd.
struct DamagedRecord {
  LocatedRecord located;
  Diagnosis diagnosis;
  Form form = Form::stored;  ///< In which a loose record is written back.
  size_t number = 0;         ///< Among several loose records, counted from 1.
};

/// The records of a save or a dump that are damaged, found without looking for the cause.
std::vector<LocatedRecord> damaged_records(const Input& input);

/// Whether the file or any record in it is.
bool has_damage(const Input& input);

/// The record that `at` picks, sound or not; without `at`, every one that is damaged or odd.
std::vector<DamagedRecord> examine(const Input& input, const std::optional<std::string>& at,
                                   bool form_is_guessed = false);

/// Those of a save or a dump that the game does not take for Bad Eggs, so that no audit finds them.
std::vector<DamagedRecord> examine_unflagged(const Input& input);

/// Damage, and the warnings that the owner of a sound file must not miss.
bool needs_attention(const Finding& finding);

}  // namespace badegg
