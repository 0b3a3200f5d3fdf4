#pragma once

#include "tools/io/input.h"
#include "tools/lab/diagnosis.h"

/// Explaining and repairing whole inputs.
namespace badegg {

struct Patient {
  Placed placed;
  Diagnosis diagnosis;
  Form form = Form::stored;  ///< In which a loose record is written back.
  size_t number = 0;         ///< Among several loose records, counted from 1.
};

/// The record that `at` picks, sound or not; without `at`, every damaged one.
std::vector<Patient> examine(const Input& input, const std::optional<std::string>& at, bool form_is_guessed = false);

/// The damaged records of a save that was loaded from `image`.
std::vector<Patient> examine(ByteView image, const Save& save);

/// A whole mended save.
struct SaveCandidate {
  Bytes image;
  std::string why;
  std::vector<std::string> changes;  ///< To records.
  bool certain = false;
};

/// Likeliest first. Empty for a sound save, and for one that is past help.
std::vector<SaveCandidate> repair_save(ByteView image, const Save& save);

/// The image with one slot rewritten, and checksums to match.
Bytes with_candidate(ByteView image, const Save& save, const Where& where, const Candidate& candidate);

}  // namespace badegg
