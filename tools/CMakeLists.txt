find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_library(MD_LIBRARY md REQUIRED)
# The fuzzers may be built against another standard library, so they compile fmt in.
set(fmt $<IF:$<BOOL:${BADEGG_FUZZERS}>,fmt::fmt-header-only,fmt::fmt>)

foreach(folder text os formats builder lab conform)
  add_subdirectory(${folder})
endforeach()
if(BADEGG_TOOLS)
  add_subdirectory(cli)
endif()
