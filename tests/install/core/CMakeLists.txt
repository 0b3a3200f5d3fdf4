# Someone else's project, which tests/scripts/core_install.sh builds outside the checkout.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(BADEGG_SOURCE)
  include(FetchContent)
  FetchContent_Declare(badegg SOURCE_DIR "${BADEGG_SOURCE}")
  FetchContent_MakeAvailable(badegg)
else()
  find_package(badegg 0.1 REQUIRED)
endif()

add_executable(program program.cpp)
target_link_libraries(program PRIVATE badegg::core)
