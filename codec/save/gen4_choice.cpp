#include "codec/save/gen4_choice.h"

#include "codec/save/formats.h"

namespace badegg {
namespace {

size_t count_valid(const BlockPair& pair) { return (pair[0].valid ? 1 : 0) + (pair[1].valid ? 1 : 0); }

}  // namespace

size_t best_half(const BlockPair& pair) {
  if (count_valid(pair) == 0) return pair[0].blank ? 1 : 0;
  if (count_valid(pair) == 1) return pair[0].valid ? 0 : 1;
  if (pair[0].save_counter != pair[1].save_counter) return is_newer(pair[1].save_counter, pair[0].save_counter) ? 1 : 0;
  return is_newer(pair[1].block_counter, pair[0].block_counter) ? 1 : 0;
}

std::optional<Halves> offered_halves(Game game, const BlockPair& general, const BlockPair& storage) {
  const size_t generals = count_valid(general);
  const size_t storages = count_valid(storage);
  if (generals == 0 || storages == 0) return std::nullopt;
  const size_t g = best_half(general);
  const size_t s = best_half(storage);
  const auto match = [&](size_t a, size_t b) { return general[a].save_counter == storage[b].save_counter; };

  if (game == Game::hgss) {
    if (generals == 1 && storages == 1) return g == s ? std::optional(Halves{g, g, false}) : std::nullopt;
    if (match(g, g)) return Halves{g, g, generals == 1};
    if (generals == 2 && match(1 - g, 1 - g)) return Halves{1 - g, 1 - g, true};
    return std::nullopt;
  }
  if (generals == 2) return match(g, s) ? Halves{g, s, false} : Halves{1 - g, s, true};
  if (storages == 1) return Halves{g, s, g != s};
  if (match(g, s)) return Halves{g, s, true};
  if (match(g, 1 - s)) return Halves{g, 1 - s, true};
  return std::nullopt;
}

std::optional<Halves> loaded_halves(Game game, const BlockPair& general, const BlockPair& storage) {
  const std::optional<Halves> offered = offered_halves(game, general, storage);
  return offered && storage[offered->storage].valid ? offered : std::nullopt;
}

}  // namespace badegg
