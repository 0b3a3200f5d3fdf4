#pragma once

#include "tools/recovery/copy.h"

/// The Pokémon that can be seen in a copy, and which of them are the same.
namespace badegg {

/// What play never changes: the PID, the trainer and the IVs or DVs.
using Identity = std::array<uint32_t, 3>;
Identity identity_of(const AnyPlain& plain);

/// A slot that is not empty.
struct Sighting {
  const SlotRange* range;
  size_t index;
  SlotId where;
  AnyStored record;
  bool is_sound;     ///< Its checksum holds and it makes sense. In Generation II, only the second can be asked.
  bool is_doubtful;  ///< It may be of an earlier save than its copy.
  uint32_t species;
  Identity identity;
  Stretch bytes{};       ///< Of its copy's contents, without its party part.
  bool is_whole = true;  ///< Neither its names nor its party part lie in a gap.
};

Sighting sighting_of(const SlotRange& range, size_t index, const AnyStored& record, bool is_doubtful = false);

/// In order of slot, without those in a gap.
std::vector<Sighting> sightings_in(const Copy& copy);

/// How many slots of the party and the boxes lie in a gap.
size_t lost_slots(const Copy& copy);

/// The Pokémon that are away, as at the GTS.
std::vector<LocatedRecord> lodgers_in(const Copy& copy);

/// Of two sound ones of one species. A few flipped bits do not make another Pokémon.
bool is_same_pokemon(const Sighting& a, const Sighting& b);

/// 0 for two Pokémon, and more the closer two sightings of one are. `older` has those of the save that `b` is in.
int likeness(const Sighting& a, const Sighting& b, const std::vector<Sighting>& older);

/// For each of `newer`, which of `older` is the same Pokémon, if any. Each answers for one, so clones count.
using Twins = std::vector<std::optional<size_t>>;
Twins pair_up(const std::vector<Sighting>& newer, const std::vector<Sighting>& older);

/// The sound ones, as witnesses to what a damaged record was.
std::vector<AnyPlain> relatives_among(const std::vector<Sighting>& sightings);

/// Whether the two are saves of one playthrough. An edited trainer, or a damaged one, does not make a second game.
bool is_same_game(const Copy& a, const Copy& b);

}  // namespace badegg
