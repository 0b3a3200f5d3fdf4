// What makes a program a libFuzzer target.

#include "tools/subject/harness.h"

#pragma GCC visibility push(default)
extern "C" {

[[gnu::weak]] size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

[[gnu::weak]] int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  badegg_fuzz_start(&badegg_subject);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  badegg_fuzz_one(&badegg_subject, data, size);
  return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned seed) {
  return badegg_fuzz_mutate(data, size, max_size, seed, LLVMFuzzerMutate);
}

void __sanitizer_report_error_summary(const char* summary) { badegg_fuzz_explain(summary); }
}
#pragma GCC visibility pop
