add_library(badegg_oracle STATIC
  cipher.cpp derived.cpp fields.cpp game.cpp save.cpp save_gen2.cpp save_gen3.cpp save_gen4.cpp)
target_include_directories(badegg_oracle PUBLIC "${PROJECT_SOURCE_DIR}")
# It is not under test, so the fuzzers neither explore nor sanitise it.
if(BADEGG_FUZZERS)
  target_compile_options(badegg_oracle PRIVATE -fno-sanitize=fuzzer-no-link,address,undefined -O2)
endif()
badegg_precompile(badegg_oracle <sstream>)
