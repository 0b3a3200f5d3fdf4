#include "tools/lab/easy_chat.h"

#include <algorithm>
#include <span>

#include "codec/game/cells.h"
#include "tables/easy_chat.h"

namespace badegg {
namespace {

namespace words = tsv::easy_chat;

/// A word's value is its group times 512, plus its place.
constexpr std::string_view kGroupNames[] = {
    "POKéMON",    "TRAINER",  "STATUS",     "BATTLE",  "GREETINGS",     "PEOPLE",  "VOICES", "SPEECH",
    "ENDINGS",    "FEELINGS", "CONDITIONS", "ACTIONS", "LIFESTYLE",     "HOBBIES", "TIME",   "MISC.",
    "ADJECTIVES", "EVENTS",   "MOVE 1",     "MOVE 2",  "TRENDY SAYING", "POKéMON"};

struct Unlock {
  std::string_view key;  ///< As the table has it.
  Stage stage;
  std::string_view needs;
};

constexpr Unlock kUnlocks[] = {{"start", Stage::start, ""},
                               {"seen", Stage::seen, "once it has been seen"},
                               {"league", Stage::league, "after the League"},
                               {"dex", Stage::dex, "with the National Pokédex"},
                               {"taught", Stage::dex, "once the Hipster has taught it"},
                               {"never", Stage::never, ""}};

constexpr auto kWordValues = []() consteval {
  std::array<uint16_t, std::size(words::rows)> values{};
  for (size_t row = 0; row < values.size(); ++row) values[row] = number_in_cell(words::rows[row].value);
  return values;
}();

/// Each game has a group for the Pokémon of its own region, and another for the rest.
std::string_view group_name(uint16_t value, Game game) {
  if (value / 512 == 0 && game != Game::emerald) return "POKéMON2";
  return value / 512 == 21 && game == Game::emerald ? "POKéMON2" : kGroupNames[value / 512];
}

}  // namespace

std::optional<EasyChatWord> easy_chat_word(uint16_t value, Game game) {
  const auto found = std::ranges::lower_bound(kWordValues, value);
  if (found == kWordValues.end() || *found != value) return std::nullopt;
  const words::Row& row = words::rows[found - kWordValues.begin()];
  const Unlock& unlock = *std::ranges::find(kUnlocks, game == Game::emerald ? row.emerald : row.frlg, &Unlock::key);
  return EasyChatWord{row.word, group_name(value, game), unlock.stage, unlock.needs};
}

Stage stage_of(uint16_t value, Game game) {
  const std::optional<EasyChatWord> word = easy_chat_word(value, game);
  return word ? word->stage : value == kDeletedWord ? Stage::start : Stage::never;
}

const Vocabulary& vocabulary(Game game, Stage stage) {
  const auto by_stage = [](Game in) {
    std::vector<Vocabulary> all(kStageKeys.size() + 1);
    for (uint32_t value = 0; value <= UINT16_MAX; ++value) {
      for (Vocabulary& later : std::span(all).subspan(static_cast<size_t>(stage_of(value, in)))) {
        later.values.push_back(value);
        later.has.set(value);
      }
    }
    return all;
  };
  static const std::vector<Vocabulary> emerald = by_stage(Game::emerald), fire_red = by_stage(Game::frlg);
  return (game == Game::emerald ? emerald : fire_red)[static_cast<size_t>(stage)];
}

}  // namespace badegg
