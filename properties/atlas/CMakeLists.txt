add_executable(badegg_atlas
  examples.cpp main.cpp page.cpp)
target_link_libraries(badegg_atlas PRIVATE badegg_law_kit badegg_os)
target_compile_options(badegg_atlas PRIVATE ${quick_build})
badegg_unite(badegg_atlas)
