add_library(badegg_bulk STATIC
  bulk.cpp crc.cpp kernel_tables.cpp reference.cpp scan.cpp vector_targets.cpp)
target_link_libraries(badegg_bulk PUBLIC badegg_base hwy::hwy)
# The kernels keep vectors in arrays, which needs their size to be known when compiling.
target_compile_definitions(badegg_bulk PUBLIC "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
