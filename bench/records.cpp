// Each public function on a record at a time, through the header and through C, beside the plain loop.

#include "corpus/generators/records.h"

#include "badegg.h"
#include "bench/measure.h"
#include "codec/game/cipher.h"
#include "tools/subject/plain_loop.h"

namespace badegg {
namespace {

constexpr std::array<size_t, 3> kCounts = {30, 540, 5400};

/// Ordinary records, all different, in both forms.
struct Batch {
  Batch(Generation generation, Size size) {
    Choices choices = Choices::seeded(2);
    for (size_t i = 0; i < kCounts.back(); ++i) {
      const AnyPlain record = ordinary_record(choices, record_layout(generation, size));
      const AnyStored encrypted = encrypt(record);
      append(plain, record.bytes());
      append(stored, encrypted.bytes());
    }
    output.resize(plain.size());
  }

  Bytes stored, plain, output;
};

template <class Gen, Size kSize, Generation kGeneration>
class Functions {
 public:
  static void add_all() {
    using S = Stored<Gen, kSize>;
    using P = Plain<Gen, kSize>;
    add("decrypt/header", [](const uint8_t* stored, uint8_t* /*plain*/, uint8_t* output) {
      const P record = decrypt(*S::from({stored, kLength}));
      store(output, record);
      return checksum_ok(record);
    });
    add("encrypt/header", [](uint8_t* /*stored*/, const uint8_t* plain, uint8_t* output) {
      return store(output, encrypt(*P::from({plain, kLength}))), true;
    });
    add("seal/header", [](uint8_t* /*stored*/, const uint8_t* plain, uint8_t* output) {
      return store(output, sealed(*P::from({plain, kLength}))), true;
    });
    add("decrypt/C", [](const uint8_t* stored, uint8_t* /*plain*/, uint8_t* output) {
      return badegg_decrypt_record(kNumber, stored, output, kLength) == 1;
    });
    add("encrypt/C", [](uint8_t* /*stored*/, const uint8_t* plain, uint8_t* output) {
      return badegg_encrypt_record(kNumber, plain, output, kLength) == 1;
    });
    add("seal/C", [](uint8_t* /*stored*/, uint8_t* plain, uint8_t* /*output*/) {
      return badegg_seal_record(kNumber, plain, kLength) >= 0;
    });
    add("read species/C", [](uint8_t* stored, uint8_t* /*plain*/, uint8_t* /*output*/) {
      return badegg_read_species(kNumber, stored, kLength) > 0;
    });
    if (kSize == Party) return;
    add_batch("decrypt/loop", [](Batch& batch, size_t count) {
      static std::array<uint8_t, kCounts.back()> ok;
      return plain_loop<Direction::decrypt>({kGeneration, batch.stored.data(), batch.output.data(), ok.data(), count});
    });
  }

 private:
  static constexpr size_t kLength = kBytes<Gen, kSize>;
  static constexpr int kNumber = number_of(kGeneration);

  /// `body` gets one record in both forms and room for another, and says whether all was well.
  static void add(const std::string& name, auto body) {
    add_batch(name, [=](Batch& batch, size_t count) {
      uint8_t *stored = batch.stored.data(), *plain = batch.plain.data(), *output = batch.output.data();
      size_t failed = 0;
      for (size_t at = 0; at < count * kLength; at += kLength)
        failed += body(stored + at, plain + at, output + at) ? 0 : 1;
      return failed;
    });
  }

  static void add_batch(const std::string& name, const std::function<size_t(Batch&, size_t count)>& run) {
    for (const size_t count : kCounts) {
      const std::string kind = std::string(roman(kGeneration)) + (kSize == Box ? "/box/" : "/party/");
      benchmark::RegisterBenchmark((kind + name + "/" + std::to_string(count)).c_str(), [=](benchmark::State& state) {
        static Batch batch(kGeneration, kSize);
        measure(state, count * kLength, [&] { return run(batch, count); });
        state.SetItemsProcessed(state.iterations() * count);
        if (run(batch, count) != 0) state.SkipWithError("a sound record was refused");
      });
    }
  }
};

void make_save(benchmark::State& state, const std::string& layout) {
  Bytes image(badegg_make_save(layout.c_str(), nullptr, 0));
  measure(state, image.size(), [&] { return badegg_make_save(layout.c_str(), image.data(), image.size()); });
  state.SetItemsProcessed(state.iterations());
}

const bool kRegistered = [] {
  Functions<Gen3, Box, III>::add_all();
  Functions<Gen3, Party, III>::add_all();
  Functions<Gen4, Box, IV>::add_all();
  Functions<Gen4, Party, IV>::add_all();
  Functions<Gen5, Box, V>::add_all();
  Functions<Gen5, Party, V>::add_all();
  for (const std::string layout : {"crystal", "emerald", "b2w2"})
    benchmark::RegisterBenchmark(("make_save/" + layout).c_str(), make_save, layout);
  return true;
}();

}  // namespace
}  // namespace badegg
