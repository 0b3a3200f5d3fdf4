// The yardstick for the targets' speed: libFuzzer and the sanitizers, with nothing to test.

#include <cstddef>
#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* /*data*/, size_t /*size*/) { return 0; }
