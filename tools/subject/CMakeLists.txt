# The harness is a shared library with a C interface, so that its users need none of our dependencies' headers, and may
# use any compiler and standard library. What they link is one small file each.
add_library(badegg_harness SHARED examiner.cpp fuzzing.cpp inputs.cpp timing.cpp)
target_link_libraries(badegg_harness PRIVATE badegg_conform)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_options(badegg_harness PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map"
                      "LINKER:--exclude-libs,ALL")
endif()
set_target_properties(badegg_harness PROPERTIES EXPORT_NAME harness VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION})
badegg_unite(badegg_harness)

add_library(badegg_subject_fuzz STATIC fuzz_main.cpp)
add_library(badegg_subject_bench STATIC bench_main.cpp)
foreach(name fuzz bench)
  set(library badegg_subject_${name})
  add_library(badegg::${name} ALIAS ${library})
  set_target_properties(${library} PROPERTIES EXPORT_NAME ${name} OUTPUT_NAME badegg_${name})
  target_compile_options(${library} PRIVATE -fno-exceptions)
  target_include_directories(${library} PRIVATE "${PROJECT_SOURCE_DIR}"
                             PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/codec/include>")
  target_link_libraries(${library} PRIVATE badegg_harness)
endforeach()
