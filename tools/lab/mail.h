#pragma once

#include "codec/game/game.h"
#include "tools/lab/easy_chat.h"
#include "tools/lab/recipe.h"

/// The mail glitch of Generation III, which writes up to nine 16-bit phrases over one box record.
namespace badegg {

struct Phrase {
  unsigned number;  ///< Counted from 1.
  uint16_t value;
  std::optional<EasyChatWord> word;

  Reach reach() const { return word ? word->reach : Reach::never; }
};

/// The phrases that make `after` out of `before`.
std::vector<Phrase> phrases_between(const AnyStored& before, const AnyStored& after, Game game);

/// Letters that keep the checksum and could lead to the goal, as the bits that they flip.
std::vector<Flips> mail_faults(const AnyPlain& record, const Goal& goal, Game game);

}  // namespace badegg
