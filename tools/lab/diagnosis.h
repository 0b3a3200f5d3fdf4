#pragma once

#include <cmath>
#include <functional>

#include "codec/save/save.h"

/// What is wrong with one record, and what it was before.
namespace badegg::inline lab {

/// What the rest of a file says about a record.
struct Evidence {
  std::span<const AnyPlain> relatives{};  ///< Its sound records.
  std::optional<AnyStored> twin{};        ///< The same Pokémon, sound, in the save's older copy. Of either size.

  /// Whether the checksum of the section or block around it would hold again. Guesses for which it would not are
  /// dropped before any is judged.
  std::function<bool(const AnyStored&)> fits{};
};

/// What a candidate does to the record.
enum class Effect : uint8_t { restores, empties, keeps_damage };

struct Candidate {
  AnyStored record;
  std::string cause;
  std::string why;
  Effect effect = Effect::restores;
  double cost = 0;  ///< Of a guess, in bits: how rare that damage is, and how unlikely the record.
};

struct Diagnosis {
  std::vector<Finding> findings;      ///< Empty for a sound record. The likeliest cause comes first.
  std::vector<Candidate> candidates;  ///< Likeliest first. Each has a good checksum and no Bad Egg flag.
  bool certain = false;               ///< The evidence leaves no answer but the first.
  double least_cost = INFINITY;       ///< Of any guess.

  bool can_restore() const { return !candidates.empty() && candidates[0].effect == Effect::restores; }
};

Diagnosis diagnose(const AnyStored& record, const Evidence& evidence = {});

}  // namespace badegg::inline lab
