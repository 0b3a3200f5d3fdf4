# Gives TARGET a header "tables/NAME.h" for each file tables/NAME.tsv, as codec/game/cells.h describes.
function(badegg_tables target)
  foreach(name IN LISTS ARGN)
    set(file "${CMAKE_CURRENT_SOURCE_DIR}/tables/${name}.tsv")
    file(READ "${file}" text)
    string(REGEX MATCH "^([^\n]*)\n(.*)\n$" text "${text}")
    set(rows "${CMAKE_MATCH_2}")
    string(REPLACE "\t" ", " columns "${CMAKE_MATCH_1}")
    string(REPLACE "\\" "\\\\" rows "${rows}")
    string(REPLACE "\"" "\\\"" rows "${rows}")
    string(REPLACE "\t" "\"sv, \"" rows "${rows}")
    string(REPLACE "\n" "\"sv},\n{\"" rows "${rows}")
    set(header "${CMAKE_CURRENT_BINARY_DIR}/generated/tables/${name}.h")
    file(WRITE "${header}.new" "#pragma once
#include <string_view>
namespace badegg::tsv::${name} {
using namespace std::string_view_literals;
struct Row { std::string_view ${columns}; };
constexpr Row rows[] = {\n{\"${rows}\"sv}};
}
")
    file(COPY_FILE "${header}.new" "${header}" ONLY_IF_DIFFERENT)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  endforeach()
  target_include_directories(${target} SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
endfunction()
