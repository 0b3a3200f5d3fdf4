add_library(badegg_tool_laws OBJECT
  box_dumps.cpp conform.cpp container_files.cpp description.cpp lab_flips.cpp lab_hunt.cpp lab_likelihood.cpp
  lab_repair.cpp memory.cpp parsers.cpp pasted_text.cpp played_save.cpp record_files.cpp rewrap.cpp salvage.cpp save_files.cpp
  save_findings.cpp showdown.cpp states.cpp wreck.cpp)
target_link_libraries(badegg_tool_laws PUBLIC badegg_law_kit badegg_builder badegg_rescue badegg_conform)
target_compile_options(badegg_tool_laws PRIVATE ${quick_build})
badegg_unite(badegg_tool_laws)
