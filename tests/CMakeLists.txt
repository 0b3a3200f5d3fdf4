find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(badegg_tests ${test_sources})
target_link_libraries(badegg_tests PRIVATE badegg_law_objects GTest::gtest_main)
# Tests take far longer to optimise than to run.
target_compile_options(badegg_tests PRIVATE -O0)
target_compile_definitions(badegg_tests PRIVATE
  "BADEGG_COMMAND=\"$<TARGET_FILE:badegg_cli>\"" "BADEGG_ROOT=\"${PROJECT_SOURCE_DIR}\"")
badegg_precompile(badegg_tests <gtest/gtest.h> <nlohmann/json.hpp> <filesystem>)
add_dependencies(badegg_tests badegg_cli)
gtest_discover_tests(badegg_tests DISCOVERY_MODE PRE_TEST)

add_executable(badegg_core_tests core/record.cpp)
target_link_libraries(badegg_core_tests PRIVATE badegg_core badegg_oracle GTest::gtest_main)
target_compile_options(badegg_core_tests PRIVATE -O0)
gtest_discover_tests(badegg_core_tests DISCOVERY_MODE PRE_TEST)

add_test(NAME Proofs.HoldForEveryInput COMMAND badegg_prove)
add_test(NAME Laws.HoldUnderRapidCheck COMMAND badegg_laws)
add_test(NAME Laws.HoldOnTheFuzzCorpus COMMAND badegg_laws --corpus "${PROJECT_SOURCE_DIR}/corpus/fuzz")

file(GLOB scripts CONFIGURE_DEPENDS scripts/*.sh)
foreach(script IN LISTS scripts)
  get_filename_component(name "${script}" NAME_WE)
  add_test(NAME Script.${name} COMMAND bash "${script}" WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  set_tests_properties(Script.${name} PROPERTIES ENVIRONMENT "BADEGG=$<TARGET_FILE:badegg_cli>")
endforeach()
