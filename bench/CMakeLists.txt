find_package(benchmark REQUIRED)

add_library(badegg_benchmarks OBJECT boxes.cpp saves.cpp)
target_link_libraries(badegg_benchmarks PUBLIC badegg badegg_corpus benchmark::benchmark_main)

add_executable(badegg_bench_of_codec)
target_link_libraries(badegg_bench_of_codec PRIVATE badegg_benchmarks)

add_executable(badegg_bench states.cpp)
target_link_libraries(badegg_bench PRIVATE badegg_benchmarks badegg_containers badegg_os)
