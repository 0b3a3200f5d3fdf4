add_library(badegg_lab STATIC
  easy_chat.cpp faults.cpp flip_map.cpp flips.cpp goal.cpp html.cpp hunt.cpp keys.cpp levers.cpp moves.cpp
  play.cpp recipes.cpp starts.cpp sweep.cpp sweep_map.cpp)
target_link_libraries(badegg_lab PUBLIC badegg_formats)
badegg_embed(badegg_lab ../web look.css)
badegg_tables(badegg_lab easy_chat)
badegg_unite(badegg_lab)
