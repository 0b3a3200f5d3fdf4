add_library(badegg_lab STATIC
  easy_chat.cpp field_text.cpp flip_map.cpp flips.cpp hunt.cpp mail.cpp reachable.cpp recipe.cpp simulate.cpp)
target_link_libraries(badegg_lab PUBLIC badegg_formats)
badegg_embed(badegg_lab ../web look.css)
badegg_tables(badegg_lab easy_chat)
badegg_unite(badegg_lab)
