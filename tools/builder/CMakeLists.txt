add_library(badegg_builder STATIC
  description.cpp fields.cpp personality.cpp reader.cpp showdown.cpp text.cpp warnings.cpp)
target_link_libraries(badegg_builder PUBLIC badegg_formats)
badegg_unite(badegg_builder)
