# Families register themselves, so their objects must be linked whether or not anything refers to them.
file(GLOB law_sources CONFIGURE_DEPENDS laws/*.cpp oracle/*.cpp)
add_library(badegg_law_objects OBJECT law.cpp ${law_sources})
target_link_libraries(badegg_law_objects PUBLIC badegg_tools)

if(BADEGG_TESTS)
  find_package(rapidcheck REQUIRED)
  add_executable(badegg_laws main.cpp rapid.cpp)
  target_link_libraries(badegg_laws PRIVATE badegg_law_objects rapidcheck)

  file(GLOB atlas_sources CONFIGURE_DEPENDS atlas/*.cpp)
  if(atlas_sources)
    add_executable(badegg_atlas ${atlas_sources})
    target_link_libraries(badegg_atlas PRIVATE badegg_law_objects)
  endif()
endif()
