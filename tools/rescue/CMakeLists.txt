add_library(badegg_rescue STATIC checkup.cpp edit.cpp examine.cpp extract.cpp offer.cpp repair.cpp)
target_link_libraries(badegg_rescue PUBLIC badegg_formats)
badegg_unite(badegg_rescue)
