add_library(badegg_text STATIC
  field_words.cpp hex.cpp refusal.cpp unicode.cpp)
target_link_libraries(badegg_text PUBLIC badegg_game ${fmt})
badegg_unite(badegg_text)
