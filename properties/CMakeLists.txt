# The oracle links to nothing. It is not under test, so the fuzzers neither explore nor sanitise it.
file(GLOB oracle_sources CONFIGURE_DEPENDS oracle/*.cpp)
add_library(badegg_oracle STATIC ${oracle_sources})
target_include_directories(badegg_oracle PUBLIC "${PROJECT_SOURCE_DIR}")
if(BADEGG_FUZZERS)
  target_compile_options(badegg_oracle PRIVATE -fno-sanitize=fuzzer-no-link,address,undefined -O2)
endif()
badegg_precompile(badegg_oracle <sstream>)

# Families register themselves, so their objects must be linked whether or not anything refers to them.
file(GLOB law_sources CONFIGURE_DEPENDS laws/*.cpp)
add_library(badegg_law_objects OBJECT law.cpp patched_save.cpp save_oracle.cpp steps.cpp wrecked_save.cpp ${law_sources})
# The C interface is compiled in, so that it is instrumented like the rest.
target_sources(badegg_law_objects PRIVATE ../codec/record/c_interface.cpp)
target_include_directories(badegg_law_objects PUBLIC ../codec/include)
target_link_libraries(badegg_law_objects PUBLIC badegg_lab badegg_conform badegg_oracle)
target_compile_options(badegg_law_objects PRIVATE ${quick_build})
badegg_precompile(badegg_law_objects <set>)

if(BADEGG_TESTS OR BADEGG_LAWS)
  find_package(rapidcheck REQUIRED)
  add_executable(badegg_laws main.cpp rapid.cpp rapid_state.cpp)
  target_link_libraries(badegg_laws PRIVATE badegg_law_objects rapidcheck)
  target_compile_options(badegg_laws PRIVATE ${quick_build})
endif()

if(BADEGG_TESTS)
  add_subdirectory(proofs)
  file(GLOB atlas_sources CONFIGURE_DEPENDS atlas/*.cpp)
  add_executable(badegg_atlas ${atlas_sources})
  target_link_libraries(badegg_atlas PRIVATE badegg_law_objects)
endif()
