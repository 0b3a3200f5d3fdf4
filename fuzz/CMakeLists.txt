set(BADEGG_FUZZING_ENGINE -fsanitize=fuzzer CACHE STRING "What to link the fuzzer with")
separate_arguments(engine UNIX_COMMAND "${BADEGG_FUZZING_ENGINE}")

add_library(badegg_fuzzing OBJECT entry.cpp mutators.cpp reach.cpp)
target_link_libraries(badegg_fuzzing PUBLIC badegg_law_kit)

# Whatever includes the codec is instrumented, the laws too: much of it is inline, and the linker keeps any one copy.
target_compile_options(badegg_oracle PRIVATE -fno-sanitize=all)
set_source_files_properties(reach.cpp ../corpus/generators/choices.cpp TARGET_DIRECTORY badegg_fuzzing badegg_corpus
                            PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize=all;-fno-sanitize-coverage=control-flow")
# Edges are those of optimised code, so the lines that ran are counted apart. Another engine's owner does that their way.
if(engine STREQUAL "-fsanitize=fuzzer")
  set(count_lines -fprofile-instr-generate=/dev/null -fcoverage-mapping "SHELL:-mllvm -limited-coverage-experimental"
                  "-fprofile-list=${CMAKE_CURRENT_SOURCE_DIR}/counted.txt")
  target_link_options(badegg_fuzzing INTERFACE -fprofile-instr-generate)
endif()
set(parsers text containers formats)
foreach(name ${parsers} bulk game save c corpus os builder diagnosis recovery rescue lab vectors conform law law_kit
        core_laws record_laws save_laws tool_laws fuzzing)
  target_compile_options(badegg_${name} PRIVATE "-fsanitize-coverage-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/unexplored.txt"
                         "-fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/unsanitised.txt"
                         -fno-sanitize-coverage=stack-depth,indirect-calls -fsanitize-coverage=control-flow
                         -ffunction-sections -fdata-sections)
  target_compile_options(badegg_${name} PRIVATE ${count_lines})
  # Tracing comparisons helps a fuzzer through a parser. In searches and in loops over whole saves it only costs time.
  if(NOT name IN_LIST parsers)
    target_compile_options(badegg_${name} PRIVATE -fno-sanitize-coverage=trace-cmp)
  endif()
endforeach()
set_source_files_properties(../tools/formats/detect.cpp ../tools/formats/name_matching.cpp TARGET_DIRECTORY badegg_formats
                            PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)

foreach(name game save core_laws)
  target_compile_options(badegg_${name} PRIVATE -O2)
endforeach()

# After each input, libFuzzer goes through the counters of the whole program. So there are four, and the quick ones drop
# what they do not call. That of the saves keeps the whole codec, which shows what no target reaches.
foreach(part core record save tool)
  set(fuzzer badegg_${part}_fuzzer)
  add_executable(${fuzzer})
  target_link_libraries(${fuzzer} PRIVATE badegg_${part}_laws badegg_fuzzing ${engine})
  if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*address")
    target_sources(${fuzzer} PRIVATE large_blocks.cpp)
    target_link_options(${fuzzer} PRIVATE LINKER:--wrap=memmove,--wrap=__asan_memmove)
  endif()
endforeach()
target_link_options(badegg_core_fuzzer PRIVATE LINKER:--gc-sections)
target_link_options(badegg_record_fuzzer PRIVATE LINKER:--gc-sections)
target_sources(badegg_save_fuzzer PRIVATE broken_targets.cpp)
set_source_files_properties(large_blocks.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=fuzzer-no-link)
set_source_files_properties(broken_targets.cpp PROPERTIES COMPILE_OPTIONS -fsanitize-coverage=control-flow)

add_executable(badegg_empty_fuzzer empty.cpp)
target_link_libraries(badegg_empty_fuzzer PRIVATE ${engine})
add_custom_target(badegg_codec_fuzzers DEPENDS badegg_core_fuzzer badegg_record_fuzzer badegg_save_fuzzer badegg_empty_fuzzer)
