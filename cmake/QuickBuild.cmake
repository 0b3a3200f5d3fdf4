# Most of a build goes into parsing the same headers and instantiating the same templates.

# For code that takes longer to optimise than to run. At -O1, g++ 12 sees overruns in std::string that are not there.
set(quick_build -O1 -Wno-array-bounds)

# Compiles several files as one. A name in an unnamed namespace must then be unique within its target.
set(BADEGG_BATCH 10 CACHE STRING "How many files are compiled as one; 0 for all of a target")
mark_as_advanced(BADEGG_BATCH)
function(badegg_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${BADEGG_BATCH})
endfunction()

# For the codec, whose files the static analyser must see one by one, and for the oracle.
function(badegg_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <functional> <map> <optional> <span> <stdexcept>
                            <string> <unordered_map> <variant> <vector> ${ARGN})
endfunction()
