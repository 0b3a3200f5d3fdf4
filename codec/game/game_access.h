#pragma once

#include <optional>

#include "codec/game/game.h"
#include "codec/game/record.h"

/// What the games of Generations III to V do to a record when they touch it, byte for byte.
namespace badegg {

struct Reading {
  Value value;
  std::optional<Bytes> codes{};            ///< Of a name: what the getter wrote before its terminator.
  std::optional<uint32_t> in_leafgreen{};  ///< `Game::frlg` answers as FireRed. Set where LeafGreen does otherwise.

  bool operator==(const Reading&) const = default;
};

/// The game's getter. It may mark the record as a Bad Egg, and then answers as the game would.
Reading game_read(AnyStored& record, const AnyField& field, Game game);

/// The same for the species of a box or party record of Generations III to V, where it lies.
uint32_t read_species(Generation generation, ByteSpan stored);

/// The game's setter. False if it dropped the write because the checksum failed. Those of III are all alike.
bool game_write(AnyStored& record, const AnyField& field, const Value& value, std::optional<Game> game = {});

/// Generations IV and V: decrypts in place for a batch of accesses, comparing nothing. False if it was open already;
/// the game then skips the close that goes with this open.
bool game_open(AnyStored& record);

/// Generations IV and V: recomputes the checksum and encrypts. False if the record was not open.
bool game_close(AnyStored& record);

bool has_bad_egg_flag(const AnyStored& record);

/// A Generation IV or V slot that an editor cleared with zeros, which is not the game's own empty slot.
bool is_zero_filled(const AnyStored& record);

/// What the game writes into a slot that it clears.
AnyStored empty_slot(const Layout& layout);

enum class Verdict : uint8_t { ok, empty, bad_egg };

std::string_view verdict_key(Verdict verdict);

/// One species read, which is the first thing that a game does with any slot.
struct Inspection {
  Verdict verdict;
  uint32_t species;  ///< As the getter answers.
  AnyStored after;
};

Inspection inspect(const AnyStored& record);

}  // namespace badegg
