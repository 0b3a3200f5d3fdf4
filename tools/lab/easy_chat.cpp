#include "tools/lab/easy_chat.h"

#include <algorithm>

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

/// By the table's word for it.
constexpr std::pair<std::string_view, std::string_view> kNeeds[] = {{"seen", "once it has been seen"},
                                                                    {"league", "after the League"},
                                                                    {"dex", "with the National Pokédex"},
                                                                    {"taught", "once the Hipster has taught it"}};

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
  const std::string_view when = game == Game::emerald ? row.emerald : row.frlg;
  const auto* needs = std::ranges::find(kNeeds, when, &std::pair<std::string_view, std::string_view>::first);
  if (needs != std::end(kNeeds)) return EasyChatWord{row.word, group_name(value, game), Reach::later, needs->second};
  return EasyChatWord{row.word, group_name(value, game), when == "start" ? Reach::from_the_start : Reach::never, ""};
}

Reach reach_of(uint16_t value, Game game) {
  const auto is_among = [&](Reach reach) { return std::ranges::binary_search(easy_chat_words(game, reach), value); };
  return !is_among(Reach::later)           ? Reach::never
         : is_among(Reach::from_the_start) ? Reach::from_the_start
                                           : Reach::later;
}

const std::vector<uint16_t>& easy_chat_words(Game game, Reach reach) {
  const auto list = [](Game in, Reach latest) {
    std::vector<uint16_t> values;
    std::ranges::copy_if(kWordValues, std::back_inserter(values),
                         [&](uint16_t value) { return easy_chat_word(value, in).value().reach <= latest; });
    return values;
  };
  static const std::vector<uint16_t> lists[2][2] = {
      {list(Game::frlg, Reach::from_the_start), list(Game::frlg, Reach::later)},
      {list(Game::emerald, Reach::from_the_start), list(Game::emerald, Reach::later)}};
  return lists[game == Game::emerald ? 1 : 0][reach == Reach::from_the_start ? 0 : 1];
}

}  // namespace badegg
