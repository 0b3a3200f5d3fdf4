#include "tools/conform/skip_list.h"

#include <cmath>

namespace badegg::conform {

template <class Visit>
void SkipList::for_each_rule_of(const Case& one, Visit visit) {
  std::optional<Traits> traits;
  for (auto& [scope, rule] : rules_) {
    if (rule.is_refuted || scope.first != RequestKind(one.request.generation, one.request.verb)) continue;
    if (!traits) traits = traits_of(one);
    if (std::ranges::includes(*traits, scope.second)) visit(rule);
  }
}

void SkipList::learn(const Case& one, const Mismatch& disruption, const Traits& trigger) {
  rules_.try_emplace({{one.request.generation, one.request.verb}, trigger}, Rule{disruption});
  for_each_rule_of(one, [](Rule& rule) { ++rule.met; });
}

Cases SkipList::unlearn(const Case& one) {
  Cases again;
  for_each_rule_of(one, [&](Rule& rule) {
    rule.is_refuted = true;
    again.insert(again.end(), rule.skipped.begin(), rule.skipped.end());
    rule.skipped.clear();
  });
  return again;
}

SkipList::Rule* SkipList::rule_for(const Case& one) {
  Rule* found = nullptr;
  for_each_rule_of(one, [&](Rule& rule) {
    // By count and not by the clock, so that a run repeats: the first few are asked, and then each square number.
    const size_t count = rule.met + rule.skipped.size();
    const auto root = static_cast<size_t>(std::sqrt(count));
    if (count > 4 && root * root != count) found = &rule;
  });
  return found;
}

}  // namespace badegg::conform
