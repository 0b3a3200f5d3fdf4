// Checks a full Generation IV save, beside a byte-at-a-time table CRC of the same bytes.

#include "corpus/generators/saves.h"

#include <benchmark/benchmark.h>

#include "bench/measure.h"
#include "codec/bulk/crc.h"
#include "codec/bulk/vector_targets.h"
#include "codec/save/audit.h"
#include "codec/save/gen4_layouts.h"

namespace badegg {
namespace {

constexpr size_t kFullSaveRecords = 6 + 540 + 2;

const Bytes& full_save() {
  static Choices choices = Choices::seeded(1);
  static const Bytes image = ordinary_save(choices, "platinum", Crowd::full);
  return image;
}

void check_save(benchmark::State& state, const std::string& method) {
  const ByteView image = full_save();
  const Gen4Layout& layout = gen4_layout(Game::platinum);
  const size_t bytes = 2 * (layout.blocks[0].size + layout.blocks[1].size - 2 * layout.footer_size);
  if (method == "loop") {
    measure(state, bytes, [&] {
      unsigned crcs = 0;
      for (const size_t half : {size_t{0}, kGen4Half}) {
        for (const Extent& block : layout.blocks)
          crcs += crc16_bytewise(image.subspan(half + block.chip_at, block.size - layout.footer_size));
      }
      return crcs;
    });
  }
  for_each_vector_target([&](std::string_view target) {
    const auto check = [&] { return audit(load_save(image).value()).records; };
    if (target != method) return;
    measure(state, bytes, check);
    if (check() != kFullSaveRecords) state.SkipWithError("records were missed");
  });
}

const bool kRegistered = [] {
  for (const std::string& method : loop_and_vector_targets())
    benchmark::RegisterBenchmark(("check/platinum/" + method).c_str(), check_save, method);
  return true;
}();

}  // namespace
}  // namespace badegg
