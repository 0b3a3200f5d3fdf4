#pragma once

#include "badegg/subject.h"

/// Between the harness and the entry points that a user's program links. Both come from one version of badegg.
#pragma GCC visibility push(default)
extern "C" {

using ByteMutator = size_t (*)(uint8_t* data, size_t size, size_t max_size);

void badegg_fuzz_start(const struct badegg_subject* subject);

/// Aborts on a wrong answer, after saying what is wrong.
void badegg_fuzz_one(const struct badegg_subject* subject, const uint8_t* data, size_t size);

/// `mutate_bytes` may be null.
size_t badegg_fuzz_mutate(uint8_t* data, size_t size, size_t max_size, unsigned seed, ByteMutator mutate_bytes);

/// Follows a sanitizer's report with what was being asked.
void badegg_fuzz_explain(const char* summary);

int badegg_bench_main(const struct badegg_subject* subject, int argc, char** argv);
}
#pragma GCC visibility pop
