#pragma once

#include <map>

#include "tools/conform/shrink.h"

namespace badegg::conform {

/// One cause, and the smallest case that shows it.
struct Failure {
  std::string id;  ///< "gen3/ot_gender". It does not depend on the input, so a list of known failures can name it.
  Case smallest;
  std::string key, expected, got;
  std::string diagnosis{};
  std::vector<std::string> also{};  ///< Other keys that go wrong with it.
  Traits needs{};
  size_t found_after = 0;                        ///< So many cases had been judged.
  size_t ordinary_hits = 0, ordinary_cases = 0;  ///< How ordinary records or saves fare.
  std::string errors{};

  std::set<std::string> causes{};  ///< Mismatches with these are this failure again.
  std::vector<std::string> follows_from{};
};

struct Findings {
  size_t cases = 0;  ///< Those that were judged.
  size_t unsupported = 0;
  size_t skipped = 0;   ///< For being like one that crashed or hung the adapter.
  size_t forgiven = 0;  ///< Faults among requests sent together, which were gone when asked alone.
  std::map<std::pair<Generation, Verb>, size_t> judged;
  std::set<std::string> unknown_keys;
  std::vector<Failure> failures;
  bool is_complete = false;  ///< Whether every planned case had its turn.
};

}  // namespace badegg::conform
