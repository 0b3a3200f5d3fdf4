#pragma once

#include "tools/conform/failure.h"

namespace badegg::conform {

/// Cases that would only crash or hang the adapter again, which costs time and teaches nothing. A trigger is trusted
/// only while every case with it has done so, and some are still asked, to find out.
class SkipList {
 public:
  struct Rule {
    Mismatch presumed;
    size_t met = 0;  ///< Cases with the trigger so far.
    bool is_refuted = false;
    Cases skipped{};
  };

  void learn(const Case& one, const Mismatch& disruption, const Traits& trigger);

  /// For a case that was answered. Returns those that must be asked after all.
  Cases unlearn(const Case& one);

  /// The rule by which to skip this case, if any. The caller adds it to `skipped` if it does.
  Rule* rule_for(const Case& one);

  const auto& rules() const { return rules_; }

 private:
  template <class Visit>
  void for_each_rule_of(const Case& one, Visit visit);

  std::map<std::pair<RequestKind, Traits>, Rule> rules_;
};

}  // namespace badegg::conform
