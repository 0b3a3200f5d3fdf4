cmake_minimum_required(VERSION 3.25)
project(badegg VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An exact codec for Pokémon data of Generations II-IV, and the harness that tests it")

option(BADEGG_TOOLS "Build the badegg command" ${PROJECT_IS_TOP_LEVEL})
option(BADEGG_TESTS "Build the tests, the laws and the benchmarks" OFF)
option(BADEGG_FUZZERS "Build the libFuzzer targets (needs clang)" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_compile_options(-Wall -Wextra -Wshadow)
include(cmake/Embed.cmake)

# Each folder links only to those above it.
add_subdirectory(codec)
if(BADEGG_TOOLS OR BADEGG_TESTS OR BADEGG_FUZZERS)
  add_subdirectory(corpus)
  add_subdirectory(tools)
endif()
