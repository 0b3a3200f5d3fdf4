// Decrypts, unshuffles and verifies box records through the C interface, beside the plain loop and memcpy.

#include <benchmark/benchmark.h>

#include <cstdlib>

#include "badegg.h"
#include "codec/bulk/bulk.h"
#include "codec/bulk/vector_targets.h"
#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "tools/subject/plain_loop.h"

namespace {

size_t allocations = 0;

}  // namespace

[[gnu::visibility("default"), gnu::noinline]] void* operator new(size_t size) {
  ++allocations;
  void* memory = std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
[[gnu::visibility("default"), gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::visibility("default"), gnu::noinline]] void operator delete(void* memory, size_t /*size*/) noexcept {
  std::free(memory);
}

namespace badegg {
namespace {

constexpr size_t kMostRecords = 4'000'000;
constexpr size_t kDistinctRecords = 4096, kFullPc = 540;

/// Ordinary records, in an order that no branch predictor learns. The outputs are touched beforehand.
Boxes boxes_of(Generation generation, size_t count) {
  static Bytes output(kMostRecords * frame_of(IV).box_size(), 1), checksum_ok(kMostRecords, 1);
  static std::array<Bytes, 2> inputs;
  Bytes& input = inputs[generation == III ? 0 : 1];
  const Layout& layout = record_layout(generation, Box);
  if (input.empty()) {
    Choices choices = Choices::seeded(1);
    std::vector<AnyStored> records;
    while (records.size() < kDistinctRecords) records.push_back(encrypt(ordinary_record(choices, layout)));
    input.resize(kMostRecords * layout.bytes());
    for (size_t at = 0; at < input.size(); at += layout.bytes()) paste(input, at, choices.pick(records).bytes());
  }
  return {generation, input.data(), output.data(), checksum_ok.data(), count};
}

/// `convert` returns how many checksums failed.
template <class Convert>
void measure(benchmark::State& state, const Boxes& boxes, Convert convert) {
  size_t failed = 0, allocated = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    const size_t before = allocations;
    failed += convert(boxes);
    allocated += allocations - before;
    benchmark::ClobberMemory();
  }
  if (failed != 0) state.SkipWithError("a sound record failed its checksum");
  state.counters["allocations"] = static_cast<double>(allocated);
  state.SetItemsProcessed(state.iterations() * boxes.count);
  state.SetBytesProcessed(state.iterations() * boxes.count * frame_of(boxes.generation).box_size());
}

void run(benchmark::State& state, Generation generation, size_t count, const std::string& method) {
  const Boxes boxes = boxes_of(generation, count);
  if (method == "loop") measure(state, boxes, [](const Boxes& b) { return plain_loop<Direction::decrypt>(b); });
  if (method == "memcpy") {
    measure(state, boxes, [](const Boxes& b) {
      std::memcpy(b.to, b.from, b.count * frame_of(b.generation).box_size());
      return 0;
    });
  }
  for_each_vector_target([&](std::string_view target) {
    if (target != method) return;
    measure(state, boxes, [](const Boxes& b) {
      return badegg_decrypt_boxes(number_of(b.generation), b.from, b.to, b.checksum_ok, b.count);
    });
  });
}

/// The blocks are in no useful order and the checksums fail, but the work is the same.
void run_encryption(benchmark::State& state, Generation generation, const std::string& method) {
  const Boxes boxes = boxes_of(generation, kFullPc);
  if (method == "loop") measure(state, boxes, [](const Boxes& b) { return plain_loop<Direction::encrypt>(b), 0; });
  for_each_vector_target([&](std::string_view target) {
    if (target != method) return;
    measure(state, boxes, [](const Boxes& b) {
      return badegg_encrypt_boxes(number_of(b.generation), b.from, b.to, b.checksum_ok, b.count), 0;
    });
  });
}

const bool kRegistered = [] {
  std::vector<std::string> methods = {"loop", "memcpy"};
  for_each_vector_target([&](std::string_view target) { methods.emplace_back(target); });
  for (const Generation generation : {III, IV}) {
    const std::string kind = "gen" + std::to_string(number_of(generation));
    for (const std::string& method : methods) {
      if (method != "memcpy")
        benchmark::RegisterBenchmark((kind + "/encrypt/" + method).c_str(), run_encryption, generation, method);
    }
    for (const size_t count : {size_t{30}, kFullPc, kMostRecords}) {
      for (const std::string& method : methods) {
        const std::string name = kind + "/" + std::to_string(count) + "/" + method;
        benchmark::RegisterBenchmark(name.c_str(), run, generation, count, method);
      }
    }
  }
  return true;
}();

}  // namespace
}  // namespace badegg
