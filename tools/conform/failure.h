#pragma once

#include <map>

#include "tools/conform/case_set.h"
#include "tools/conform/judge.h"
#include "tools/conform/traits.h"

namespace badegg::conform {

/// The numbers of the cases that show each symptom.
using Sightings = std::map<std::string, std::set<uint32_t>>;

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
  bool is_choice = false;
  std::map<std::string, size_t> covers{};  ///< How many mismatches of each symptom were put down to it.

  std::string symptom{};
  std::set<std::string> saves{};    ///< Those that show it, by name.
  std::set<std::string> layouts{};  ///< Those whose ordinary save shows it.
  std::set<std::string> causes{};   ///< Mismatches with these are this failure again.
  std::vector<std::string> follows_from{};
  Traits trigger{};  ///< The needs that every case which showed it has.
  Sightings sightings{};
  std::set<std::string> pinned_as{};  ///< The entries of the list of known failures that pin all those cases.

  Generation generation() const { return smallest.request.generation; }
};

/// A failure as it was first seen, with nothing more known about it.
inline Failure failure_of(const Case& one, const Mismatch& mismatch, std::string errors = "") {
  return {.id = kind_of(one.request.generation) + "/" + mismatch.cause,
          .smallest = one,
          .key = mismatch.key,
          .expected = mismatch.expected,
          .got = mismatch.got,
          .diagnosis = mismatch.diagnosis,
          .errors = std::move(errors),
          .is_choice = mismatch.is_choice,
          .symptom = mismatch.symptom(),
          .causes = {mismatch.cause},
          .follows_from = mismatch.follows_from};
}

using RequestKind = std::pair<Generation, Verb>;

/// How the planned cases came to their end.
enum class Ending : uint8_t { complete, stopped, cut_short, given_up, interrupted };

struct Findings {
  size_t cases = 0;  ///< Those that were judged.
  size_t unsupported = 0;
  size_t skipped = 0;   ///< For being like those that crashed or hung the adapter every time.
  size_t forgiven = 0;  ///< Faults among requests sent together, which were gone when asked alone.
  std::map<RequestKind, size_t> judged;
  std::map<RequestKind, std::unordered_map<std::string_view, size_t>> keys;  ///< How often each was judged.
  std::set<std::string> unknown_keys;
  std::vector<Failure> failures;

  CaseBlocks plan;
  size_t planned = 0, unasked = 0;
  Ending ending = Ending::stopped;
  int signal = 0;  ///< That interrupted it.
  size_t own_saves = 0;
  std::vector<std::string> unused_files;  ///< Among the user's saves, each with the reason.

  bool is_complete() const { return ending == Ending::complete; }
  void tally(const Request& request, const Judgement& judgement);
};

}  // namespace badegg::conform
