set(BADEGG_FUZZING_ENGINE -fsanitize=fuzzer CACHE STRING "What to link the fuzzer with")
separate_arguments(engine UNIX_COMMAND "${BADEGG_FUZZING_ENGINE}")

add_executable(badegg_fuzzer entry.cpp mutators.cpp alarms.cpp)
target_link_libraries(badegg_fuzzer PRIVATE badegg_law_objects ${engine})
