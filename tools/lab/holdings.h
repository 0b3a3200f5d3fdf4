#pragma once

#include "codec/save/copies.h"
#include "tools/lab/identity.h"

/// What can be read in one copy of a save.
namespace badegg::inline lab {

/// A range of a damaged copy, with a slot for each place that it has.
struct SurvivingRange {
  const SlotRange* range;
  Slots slots;                 ///< Nothing past the end of a list, in a cleared slot, and where the bytes are gone.
  std::vector<SlotId> lost{};  ///< The slots whose bytes are gone.
  bool was_recounted = false;
  bool is_vouched_for = true;  ///< No checksum over it fails or is lost.
};

std::vector<SurvivingRange> surviving_ranges(const Copy& copy);

struct Holdings {
  std::string copy;
  std::optional<Trainer> trainer;
  std::vector<LocatedRecord> pokemon;  ///< The damaged ones too.
};

Holdings holdings_of(const Copy& copy);
std::vector<Holdings> holdings_of(const std::vector<Copy>& copies);

/// The sound records in the damaged sectors of a Generation III save that are in no slot of any copy.
Holdings strays_of(ByteView image, const std::vector<Copy>& copies);

/// Whether the two are saves of one playthrough. An edited trainer, or a damaged one, does not make a second game.
bool is_same_game(const Holdings& a, const Holdings& b);

/// Whether there is a game in it that someone could miss.
bool was_played(const Holdings& holdings);

/// `the game of RED (ID 1234, played 262:10, 367 Pokémon)`.
std::string game_text(const Holdings& holdings);

}  // namespace badegg::inline lab
