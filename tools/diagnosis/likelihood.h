#pragma once

#include <map>
#include <optional>

#include "codec/game/record.h"

namespace badegg {

/// How likely whole records of Generation III or IV are to have come from play.
class Likelihood {
 public:
  /// `relatives` are sound records from the same file, whose trainers a record probably shares.
  /// `twin` is an older copy of the Pokémon that is to be judged.
  explicit Likelihood(std::span<const AnyPlain> relatives = {}, const std::optional<AnyStored>& twin = std::nullopt);

  /// Minus log2 of the probability, give or take a constant: less is likelier.
  double cost_bits_of(const AnyPlain& record);

 private:
  double ivs_bits(const AnyPlain& record);
  bool knows_trainer_of(const AnyPlain& record) const;
  double trainer_bits(const AnyPlain& record) const;

  std::multimap<uint32_t, const AnyPlain*> trainers_;  ///< A relative of each, by ID.
  std::optional<AnyPlain> twin_;
  std::map<uint32_t, std::vector<uint32_t>> ivs_by_pid_;
};

}  // namespace badegg
