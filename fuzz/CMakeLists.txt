set(BADEGG_FUZZING_ENGINE -fsanitize=fuzzer CACHE STRING "What to link the fuzzer with")
separate_arguments(engine UNIX_COMMAND "${BADEGG_FUZZING_ENGINE}")

# Only the product is under test. Nothing else is explored or sanitised, and neither are the libraries' templates.
foreach(target badegg_oracle badegg_corpus badegg_law badegg_codec_laws badegg_tool_laws)
  target_compile_options(${target} PRIVATE -fno-sanitize=all)
endforeach()
foreach(target badegg_bulk badegg_game badegg_save badegg_c badegg_text badegg_os badegg_containers badegg_formats badegg_builder
               badegg_diagnosis badegg_recovery badegg_rescue badegg_lab badegg_conform)
  target_compile_options(${target} PRIVATE "-fsanitize-coverage-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/unexplored.txt"
                         "-fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/unsanitised.txt"
                         -fno-sanitize-coverage=stack-depth,indirect-calls)
endforeach()
# Tracing comparisons helps a fuzzer through a parser. In searches and in loops over whole saves it only costs time.
foreach(target badegg_bulk badegg_game badegg_save badegg_builder badegg_diagnosis badegg_recovery badegg_rescue badegg_lab badegg_conform)
  target_compile_options(${target} PRIVATE -fno-sanitize-coverage=trace-cmp)
endforeach()
set_source_files_properties(../tools/formats/input.cpp ../tools/formats/name_matching.cpp TARGET_DIRECTORY badegg_formats
                            PROPERTIES COMPILE_OPTIONS -fno-sanitize-coverage=trace-cmp)

add_executable(badegg_fuzzer broken_targets.cpp entry.cpp mutators.cpp)
set_source_files_properties(entry.cpp large_blocks.cpp mutators.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=fuzzer-no-link)
target_link_libraries(badegg_fuzzer PRIVATE badegg_codec_laws badegg_tool_laws ${engine})
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=[^ ]*address")
  target_sources(badegg_fuzzer PRIVATE large_blocks.cpp)
  target_link_options(badegg_fuzzer PRIVATE LINKER:--wrap=memmove,--wrap=__asan_memmove)
endif()
