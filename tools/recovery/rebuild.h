#pragma once

#include "tools/diagnosis/diagnosis.h"
#include "tools/recovery/recovery.h"

/// The last save as it should have been, by one history. Every Pokémon that is sighted gets exactly one fate.
namespace badegg {

/// How a line of `unrecovered` begins that is about what had to come from an earlier save.
inline constexpr std::string_view kLastSitting = "what the last sitting changed ";

enum class Fate : uint8_t {
  placed,    ///< The last save has it.
  returned,  ///< Only the older save has it, and the last has lost a place where it may have been.
  released,  ///< Only an older save has it, and it has left for good.
  away,      ///< At the GTS or the like.
  lost,      ///< It should return, but every slot is taken.
};

struct Individual {
  AnyStored record;  ///< As it was last, and mended if that is sure.
  SlotId where;      ///< Where it was sighted.
  CopyId copy;
  Fate fate;
  bool is_mended = false;
};

/// A damaged record whose original is not sure.
struct Doubt {
  SlotId where;
  AnyStored found;
  Diagnosis diagnosis;
};

struct Rebuilt {
  Copy copy;
  std::vector<Individual> individuals{};
  std::vector<Doubt> doubts{};
  std::vector<std::string> changes{};
  std::vector<std::string> guesses{};  ///< Pokémon that are left out, though nothing proves that they moved or left.
  std::vector<std::string> unrecovered{};  ///< What was gone from the input already.
  double probability = 1;                  ///< Of the least likely step.
  bool certain = true;
};

/// `older` may be of the same game only. `falls_back` says that the game, left alone, would not load `newest`.
Rebuilt rebuild(const Copy& newest, const Copy* older, bool falls_back);
Rebuilt rebuild(const Recovery& recovery, const History& history);

/// Gives an empty party the first Pokémon of the boxes, since the games cannot be played without one. False if there is
/// none.
bool lead_the_party(Rebuilt& rebuilt);

}  // namespace badegg
