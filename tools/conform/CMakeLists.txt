add_library(badegg_conform STATIC
  adapter.cpp adapter_client.cpp case_set.cpp diagnosis.cpp failure.cpp glyphs.cpp judge.cpp judge_open.cpp judge_read.cpp
  judge_write.cpp judge_written.cpp junit.cpp keys.cpp known_failures.cpp ledger.cpp model_vectors.cpp name_cases.cpp
  plan.cpp policies.cpp protocol.cpp record_cases.cpp reference_adapter.cpp report.cpp report_json.cpp reproducer.cpp
  save_cases.cpp save_requests.cpp save_variants.cpp session.cpp shrink.cpp skip_list.cpp tolerances.cpp traits.cpp
  alphabet.cpp judge_steps.cpp save_lists.cpp step_cases.cpp table_cases.cpp triage.cpp vector_cases.cpp vector_files.cpp verdicts.cpp)
target_link_libraries(badegg_conform PUBLIC badegg_lab badegg_vectors)
badegg_embed(badegg_conform . asked_by_version_2.txt)
badegg_unite(badegg_conform)
