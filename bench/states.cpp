// Scans real save states, beside a byte-at-a-time table CRC of the same bytes.

#include "bench/measure.h"
#include "codec/bulk/crc.h"
#include "tools/containers/containers.h"
#include "tools/containers/memory.h"
#include "tools/os/files.h"

namespace badegg {
namespace {

void scan_state(benchmark::State& state, const std::string& path, const std::string& method) {
  Unwrapped file = {read_file(path)};
  while (peel_container(file)) continue;
  const Bytes& memory = file.image;
  if (method == "loop") measure(state, memory.size(), [&] { return crc16_bytewise(memory); });
  for_each_vector_target([&](std::string_view target) {
    if (target == method)
      measure(state, memory.size(), [&] { return read_memory(memory, {}, file.state->memory).records.size(); });
  });
}

const bool kRegistered = [] {
  const char* real_files = std::getenv("BADEGG_REAL_FILES");
  if (real_files == nullptr || *real_files == '\0') return false;
  for (const std::string& method : loop_and_vector_targets()) {
    for (const std::string name : {"firered", "ruby-full"}) {
      benchmark::RegisterBenchmark(("scan/" + name + "/" + method).c_str(), scan_state,
                                   real_files + ("/pokebot-gen3/" + name + ".state"), method);
    }
  }
  return true;
}();

}  // namespace
}  // namespace badegg
