#pragma once

#include <map>
#include <optional>

#include "codec/record/record.h"

namespace badegg {

/// How likely whole records of Generation III or IV are to have come from play.
class Likelihood {
 public:
  /// `relatives` are sound records from the same file, whose trainers a record probably shares.
  /// `twin` is an older copy of the Pokémon that is to be judged.
  explicit Likelihood(std::span<const Plain> relatives = {}, const std::optional<Stored>& twin = std::nullopt);

  /// Minus log2 of the probability, give or take a constant: less is likelier.
  double surprise_of(const Plain& record);

 private:
  double ivs_surprise(const Plain& record);
  bool knows_trainer_of(const Plain& record) const;
  double trainer_surprise(const Plain& record) const;

  std::multimap<uint32_t, const Plain*> trainers_;  ///< A relative of each, by ID.
  std::optional<Plain> twin_;
  std::map<uint32_t, std::vector<uint32_t>> ivs_by_pid_;
};

}  // namespace badegg
