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

if(NOT BADEGG_SOURCES)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()
foreach(folder base bulk game save c)
  add_subdirectory(${folder})
endforeach()
if(BADEGG_SOURCES)
  target_compile_options(badegg_bulk PRIVATE -O2)  # The rest is built to be small.
  return()  # Such a build is for one program.
endif()

# What other programs link: the same objects, as libbadegg.so and as libbadegg.a.
set(objects $<TARGET_OBJECTS:badegg_c> $<TARGET_OBJECTS:badegg_save> $<TARGET_OBJECTS:badegg_game>
            $<TARGET_OBJECTS:badegg_bulk>)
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
