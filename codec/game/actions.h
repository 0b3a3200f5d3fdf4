#pragma once

#include <map>

#include "codec/game/game_access.h"
#include "codec/game/ids.h"

/// What play does to one record of Generation III or IV, made of the games' own getters and setters. Each returns
/// whether the game went through with it.
namespace badegg {

/// Whose a Pokémon is once it has hatched.
struct Player {
  uint32_t tid, sid, gender;
  Bytes name;  ///< In the game's codes.
};

/// What an action depends on besides the record.
struct Setting {
  Game game;
  uint32_t language = kEnglish;
  std::optional<Player> player{};  ///< Without one, the Egg's own trainer.
  /// Base PP that the game finds past the end of its table, by move. Move 0 stands for all others.
  std::map<uint32_t, uint8_t> glitch_pp{};
};

/// The record's moves whose PP neither the game's table nor the setting has. Actions take their PP to be 0.
std::vector<uint32_t> moves_of_unknown_pp(const AnyStored& record, const Setting& setting);

/// Refills the PP, and leaves a box record.
bool deposit(AnyStored& record, const Setting& setting);

/// Gives a box record a party part, or computes a party record's stats again. Where the game fills that part from past
/// its table or from stale memory, a box record is left.
bool take_out(AnyStored& record, const Setting& setting);

bool heal(AnyStored& record, const Setting& setting);
bool view_in_box(AnyStored& record, const Setting& setting);

/// Emerald and FireRed. False if the record is dropped.
bool move_in_group(AnyStored& record, const Setting& setting);

/// Generation IV. False if the checksum fails.
bool add_to(AnyStored& record, const AnyField& field, int32_t amount, const Setting& setting);
bool can_add_to(const AnyField& field);

/// Generation III. Both keep the record's size, and reject a species past the game's table.
bool leave_at_day_care(AnyStored& record, uint32_t steps, const Setting& setting);
bool hatch(AnyStored& record, const Setting& setting);

/// A level and a move, in the game's order.
std::vector<std::pair<uint32_t, uint32_t>> learnset_of(Game game, uint32_t species);

inline constexpr size_t kMailWords = 9;

/// The byte of a box slot at which the glitched mail begins.
size_t mail_offset(const Setting& setting);

}  // namespace badegg
