#pragma once

#include "tools/conform/adapter_client.h"
#include "tools/conform/failure.h"

namespace badegg::conform {

/// Cases that would only crash or hang the adapter again, which costs time and teaches nothing.
class SkipList {
 public:
  void learn(const Case& one, Status status);
  bool include(const Case& one) const;

 private:
  struct Skip {
    Traits shared;  ///< By all the cases that disrupted the adapter in this way.
    std::map<Verb, size_t> cost;
  };
  std::map<std::pair<Generation, Status>, Skip> skip_list_;
};

/// Turns a mismatch into a failure that someone can act on.
class Reproducer {
 public:
  Reproducer(AdapterClient& client, const SkipList& skip_list, Clock::time_point deadline)
      : client_(client), skip_list_(skip_list), deadline_(deadline) {}

  /// Shrinks the case, and checks it on a fresh process. Nothing if it does not fail there.
  std::optional<Failure> reproduce(const Case& first, const Mismatch& mismatch);

  void measure_on_ordinary_cases(Failure& failure);

 private:
  bool may_go_on() const;
  std::optional<Judgement> probe(const Case& one);
  void add_companions(Failure& failure, const Judgement& judgement, const Mismatch& mismatch);

  AdapterClient& client_;
  const SkipList& skip_list_;
  Clock::time_point deadline_;
  size_t cost_ = 0;
  Patience patience_ = Patience::brief;
};

/// A failure as it was first seen, with nothing more known about it.
Failure failure_of(const Case& one, const Mismatch& mismatch, std::string errors);

}  // namespace badegg::conform
