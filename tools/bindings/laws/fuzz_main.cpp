// Runs a user's laws under libFuzzer. It is compiled with them.

#include <badegg/laws.hpp>
#include <cstdio>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  for (const badegg::laws::Law* law : badegg::laws::Law::all()) {
    const std::string violation = law->violation({data, size});
    if (violation.empty()) continue;
    std::fprintf(stderr, "FAIL %s\n", violation.c_str());
    std::abort();
  }
  return 0;
}
