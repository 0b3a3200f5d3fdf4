include("${CMAKE_CURRENT_LIST_DIR}/badegg_core-targets.cmake")

# An installation that was made without Highway has only the core.
include("${CMAKE_CURRENT_LIST_DIR}/badegg-targets.cmake" OPTIONAL)
include("${CMAKE_CURRENT_LIST_DIR}/badegg_harness-targets.cmake" OPTIONAL)

# Only those who link the static library need Highway's development files.
find_package(hwy QUIET)
if(hwy_FOUND)
  include("${CMAKE_CURRENT_LIST_DIR}/badegg_static-targets.cmake" OPTIONAL)
endif()

# The runners of users' laws are compiled with them, by their compiler and against their RapidCheck.
if(TARGET badegg::tools AND NOT TARGET badegg::laws_fuzz)
  foreach(badegg_runner fuzz rapidcheck)
    add_library(badegg::laws_${badegg_runner} INTERFACE IMPORTED)
    target_sources(badegg::laws_${badegg_runner} INTERFACE "${CMAKE_CURRENT_LIST_DIR}/laws/${badegg_runner}_main.cpp")
    target_link_libraries(badegg::laws_${badegg_runner} INTERFACE badegg::core badegg::tools)
  endforeach()
  find_package(rapidcheck QUIET)
  target_link_libraries(badegg::laws_rapidcheck INTERFACE rapidcheck)
endif()
