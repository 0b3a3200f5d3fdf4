#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "codec/game/game.h"

/// The words that a Generation III player picks from to write a letter, in English.
namespace badegg {

/// How far into the game a word can be picked. Each stage has the words of those before it.
enum class Stage : uint8_t { start, seen, league, dex, never };

inline constexpr std::array<std::string_view, 4> kStageKeys = {"start", "seen", "league", "dex"};

/// What deleting a word writes.
inline constexpr uint16_t kDeletedWord = 0xFFFF;

struct EasyChatWord {
  std::string_view text, group;
  Stage stage;
  std::string_view needs;  ///< Of one that comes later: "once it has been seen".
};

/// Nothing for a value that is no word.
std::optional<EasyChatWord> easy_chat_word(uint16_t value, Game game);

Stage stage_of(uint16_t value, Game game);

struct Vocabulary {
  std::vector<uint16_t> values;  ///< Ascending.
  std::bitset<0x10000> has;
};

/// All that can be written by a stage, the deleted word too. `never` has every value.
const Vocabulary& vocabulary(Game game, Stage stage);

}  // namespace badegg
