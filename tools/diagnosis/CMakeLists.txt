add_library(badegg_diagnosis STATIC
  cause_names.cpp causes.cpp default_names.cpp diagnosis.cpp likelihood.cpp prior_honours.cpp prior_moves.cpp
  prior_names.cpp prior_origin.cpp prior_spelling.cpp prior_training.cpp prior_twin.cpp remains.cpp search.cpp
  search_flips.cpp search_word.cpp)
target_link_libraries(badegg_diagnosis PUBLIC badegg_text)
badegg_unite(badegg_diagnosis)
