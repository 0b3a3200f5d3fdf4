#pragma once

#include <map>

#include "codec/record/record.h"

namespace badegg {

/// How likely whole records of Generation III or IV are to have come from play.
class Likelihood {
 public:
  /// `relatives` are sound records from the same file, whose trainers a record probably shares.
  explicit Likelihood(std::span<const Plain> relatives = {}) : relatives_(relatives) {}

  /// Minus log2 of the probability, give or take a constant: less is likelier.
  double surprise_of(const Plain& record);

 private:
  double ivs_surprise(const Plain& record);
  double trainer_surprise(const Plain& record) const;

  std::span<const Plain> relatives_;
  std::map<uint32_t, std::vector<uint32_t>> ivs_by_pid_;
};

}  // namespace badegg
