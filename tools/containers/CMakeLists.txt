add_library(badegg_containers STATIC
  compression.cpp containers.cpp foreign.cpp run_lengths.cpp samples.cpp states.cpp wrappers.cpp)
target_link_libraries(badegg_containers PUBLIC badegg_save badegg_text ZLIB::ZLIB ${MD_LIBRARY})
target_include_directories(badegg_containers SYSTEM PUBLIC "${MD_HEADERS}")
badegg_unite(badegg_containers)
