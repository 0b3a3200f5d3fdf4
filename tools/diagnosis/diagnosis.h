#pragma once

#include "codec/game/record.h"
#include "tools/text/finding.h"

/// What is wrong with one record, and what it was before.
namespace badegg {

/// Nothing less likely than this is written unless the user picks it.
inline constexpr double kSure = 0.9;

/// What the rest of a file says about a record.
struct Witnesses {
  std::span<const AnyPlain> relatives{};  ///< Its sound records.
  std::optional<AnyStored> twin{};        ///< The same Pokémon, sound, in the save's older copy. Of either size.
};

/// What a candidate does to the record.
enum class Effect : uint8_t { restores, empties, keeps_damage };

struct Candidate {
  AnyStored record;
  std::string cause;
  std::string why;
  Effect effect = Effect::restores;
  double probability = 0;  ///< That it is the original.
};

struct Diagnosis {
  /// The likeliest cause comes first. Empty for a sound record, and no damage for one that is only odd.
  std::vector<Finding> findings;
  std::vector<Candidate> candidates;  ///< Likeliest first. Each has a good checksum and no Bad Egg flag.
  bool certain = false;               ///< The evidence leaves no answer but the first.

  bool is_damage() const { return !findings.empty() && findings[0].is_damage; }
  bool can_restore() const { return !candidates.empty() && candidates[0].effect == Effect::restores; }
  bool is_sure() const { return can_restore() && candidates[0].probability >= kSure; }
};

Diagnosis diagnose(const AnyStored& record, const Witnesses& witnesses = {});

/// The twin in the size of `like`, since it may have moved between the party and a box.
std::optional<AnyStored> in_size_of(const Layout& like, const AnyStored& twin);

}  // namespace badegg
