# Parsing the same headers takes half of the build, so each large target does it once.
function(badegg_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <functional> <map> <optional> <span> <stdexcept>
                            <string> <unordered_map> <variant> <vector> ${ARGN})
endfunction()
