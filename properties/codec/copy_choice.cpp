// The choice between two copies, without the half megabyte that lies between their footers.

#include "codec/save/gen4_choice.h"
#include "properties/law.h"
#include "properties/oracle/save.h"

namespace badegg {
namespace {

uint32_t take_counter(Choices& input) {
  return input.one_in(4) ? input.word() : input.pick({0U, 1U, 2U, 3U, 0x7FFFFFFFU, 0x80000000U, ~1U, ~0U});
}

void the_footers_choose_as_in_the_oracle(Choices& input) {
  const Game game = input.pick({Game::dp, Game::platinum, Game::hgss});
  std::array<BlockPair, 2> blocks;
  std::array<std::array<oracle::Block, 2>, 2> footers{};
  for (size_t i = 0; i < 4; ++i) {
    const auto [valid, counter, block_counter] =
        footers[i / 2][i % 2] = {!input.one_in(4), take_counter(input), game == Game::hgss ? 0 : take_counter(input)};
    if (valid) blocks[i / 2][i % 2] = {true, false, counter, block_counter};
    if (is_noting()) note(valid ? std::to_string(counter) + "/" + std::to_string(block_counter) : "invalid");
  }
  const std::optional<Halves> got = loaded_halves(game, blocks[0], blocks[1]);
  require(oracle::live_halves(std::string(game_key(game)), footers[0], footers[1]) ==
              (got ? std::optional(oracle::Halves{got->general, got->storage}) : std::nullopt),
          "other blocks are loaded");
}

const Registration kCopyChoice({.name = "copy-choice",
                                .summary = "Which Generation IV blocks load, from their footers alone",
                                .max_size = 48,
                                .cases = 10000,
                                .laws = {{"oracle", the_footers_choose_as_in_the_oracle}}});

}  // namespace
}  // namespace badegg
