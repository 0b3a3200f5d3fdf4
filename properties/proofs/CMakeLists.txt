find_library(Z3_LIBRARY z3 REQUIRED)

add_executable(badegg_prove main.cpp)
target_include_directories(badegg_prove PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(badegg_prove PRIVATE badegg_core ${Z3_LIBRARY})
target_compile_options(badegg_prove PRIVATE -O0)  # The time goes into Z3.
