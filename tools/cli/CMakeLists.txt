find_package(CLI11 REQUIRED)

# CLI11 alone takes longer than any batch. Still it is optimised: its copy of an inline function serves the whole program.
add_library(badegg_options OBJECT main.cpp)
target_compile_definitions(badegg_options PRIVATE "BADEGG_VERSION=\"${PROJECT_VERSION}\"")
target_compile_options(badegg_options PRIVATE $<$<CONFIG:Release>:${quick_build}>)
target_link_libraries(badegg_options PRIVATE badegg_text CLI11::CLI11)

set(commands adapter.cpp build.cpp check.cpp conform.cpp decode.cpp encode.cpp explain.cpp extract.cpp flips.cpp hunt.cpp
    new.cpp repair.cpp simulate.cpp sweep.cpp unwrap.cpp vectors.cpp verify.cpp)
add_executable(badegg_cli ${commands} commands.cpp lab_json.cpp setting.cpp summary.cpp)
list(TRANSFORM commands REPLACE "\\.cpp$" "")
set_target_properties(badegg_cli PROPERTIES OUTPUT_NAME badegg COMMANDS "${commands}")
target_compile_options(badegg_cli PRIVATE $<$<CONFIG:Release>:${quick_build}>)
target_link_libraries(badegg_cli PRIVATE badegg_options badegg_builder badegg_rescue badegg_conform)
badegg_unite(badegg_cli)

# check and verify alone, which is all that a campaign of the codec needs, in a fifth of the time.
add_executable(badegg_quick EXCLUDE_FROM_ALL check.cpp commands.cpp summary.cpp verify.cpp)
foreach(folder options diagnosis recovery containers formats rescue vectors)
  badegg_add_unoptimised(badegg_quick badegg_${folder})
endforeach()
target_compile_options(badegg_quick PRIVATE -O0)
target_link_libraries(badegg_quick PRIVATE badegg_corpus badegg_os nlohmann_json::nlohmann_json ZLIB::ZLIB
                      ${MD_LIBRARY})
set_target_properties(badegg_quick PROPERTIES UNITY_BUILD ON EXPORT_COMPILE_COMMANDS OFF)
