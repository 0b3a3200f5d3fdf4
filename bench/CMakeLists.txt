find_package(benchmark REQUIRED)

add_executable(badegg_bench boxes.cpp saves.cpp)
target_link_libraries(badegg_bench PRIVATE badegg badegg_containers badegg_corpus badegg_os benchmark::benchmark_main)
