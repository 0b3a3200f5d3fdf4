include("${CMAKE_CURRENT_LIST_DIR}/badegg_core-targets.cmake")

# An installation that was made without Highway has only the core.
include("${CMAKE_CURRENT_LIST_DIR}/badegg-targets.cmake" OPTIONAL)
include("${CMAKE_CURRENT_LIST_DIR}/badegg_harness-targets.cmake" OPTIONAL)

# Only those who link the static library need Highway's development files.
find_package(hwy QUIET)
if(hwy_FOUND)
  include("${CMAKE_CURRENT_LIST_DIR}/badegg_static-targets.cmake" OPTIONAL)
endif()
