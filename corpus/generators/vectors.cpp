#include "corpus/generators/vectors.h"

namespace badegg {

namespace embedded {
extern const std::string_view gen2_model, gen3_model, gen4_model, gen5_model, gen3_game, gen4_game, steps_game,
    saves_game, stats_game, actions_game;
}

std::vector<VectorFile> built_in_vectors() {
  return {{"gen3_model.jsonl", embedded::gen3_model}, {"gen4_model.jsonl", embedded::gen4_model},
          {"gen2_model.jsonl", embedded::gen2_model}, {"gen5_model.jsonl", embedded::gen5_model},
          {"gen3_game.jsonl", embedded::gen3_game},   {"gen4_game.jsonl", embedded::gen4_game}};
}

std::vector<VectorFile> all_built_in_vectors() {
  std::vector<VectorFile> files = built_in_vectors();
  files.insert(files.end(), {{"steps_game.jsonl", embedded::steps_game},
                             {"actions_game.jsonl", embedded::actions_game},
                             {"saves_game.jsonl", embedded::saves_game},
                             {"stats_game.jsonl", embedded::stats_game}});
  return files;
}

}  // namespace badegg
