add_library(badegg_containers STATIC
  caught_open.cpp compression.cpp containers.cpp find_save.cpp foreign.cpp known_slots_ds.cpp known_slots_gba.cpp
  memory.cpp run_lengths.cpp samples.cpp states.cpp wrappers.cpp)
target_link_libraries(badegg_containers PUBLIC badegg_save badegg_diagnosis ZLIB::ZLIB ${MD_LIBRARY})
target_include_directories(badegg_containers SYSTEM PUBLIC "${MD_HEADERS}")
badegg_unite(badegg_containers)
