#pragma once

#include "tools/diagnosis/diagnosis.h"
#include "tools/recovery/recovery.h"

/// The last save as it should have been, by one history. Every Pokémon that is sighted gets exactly one fate.
namespace badegg {

/// How a line of `unrecovered` begins that is about what had to come from an earlier save.
inline constexpr std::string_view kLastSitting = "what the last sitting changed ";

/// The probability of a step that could as well have gone the other way.
inline constexpr double kTossUp = 0.5;

enum class Fate : uint8_t {
  placed,     ///< The last save has it.
  returned,   ///< Only the older save has it, and the last has lost a place where it may have been.
  unsettled,  ///< Only an older save has it, and the last may have lost such a place.
  released,   ///< Only an older save has it, and it has left for good.
  moved,      ///< It is one that is placed, seen where it was before.
  doubled,    ///< It may be that, or else a clone.
  away,       ///< At the GTS or the like.
  lost,       ///< It should return, but every slot is taken.
};

struct Individual {
  AnyStored record;  ///< As it was last, and mended if that is sure.
  SlotId where;      ///< Where it was sighted.
  CopyId copy;
  Fate fate;
  bool is_mended = false;
  std::optional<size_t> stray_at{};  ///< On the chip, if it was sighted in no slot.

  /// "box:3:12 of slot A" or "offset 0x4D04".
  std::string source() const;
};

/// What a rebuilt save does with a Pokémon that may be one too many: a second sighting, or one that was released.
enum class InDoubt : uint8_t { keep, leave_out };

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
  std::vector<std::string> guesses{};      ///< Pokémon that are left out or kept, though nothing proves that right.
  std::vector<std::string> unrecovered{};  ///< What was gone from the input already.
  std::vector<std::string> doubted{};      ///< The Pokémon for which `InDoubt` makes a difference.
  double probability = 1;                  ///< Of the least likely step.
  bool certain = true;
  bool may_go_back = false;       ///< The other copy can be read, and only unchecked bytes say that it is the older.
  bool guesses_a_length = false;  ///< The last members of a list may be left over from earlier.
};

/// `older` may be of the same game only. `falls_back` says that the game, left alone, would not load `newest`.
Rebuilt rebuild(const Copy& newest, const Copy* older, bool falls_back, InDoubt in_doubt = InDoubt::keep);
Rebuilt rebuild(const Recovery& recovery, const History& history, InDoubt in_doubt = InDoubt::keep);

/// Gives an empty party the first Pokémon of the boxes, since the games cannot be played without one. False if there is
/// none.
bool lead_the_party(Rebuilt& rebuilt);

}  // namespace badegg
