add_library(badegg_lab STATIC
  cause_names.cpp causes.cpp default_names.cpp diagnosis.cpp easy_chat.cpp examine.cpp extract.cpp field_text.cpp
  flip_map.cpp flips.cpp holdings.cpp hunt.cpp identity.cpp likelihood.cpp losses.cpp mail.cpp prior_honours.cpp
  prior_moves.cpp prior_names.cpp prior_origin.cpp prior_spelling.cpp prior_training.cpp prior_twin.cpp reachable.cpp recipe.cpp
  repair.cpp restore.cpp salvage.cpp salvage_gaps.cpp search.cpp search_flips.cpp search_word.cpp simulate.cpp)
target_link_libraries(badegg_lab PUBLIC badegg_formats)
badegg_embed(badegg_lab ../web look.css)
badegg_tables(badegg_lab easy_chat)
badegg_unite(badegg_lab)
