add_library(badegg_lab STATIC
  display.cpp easy_chat.cpp flip_map.cpp flips.cpp hunt.cpp mail.cpp reachable.cpp recipe.cpp)
target_link_libraries(badegg_lab PUBLIC badegg_formats)
badegg_embed(badegg_lab ../web look.css)
badegg_tables(badegg_lab easy_chat)
badegg_unite(badegg_lab)
