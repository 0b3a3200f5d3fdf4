#pragma once

#include <optional>
#include <vector>

#include "codec/game/game.h"

/// The words that a Generation III player picks from to write a letter, in English.
namespace badegg {

/// How far into the game a word can be picked.
enum class Reach : uint8_t { from_the_start, later, never };

struct EasyChatWord {
  std::string_view text, group;
  Reach reach;
  std::string_view needs;  ///< Of one that comes later: "once it has been seen".
};

/// Nothing for a value that is no word.
std::optional<EasyChatWord> easy_chat_word(uint16_t value, Game game);

Reach reach_of(uint16_t value, Game game);

/// The words that come no later than `reach`, which is not `never`, in order of value.
const std::vector<uint16_t>& easy_chat_words(Game game, Reach reach);

}  // namespace badegg
