add_library(badegg_core INTERFACE)
add_library(badegg::core ALIAS badegg_core)
set_target_properties(badegg_core PROPERTIES EXPORT_NAME core)
target_compile_features(badegg_core INTERFACE cxx_std_20)
target_include_directories(badegg_core INTERFACE "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")

find_package(hwy QUIET)
if(NOT hwy_FOUND)
  message(STATUS "badegg: Highway was not found, so there is only badegg::core")
  return()
endif()

file(GLOB record_sources CONFIGURE_DEPENDS record/*.cpp)
file(GLOB tables CONFIGURE_DEPENDS record/tables/*.tsv)
list(FILTER record_sources EXCLUDE REGEX "c_interface.cpp$")
add_library(badegg_record STATIC ${record_sources})
badegg_embed(badegg_record ${tables})
target_include_directories(badegg_record PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(badegg_record PUBLIC hwy::hwy)
# The kernels keep vectors in arrays, which needs their size to be known when compiling.
target_compile_definitions(badegg_record PUBLIC "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

file(GLOB save_sources CONFIGURE_DEPENDS save/*.cpp)
add_library(badegg_save STATIC ${save_sources})
target_link_libraries(badegg_save PUBLIC badegg_record)

badegg_precompile(badegg_record)
badegg_precompile(badegg_save)

add_library(badegg_c OBJECT record/c_interface.cpp)
target_include_directories(badegg_c PRIVATE include)
target_link_libraries(badegg_c PRIVATE badegg_save)
set_target_properties(badegg_record badegg_save badegg_c PROPERTIES POSITION_INDEPENDENT_CODE ON)

# What other programs link: the same objects, as libbadegg.so and as libbadegg.a.
set(objects $<TARGET_OBJECTS:badegg_c> $<TARGET_OBJECTS:badegg_save> $<TARGET_OBJECTS:badegg_record>)
add_library(badegg SHARED ${objects})
add_library(badegg_static STATIC ${objects})
add_library(badegg::badegg ALIAS badegg)
add_library(badegg::static ALIAS badegg_static)
foreach(library badegg badegg_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME badegg LINKER_LANGUAGE CXX)
  target_include_directories(${library} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
  target_link_libraries(${library} PRIVATE hwy::hwy)
endforeach()
set_target_properties(badegg PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(badegg_static PROPERTIES EXPORT_NAME static)
add_dependencies(badegg badegg_static)  # So that whoever has built the one can install both.

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Hidden visibility alone would still export the standard library's templates.
  target_link_options(badegg PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
  target_link_libraries(badegg_static INTERFACE "$<$<LINK_LANGUAGE:C>:stdc++;m>")
endif()
