add_library(badegg_rescue STATIC examine.cpp extract.cpp repair.cpp)
target_link_libraries(badegg_rescue PUBLIC badegg_formats)
badegg_unite(badegg_rescue)
