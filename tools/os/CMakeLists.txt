add_library(badegg_os STATIC
  files.cpp process.cpp progress.cpp terminal.cpp trial.cpp walk.cpp)
target_link_libraries(badegg_os PUBLIC badegg_text Threads::Threads)
badegg_unite(badegg_os)
