add_library(badegg_call OBJECT EXCLUDE_FROM_ALL call.cpp)
target_link_libraries(badegg_call PUBLIC badegg_formats)

# Objects, since a verb is linked only for registering itself.
add_library(badegg_verbs OBJECT EXCLUDE_FROM_ALL commands.cpp generate.cpp judge.cpp)
target_link_libraries(badegg_verbs PUBLIC badegg_builder badegg_rescue badegg_conform)
badegg_unite(badegg_verbs)

# Only ci/bindings builds it; elsewhere it is listed for clang-tidy.
add_library(badegg_host OBJECT EXCLUDE_FROM_ALL wasm.cpp)
target_link_libraries(badegg_host PUBLIC badegg_core)

if(EMSCRIPTEN)
  add_executable(badegg_npm)
  target_link_libraries(badegg_npm PRIVATE badegg_call badegg_verbs badegg_host badegg_c)
  set_target_properties(badegg_npm PROPERTIES SUFFIX .wasm LINKER_LANGUAGE CXX)
  target_link_options(badegg_npm PRIVATE -O1 -Wno-version-check --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0 -Wl,--strip-all
    -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=2MB
    -sEXPORTED_FUNCTIONS=_badegg_call,_badegg_free,_badegg_host_adapter,_badegg_decrypt_boxes,_malloc,_free)
elseif(BADEGG_HARNESS)
  add_library(badegg_tools SHARED $<TARGET_OBJECTS:badegg_c>)
  add_library(badegg::tools ALIAS badegg_tools)
  target_link_libraries(badegg_tools PRIVATE badegg_call badegg_verbs)
  target_include_directories(badegg_tools PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/codec/include>")
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(badegg_tools PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map"
                        "LINKER:--exclude-libs,ALL")
  endif()
  set_target_properties(badegg_tools PROPERTIES EXPORT_NAME tools LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR})
  add_dependencies(badegg_harness badegg_tools)  # So that whoever has built the one can install both.
endif()
