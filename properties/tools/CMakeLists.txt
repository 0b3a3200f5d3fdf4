add_library(badegg_tool_laws OBJECT
  atlas.cpp atlas_classes.cpp box_dumps.cpp conform.cpp container_files.cpp description.cpp gen5.cpp lab_flips.cpp
  lab_likelihood.cpp lab_repair.cpp memory.cpp money_edit.cpp parsers.cpp pasted_text.cpp
  played_save.cpp record_files.cpp rewrap.cpp salvage.cpp save_findings.cpp save_history.cpp save_reading.cpp
  showdown.cpp states.cpp wreck.cpp)
target_link_libraries(badegg_tool_laws PUBLIC badegg_codec_laws badegg_builder badegg_lab badegg_rescue badegg_conform)
target_compile_options(badegg_tool_laws PRIVATE ${quick_build})
badegg_unite(badegg_tool_laws)
