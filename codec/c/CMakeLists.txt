add_library(badegg_c STATIC interface.cpp)
target_link_libraries(badegg_c PUBLIC badegg_save)
