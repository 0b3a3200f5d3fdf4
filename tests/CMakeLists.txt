find_package(GTest REQUIRED)
include(GoogleTest)

# In the fuzzers' build the laws hand over their control flow at start, which only a fuzzer has a use for.
if(BADEGG_FUZZERS)
  add_link_options(LINKER:--defsym=__sanitizer_cov_cfs_init=__sanitizer_cov_pcs_init)
endif()

add_executable(badegg_tests
  build.cpp command_check.cpp command_editing.cpp command_records.cpp command_refusals.cpp command_saves.cpp
  command_streams.cpp conform.cpp conform_diagnosis.cpp conform_gate.cpp conform_judge.cpp conform_strict.cpp containers.cpp fields_page.cpp
  game_answers.cpp gen5.cpp known_answers.cpp lab_hunt.cpp lab_published.cpp lab_ranking.cpp lab_repair.cpp lab_research.cpp
  pasted_text.cpp process.cpp real_files.cpp recovery.cpp released.cpp run_time_view.cpp sample_files.cpp
  sample_wrecks.cpp save_repair.cpp save_variants.cpp support.cpp unicode.cpp)
target_link_libraries(badegg_tests PRIVATE badegg_tool_laws GTest::gtest_main)
# Tests take far longer to optimise than to run.
target_compile_options(badegg_tests PRIVATE -O0)
target_compile_definitions(badegg_tests PRIVATE
  "BADEGG_COMMAND=\"$<TARGET_FILE:badegg_cli>\"" "BADEGG_ROOT=\"${PROJECT_SOURCE_DIR}\"")
badegg_unite(badegg_tests)
add_dependencies(badegg_tests badegg_cli)
gtest_discover_tests(badegg_tests DISCOVERY_MODE PRE_TEST)

add_executable(badegg_core_tests core/record.cpp)
target_link_libraries(badegg_core_tests PRIVATE badegg_core badegg_oracle GTest::gtest_main)
target_compile_options(badegg_core_tests PRIVATE -O0)
gtest_discover_tests(badegg_core_tests DISCOVERY_MODE PRE_TEST)

add_test(NAME Proofs.HoldForEveryInput COMMAND badegg_prove)
# Each law is a test. They are listed when CTest starts.
file(GENERATE OUTPUT laws.cmake CONTENT "set(program \"$<TARGET_FILE:badegg_laws>\")
include(\"${CMAKE_CURRENT_SOURCE_DIR}/laws.cmake\")")
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_BINARY_DIR}/laws.cmake")
add_test(NAME Laws.HoldOnTheFuzzCorpus COMMAND badegg_laws --corpus "${PROJECT_SOURCE_DIR}/corpus/fuzz")

foreach(script
  action.sh adapters.sh core_header.sh core_install.sh faults_apply.sh fuzz_alarm.sh install.sh lab_atlas.sh lab_docs.sh layers.sh
  mutate.sh proofs_can_fail.sh subject.sh typos.sh vectors.sh)
  get_filename_component(name "${script}" NAME_WE)
  add_test(NAME Script.${name} COMMAND bash "tests/scripts/${script}" WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties(Script.${name} PROPERTIES ENVIRONMENT "BADEGG=$<TARGET_FILE:badegg_cli>")
endforeach()

# Listed for clang-tidy. The scripts build them as a user would.
add_library(badegg_examples OBJECT EXCLUDE_FROM_ALL ../tools/conform/examples/adapter.cpp
  ../tools/conform/examples/project/laws.cpp ../tools/bindings/laws/fuzz_main.cpp ../tools/bindings/laws/rapidcheck_main.cpp)
target_link_libraries(badegg_examples PRIVATE badegg_core)
