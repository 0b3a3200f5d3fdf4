#pragma once

#include "tools/diagnosis/bit_flips.h"
#include "tools/formats/field_text.h"

/// One attempt of a hunt: how to prepare a record so that one given fault gives the wanted values.
namespace badegg {

/// What a hunt asks for, as masks over the plain form.
struct Goal {
  Goal(const AnyPlain& record, const std::vector<Assignment>& wants, const std::vector<const AnyField*>& vary);

  bool is_met_by(const AnyPlain& after) const;

  AnyPlain wanted;                  ///< The wanted bits' values.
  std::vector<size_t> wanted_bits;  ///< The Bad Egg flag, clear, is always among them.
  std::vector<const AnyField*> varied;
  AnyPlain free;  ///< The bits of `varied`.
};

/// A prepared record, or why there is none.
struct Attempt {
  std::optional<AnyPlain> before{};
  std::optional<size_t> blocked_bit{};  ///< A wanted bit that nothing varied can reach. Without it, the checksum fails.
  bool is_proof = true;                 ///< Whether a failure shows that there is no way.
};

/// Changes varied fields, the PID apart, so that `fault` gives the goal and the checksum outlives `witnessed`, which is
/// the fault or the part of it that the game will read. Gives up where more than `most_changes` fields must change.
Attempt prepare(const AnyPlain& record, const Goal& goal, const Flips& fault, const Flips& witnessed,
                size_t most_changes);

/// The bit of `record` that the game takes for `bit` after the fault. Both count through the plain form.
size_t source_of(const AnyPlain& record, const Flips& fault, size_t bit);

}  // namespace badegg
