# Someone else's project, which tests/scripts/install.sh builds outside the checkout. Its top level knows only C.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES C)

if(BADEGG_URL)
  include(FetchContent)
  FetchContent_Declare(badegg GIT_REPOSITORY "${BADEGG_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(badegg)
else()
  find_package(badegg 0.1 REQUIRED)
endif()

add_executable(from_c consumer.c)
target_link_libraries(from_c PRIVATE badegg::badegg)
add_subdirectory(cpp)
