add_executable(badegg_atlas
  examples.cpp main.cpp page.cpp)
target_link_libraries(badegg_atlas PRIVATE badegg_codec_laws badegg_tool_laws)
badegg_unite(badegg_atlas)
