add_library(badegg_codec_laws OBJECT
  checksum.cpp copy_choice.cpp derived.cpp exhaustive.cpp four_laws.cpp kernels.cpp model.cpp patched_save.cpp
  plausibility.cpp record.cpp save_editing.cpp save_oracle.cpp steps.cpp text.cpp)
target_link_libraries(badegg_codec_laws PUBLIC badegg_law badegg_c badegg_oracle)
target_compile_options(badegg_codec_laws PRIVATE ${quick_build})
badegg_unite(badegg_codec_laws)
