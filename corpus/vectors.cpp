#include "corpus/vectors.h"

namespace badegg {

namespace embedded {
extern const std::string_view gen3_game, gen4_game;
}

std::vector<VectorFile> built_in_vectors() {
  return {{"gen3_game.jsonl", embedded::gen3_game}, {"gen4_game.jsonl", embedded::gen4_game}};
}

}  // namespace badegg
