find_package(rapidcheck REQUIRED)

add_library(badegg_runner OBJECT
  main.cpp rapid.cpp rapid_state.cpp workers.cpp)
target_link_libraries(badegg_runner PUBLIC badegg_codec_laws badegg_os rapidcheck)
target_compile_options(badegg_runner PRIVATE ${quick_build})
badegg_unite(badegg_runner)

add_executable(badegg_laws)
target_link_libraries(badegg_laws PRIVATE badegg_runner badegg_codec_laws badegg_tool_laws)

# The codec's laws alone. That this links shows that they need no lab, conform, JSON or zlib.
add_executable(badegg_laws_of_codec)
target_link_libraries(badegg_laws_of_codec PRIVATE badegg_runner badegg_codec_laws)
