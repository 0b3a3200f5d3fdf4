#include "tools/subject/harness.h"

int main(int argc, char** argv) { return badegg_bench_main(&badegg_subject, argc, argv); }
