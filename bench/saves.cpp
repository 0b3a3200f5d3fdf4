// Checks a full Generation IV save and scans a save state, each beside a byte-at-a-time table CRC of the same bytes.

#include "corpus/generators/saves.h"

#include <benchmark/benchmark.h>

#include "codec/bulk/crc.h"
#include "codec/bulk/vector_targets.h"
#include "codec/save/audit.h"
#include "codec/save/gen4_layouts.h"
#include "tools/containers/memory.h"
#include "tools/os/files.h"

namespace badegg::inline bench {
namespace {

constexpr size_t kFullSaveRecords = 6 + 540 + 2;

const Bytes& full_save() {
  static const Bytes image = [] {
    Bytes filled = make_save("platinum");
    edit_save(filled, [](Save& save) {
      Choices choices = Choices::seeded(1);
      Edits edits;
      for (const SlotRange& range : save.layout->slot_ranges)
        fill_slots(choices, save, range, 0, range.capacity, edits);
      apply_edits(save, edits);
    });
    return filled;
  }();
  return image;
}

template <class Body>
void measure(benchmark::State& state, size_t bytes, Body body) {
  for ([[maybe_unused]] const auto iteration : state) benchmark::DoNotOptimize(body());
  state.SetBytesProcessed(state.iterations() * bytes);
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

void scan_state(benchmark::State& state, const std::string& path, const std::string& method) {
  const Bytes memory = read_file(path);
  if (method == "loop") measure(state, memory.size(), [&] { return crc16_bytewise(memory); });
  for_each_vector_target([&](std::string_view target) {
    if (target == method) measure(state, memory.size(), [&] { return read_memory(memory).records.size(); });
  });
}

const bool kRegistered = [] {
  std::vector<std::string> methods = {"loop"};
  for_each_vector_target([&](std::string_view target) { methods.emplace_back(target); });
  const char* real_files = std::getenv("BADEGG_REAL_FILES");
  for (const std::string& method : methods) {
    benchmark::RegisterBenchmark(("check/platinum/" + method).c_str(), check_save, method);
    if (real_files == nullptr || *real_files == '\0') continue;
    for (const std::string name : {"firered", "ruby-full"}) {
      benchmark::RegisterBenchmark(("scan/" + name + "/" + method).c_str(), scan_state,
                                   real_files + ("/pokebot-gen3/" + name + ".state"), method);
    }
  }
  return true;
}();

}  // namespace
}  // namespace badegg::inline bench
