find_package(CLI11 REQUIRED)
find_package(rapidcheck REQUIRED)

add_library(badegg_runner OBJECT main.cpp rapid.cpp rapid_state.cpp workers.cpp)
target_link_libraries(badegg_runner PUBLIC badegg_law_kit badegg_os rapidcheck CLI11::CLI11)
target_compile_options(badegg_runner PRIVATE -O0)  # The time goes into the laws.
badegg_unite(badegg_runner)

set(codec_laws badegg_core_laws badegg_record_laws badegg_save_laws)
add_executable(badegg_laws)
target_link_libraries(badegg_laws PRIVATE badegg_runner ${codec_laws} badegg_tool_laws)

# The codec's laws alone. That this links shows that they need no lab, conform, JSON or zlib.
add_executable(badegg_laws_of_codec)
target_link_libraries(badegg_laws_of_codec PRIVATE badegg_runner ${codec_laws})
