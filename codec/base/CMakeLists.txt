add_library(badegg_base INTERFACE)
target_include_directories(badegg_base INTERFACE "${PROJECT_SOURCE_DIR}")
target_link_libraries(badegg_base INTERFACE badegg_core)
