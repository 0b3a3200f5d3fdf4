add_library(badegg_corpus STATIC
  choices.cpp hex_styles.cpp hostile.cpp ordinary.cpp records.cpp saves.cpp vectors.cpp)
target_link_libraries(badegg_corpus PUBLIC badegg_save)
badegg_embed(badegg_corpus ../vectors
  gen2_model.jsonl gen3_game.jsonl gen3_model.jsonl gen4_game.jsonl gen4_model.jsonl gen5_model.jsonl
  saves_game.jsonl stats_game.jsonl
  steps_game.jsonl actions_game.jsonl)
badegg_unite(badegg_corpus)
