add_executable(badegg_bench_of_cross_build EXCLUDE_FROM_ALL cross.cpp)
target_link_libraries(badegg_bench_of_cross_build PRIVATE badegg_bulk)
target_compile_options(badegg_bench_of_cross_build PRIVATE -O2)
if(EMSCRIPTEN)
  target_link_options(badegg_bench_of_cross_build PRIVATE -O1 -Wno-version-check -sENVIRONMENT=node)
endif()
if(NOT BADEGG_TESTS)
  return()
endif()

find_package(benchmark REQUIRED)

add_library(badegg_benchmarks OBJECT boxes.cpp saves.cpp)
target_link_libraries(badegg_benchmarks PUBLIC badegg badegg_corpus benchmark::benchmark_main)

add_executable(badegg_bench_of_codec)
target_link_libraries(badegg_bench_of_codec PRIVATE badegg_benchmarks)

add_executable(badegg_bench states.cpp)
target_link_libraries(badegg_bench PRIVATE badegg_benchmarks badegg_containers badegg_os)

add_executable(badegg_bench_of_records EXCLUDE_FROM_ALL records.cpp)
target_link_libraries(badegg_bench_of_records PRIVATE badegg badegg_corpus benchmark::benchmark_main)
