find_package(CLI11 REQUIRED)

add_executable(badegg_cli
  adapter.cpp build.cpp check.cpp commands.cpp conform.cpp decode.cpp encode.cpp explain.cpp extract.cpp flips.cpp
  hunt.cpp lab_json.cpp main.cpp new.cpp repair.cpp simulate.cpp summary.cpp unwrap.cpp vectors.cpp verify.cpp)
set_target_properties(badegg_cli PROPERTIES OUTPUT_NAME badegg)
target_compile_definitions(badegg_cli PRIVATE "BADEGG_VERSION=\"${PROJECT_VERSION}\"")
# Options and printing gain nothing from slower optimisations.
target_compile_options(badegg_cli PRIVATE $<$<CONFIG:Release>:${quick_build}>)
target_link_libraries(badegg_cli PRIVATE badegg_builder badegg_lab badegg_rescue badegg_conform CLI11::CLI11)
badegg_unite(badegg_cli)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)  # CLI11 alone takes longer than any batch.
