# Most of a build goes into parsing the same headers and instantiating the same templates.

# For code that takes longer to optimise than to run. At -O1, g++ 12 sees overruns in std::string that are not there.
set(quick_build -O1 -Wno-array-bounds)

# Compiles several files as one. A name in an unnamed namespace must then be unique within its target.
set(BADEGG_BATCH 10 CACHE STRING "How many files are compiled as one; 0 for all of a target")
mark_as_advanced(BADEGG_BATCH)
function(badegg_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${BADEGG_BATCH})
endfunction()

# The static analyser must see the codec's files one by one, and a planted mistake is built soonest that way.
option(BADEGG_UNITE_CODEC "Compile each folder of the codec as one file" ON)
mark_as_advanced(BADEGG_UNITE_CODEC)
function(badegg_unite_codec target)
  if(BADEGG_UNITE_CODEC)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  else()
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <functional> <map> <optional> <span> <stdexcept>
                              <string> <unordered_map> <variant> <vector>)
  endif()
endfunction()

# Adds the sources of LIBRARY to PROGRAM unoptimised, for code that a campaign runs for a second.
function(badegg_add_unoptimised program library)
  get_target_property(folder ${library} SOURCE_DIR)
  get_target_property(sources ${library} SOURCES)
  list(TRANSFORM sources PREPEND "${folder}/")
  set(copy ${library}_unoptimised)
  add_library(${copy} OBJECT EXCLUDE_FROM_ALL ${sources})
  target_include_directories(${copy} SYSTEM PRIVATE $<TARGET_PROPERTY:${library},INCLUDE_DIRECTORIES>)
  target_compile_definitions(${copy} PRIVATE $<TARGET_PROPERTY:${library},COMPILE_DEFINITIONS>)
  target_compile_options(${copy} PRIVATE -O0)
  set_target_properties(${copy} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 EXPORT_COMPILE_COMMANDS OFF)
  target_link_libraries(${program} PRIVATE ${copy})
endfunction()
