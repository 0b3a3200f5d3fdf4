#pragma once

#include "tools/conform/adapter.h"
#include "tools/conform/diagnosis.h"
#include "tools/conform/failure.h"

namespace badegg::conform {

/// Turns a mismatch into a failure that someone can act on.
class Reproducer {
 public:
  /// It tries no case that has one of the `avoided` sets of traits.
  Reproducer(Adapter& client, std::vector<Traits> avoided, Clock::time_point deadline)
      : client_(client), avoided_(std::move(avoided)), deadline_(deadline) {}

  /// Shrinks the case, and checks it on a fresh process. Nothing if it does not fail there.
  std::optional<Failure> reproduce(const Case& first, const Mismatch& mismatch);

  void measure_on_ordinary_cases(Failure& failure);

 private:
  bool may_go_on() const;
  std::optional<Judgement> probe(const Case& one);
  void add_companions(Failure& failure, const Judgement& judgement, const Mismatch& mismatch);

  Adapter& client_;
  std::vector<Traits> avoided_;
  Clock::time_point deadline_;
  std::vector<Sighting> sightings_;  ///< The first, the smallest, and those on ordinary records.
  size_t cost_ = 0;
  Patience patience_ = Patience::brief;
};

}  // namespace badegg::conform
