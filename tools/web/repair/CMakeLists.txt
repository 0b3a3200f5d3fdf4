# What the repair page runs. Only ci/site builds it; elsewhere it is listed for clang-tidy.
add_library(badegg_page OBJECT EXCLUDE_FROM_ALL session.cpp verbs.cpp view.cpp zip.cpp)
target_link_libraries(badegg_page PUBLIC badegg_lab badegg_rescue)
badegg_unite(badegg_page)

if(EMSCRIPTEN)
  add_executable(badegg_engine)
  target_link_libraries(badegg_engine PRIVATE badegg_page badegg_call)
  set_target_properties(badegg_engine PROPERTIES OUTPUT_NAME engine LINKER_LANGUAGE CXX)
  # Linking at a higher level runs wasm-opt, and the one that conda-forge pairs with Emscripten is too old for it.
  target_link_options(badegg_engine PRIVATE -O1 -Wno-version-check --no-entry -sSINGLE_FILE -sMODULARIZE -sEXPORT_NAME=startEngine
    -sENVIRONMENT=worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=2MB
    -sEXPORTED_FUNCTIONS=_badegg_call,_badegg_free,_malloc,_free -sEXPORTED_RUNTIME_METHODS=ccall,HEAPU8,HEAPU32)
endif()
