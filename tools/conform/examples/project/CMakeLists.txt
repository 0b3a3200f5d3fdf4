# A small codec under all of badegg's harnesses. With badegg installed:
#   cmake -B build -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++
#   cmake --build build && ctest --test-dir build --verbose
cmake_minimum_required(VERSION 3.25)
project(my_codec C)
find_package(badegg 0.2 REQUIRED)
find_program(BADEGG badegg HINTS "${badegg_DIR}/../../../bin" REQUIRED)
enable_testing()

add_executable(adapter adapter.c codec.c)
add_test(NAME conform COMMAND "${BADEGG}" conform -- $<TARGET_FILE:adapter>)

add_executable(fuzzer subject.c codec.c)
target_compile_options(fuzzer PRIVATE -g -O1 -fsanitize=fuzzer,address)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer,address)
target_link_libraries(fuzzer PRIVATE badegg::fuzz)
add_test(NAME fuzz COMMAND fuzzer -runs=100000)

add_executable(benchmark subject.c codec.c)
target_compile_options(benchmark PRIVATE -O2)
target_link_libraries(benchmark PRIVATE badegg::bench)
add_test(NAME bench COMMAND benchmark)

# The laws are in C++. They run under RapidCheck if that is installed, and under libFuzzer with Clang.
enable_language(CXX)
find_package(rapidcheck QUIET)
if(rapidcheck_FOUND)
  add_executable(laws laws.cpp codec.c)
  target_link_libraries(laws PRIVATE badegg::laws_rapidcheck)
  add_test(NAME laws COMMAND laws)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_executable(law_fuzzer laws.cpp codec.c)
  target_compile_options(law_fuzzer PRIVATE -g -O1 -fsanitize=fuzzer,address)
  target_link_options(law_fuzzer PRIVATE -fsanitize=fuzzer,address)
  target_link_libraries(law_fuzzer PRIVATE badegg::laws_fuzz)
  add_test(NAME fuzz_laws COMMAND law_fuzzer -runs=10000)
endif()
