add_library(badegg_tool_laws OBJECT
  atlas.cpp atlas_classes.cpp box_dumps.cpp conform.cpp container_files.cpp description.cpp gen5.cpp lab_flips.cpp
  lab_likelihood.cpp lab_repair.cpp lab_salvage.cpp lab_saves.cpp memory.cpp money_edit.cpp parsers.cpp pasted_text.cpp
  record_files.cpp save_copies.cpp save_findings.cpp save_history.cpp save_reading.cpp showdown.cpp states.cpp
  wrecked_save.cpp)
target_link_libraries(badegg_tool_laws PUBLIC badegg_codec_laws badegg_builder badegg_lab badegg_conform)
target_compile_options(badegg_tool_laws PRIVATE ${quick_build})
badegg_unite(badegg_tool_laws)
