#include "tools/lab/losses.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "tools/lab/field_text.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
namespace {

std::string sentence(const std::vector<std::string>& lost) {
  return lost.empty() ? "" : "It loses " + listed(lost) + ".";
}

bool is_among(const Holdings& game, std::span<const Holdings> others) {
  return std::ranges::any_of(others, [&](const Holdings& other) { return other.trainer && is_same_game(game, other); });
}

/// The games that were in play and no longer load, and those that are gone from the file.
std::vector<Holdings> dropped_games(const Inventory& before, const std::vector<Holdings>& after) {
  std::vector<Holdings> dropped;
  const auto drop_unless_in = [&](const Holdings& game, std::span<const Holdings> kept) {
    if (was_played(game) && !is_among(game, kept) && !is_among(game, dropped)) dropped.push_back(game);
  };
  drop_unless_in(before.copies[0], std::span(after).first(1));
  if (before.loaded) drop_unless_in(*before.loaded, std::span(after).first(1));
  for (const Holdings& copy : before.copies) drop_unless_in(copy, after);
  return dropped;
}

}  // namespace

std::string losses_of(const Inventory& before, const std::vector<Holdings>& after) {
  std::vector<std::string> lost;
  const std::vector<Holdings> games = dropped_games(before, after);
  lost.reserve(games.size());
  for (const Holdings& game : games) {
    lost.push_back(game_text(game) + " in " + game.copy +
                   (is_among(game, after) ? " (once the game saves again)" : ""));
  }
  std::vector<LocatedRecord> named;
  for (const Holdings& copy : before.copies) {
    if (copy.trainer && is_among(copy, games)) continue;
    const bool is_newest = &copy == before.copies.data();
    std::vector<LocatedRecord> missing = copy.pokemon;
    for (const Holdings& kept : std::span(after).first(is_newest ? 1 : after.size()))
      missing = missing_from(kept.pokemon, missing);
    for (const LocatedRecord& located : missing_from(named, missing)) {
      if (!is_newest && remains_of(located.record) == Remains::noise) continue;
      lost.push_back(mention_of(located) + (is_newest ? "" : " of " + copy.copy));
      named.push_back(located);
    }
  }
  const std::optional<Trainer>& newest = before.copies[0].trainer;
  if (games.empty() && newest && after[0].trainer && after[0].trainer->seconds_played < newest->seconds_played) {
    const uint32_t seconds = newest->seconds_played - after[0].trainer->seconds_played;
    lost.push_back("the last " + (seconds < 120 ? counted(seconds, "second") : counted(seconds / 60, "minute")) +
                   " of play");
  }
  return sentence(lost);
}

std::string losses_of(const LocatedRecord& before, const Candidate& candidate) {
  constexpr int kWreck = 3;  // Oddities. A good checksum over so many only hides that the Pokémon is gone.
  const AnyPlain after = decrypt(candidate.record);
  const bool is_wreck =
      candidate.effect == Effect::keeps_damage && (species_of(after) == nullptr || count_violations(after) >= kWreck);
  const bool is_kept =
      candidate.effect != Effect::empties && !is_wreck && is_same_pokemon(before.record, candidate.record);
  return is_kept || remains_of(before.record) == Remains::nothing ? "" : sentence({mention_of(before)});
}

}  // namespace badegg::inline lab
