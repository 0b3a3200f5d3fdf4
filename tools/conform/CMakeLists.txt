add_library(badegg_conform STATIC
  adapter_client.cpp diagnosis.cpp glyphs.cpp judge.cpp judge_read.cpp judge_save.cpp judge_write.cpp keys.cpp
  known_failures.cpp model_vectors.cpp name_cases.cpp protocol.cpp record_cases.cpp record_vectors.cpp
  reference_adapter.cpp report.cpp reproducer.cpp save_cases.cpp save_states.cpp save_vector_images.cpp save_vectors.cpp
  session.cpp shrink.cpp tolerances.cpp triage.cpp vector_cases.cpp verify.cpp)
target_link_libraries(badegg_conform PUBLIC badegg_corpus badegg_lab badegg_os)
badegg_unite(badegg_conform)
