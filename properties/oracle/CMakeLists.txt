add_library(badegg_oracle STATIC
  actions.cpp cipher.cpp derived.cpp fields.cpp game.cpp save.cpp save_gen2.cpp save_gen3.cpp save_gen4.cpp save_gen5.cpp)
target_include_directories(badegg_oracle PUBLIC "${PROJECT_SOURCE_DIR}")
target_compile_options(badegg_oracle PRIVATE -O2)  # Every law waits for it.
badegg_unite(badegg_oracle)
