include("${CMAKE_CURRENT_LIST_DIR}/badegg-targets.cmake")

# Only those who link the static library need Highway's development files.
find_package(hwy QUIET)
if(hwy_FOUND)
  include("${CMAKE_CURRENT_LIST_DIR}/badegg_static-targets.cmake")
endif()
