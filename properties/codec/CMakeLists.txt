# What several families use, those of the tools too.
add_library(badegg_law_kit STATIC atlas_classes.cpp counterparts.cpp patched_save.cpp save_oracle.cpp steps.cpp)
target_link_libraries(badegg_law_kit PUBLIC badegg_law badegg_c badegg_oracle)
target_compile_options(badegg_law_kit PRIVATE ${quick_build})
badegg_unite_codec(badegg_law_kit)

# Each of these is a fuzzer of its own.
add_library(badegg_core_laws OBJECT four_laws.cpp)
add_library(badegg_record_laws OBJECT
  atlas.cpp checksum.cpp copy_choice.cpp derived.cpp model.cpp plausibility.cpp record.cpp refusals.cpp text.cpp)
add_library(badegg_save_laws OBJECT exhaustive.cpp kernels.cpp save_editing.cpp save_history.cpp save_reading.cpp)
foreach(part core record save)
  target_link_libraries(badegg_${part}_laws PUBLIC badegg_law_kit)
  target_compile_options(badegg_${part}_laws PRIVATE ${quick_build})
  badegg_unite_codec(badegg_${part}_laws)
endforeach()
