add_library(badegg_text STATIC
  field_words.cpp hex.cpp player_words.cpp refusal.cpp unicode.cpp)
target_link_libraries(badegg_text PUBLIC badegg_game ${fmt} PRIVATE ${UTF8PROC_LIBRARY})
target_include_directories(badegg_text SYSTEM PRIVATE "${UTF8PROC_HEADERS}" "${UTFCPP_HEADERS}")
badegg_unite(badegg_text)
