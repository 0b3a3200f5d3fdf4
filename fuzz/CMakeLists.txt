set(BADEGG_FUZZING_ENGINE -fsanitize=fuzzer CACHE STRING "What to link the fuzzer with")
separate_arguments(engine UNIX_COMMAND "${BADEGG_FUZZING_ENGINE}")

# Tracing comparisons helps a fuzzer through a parser. In loops over whole saves it only costs time.
foreach(target badegg_bulk badegg_save badegg_corpus badegg_law badegg_codec_laws badegg_tool_laws)
  target_compile_options(${target} PRIVATE -fno-sanitize-coverage=trace-cmp)
endforeach()

add_executable(badegg_fuzzer entry.cpp mutators.cpp broken_targets.cpp)
target_link_libraries(badegg_fuzzer PRIVATE badegg_codec_laws badegg_tool_laws ${engine})
