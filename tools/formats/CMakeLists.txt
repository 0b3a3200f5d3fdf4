add_library(badegg_formats STATIC
  base64.cpp box_dump.cpp derived_keys.cpp detect.cpp display.cpp document_reader.cpp document_writer.cpp field_text.cpp
  hex_lines.cpp hex_listing.cpp hex_text.cpp ignored_edits.cpp input.cpp input_text.cpp json.cpp json_fields.cpp
  json_outline.cpp json_reader.cpp json_record_reader.cpp json_record_writer.cpp name_matching.cpp record_file.cpp
  save_changes.cpp step_text.cpp unwrap.cpp wrecks.cpp)
target_link_libraries(badegg_formats PUBLIC badegg_containers badegg_recovery nlohmann_json::nlohmann_json)
badegg_unite(badegg_formats)
