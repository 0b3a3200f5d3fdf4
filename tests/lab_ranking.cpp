// How often repair ranks the original first, on real records. docs/bad-egg.md publishes the held-out figures.

#include <set>

#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "corpus/choices.h"
#include "tests/support.h"
#include "tools/lab/recipe.h"
#include "tools/lab/repair.h"

namespace badegg {
namespace {

using Records = std::vector<Stored>;

/// The same Pokémon, whatever it has learnt since.
std::array<uint32_t, 3> identity_of(const Stored& record) {
  const Plain plain = decrypt(record);
  return {get(plain, "pid"), get(plain, "tid"), get(plain, "sid")};
}

Records distinct_sound_records(const Input& input) {
  Records records;
  std::set<std::array<uint32_t, 3>> seen;
  for (const Placed& placed : input.records()) {
    const bool is_sound = inspect(placed.record).verdict == Verdict::ok && checksum_ok(decrypt(placed.record));
    if (is_sound && seen.insert(identity_of(placed.record)).second) records.push_back(placed.record);
  }
  return records;
}

class LabRealFiles : public RealFiles {
 protected:
  std::vector<Input> inputs_of(int generation) const {
    std::vector<Input> inputs;
    for (const Json& line : expectations()) {
      if (line["kind"] != "unsupported" && line["generation"] == generation) {
        inputs.push_back(read_input(path_of(line["file"].get<std::string>())));
      }
    }
    return inputs;
  }

  /// A generation's files, fullest first and then by path, are dealt in turn to the tuning half and the held-out half.
  /// A Pokémon counts once, and for tuning if it is in both.
  std::array<Records, 2> halves_of(int generation) const {
    std::map<std::pair<ptrdiff_t, std::string>, Records> files;
    for (const Input& input : inputs_of(generation)) {
      const Records records = distinct_sound_records(input);
      files[{-std::ssize(records), input.name}] = records;
    }
    std::array<Records, 2> halves;
    std::set<std::array<uint32_t, 3>> seen;
    for (size_t half = 0; half < 2; ++half) {
      size_t turn = 0;
      for (const auto& [key, records] : files) {
        if (turn++ % 2 != half) continue;
        std::ranges::copy_if(records, std::back_inserter(halves[half]),
                             [&](const Stored& record) { return seen.insert(identity_of(record)).second; });
      }
    }
    return halves;
  }

  /// Each record gets one flip at a time, and the game reads every other. It is repaired alone, with no save.
  void expect_original_first(size_t half, size_t flips_each) const {
    for (const int generation : {3, 4}) {
      const Frame frame = frame_of(generation);
      const Records records = halves_of(generation)[half];
      Choices choices = Choices::seeded(generation);
      std::vector<size_t> ranks;
      for (size_t i = 0; i < flips_each * records.size(); ++i) {
        const Stored& original = records[i / flips_each];
        const size_t pick = choices.below(16 + 8 * frame.data_size());
        const Stored damaged =
            flipped(original, {pick < 16 ? 8 * frame.checksum_at + pick : 8 * frame.data_at + pick - 16});
        const Diagnosis diagnosis = diagnose(i % 2 == 0 ? damaged : inspect(damaged).after);
        ranks.push_back(std::ranges::find(diagnosis.candidates, original, &Candidate::record) -
                        diagnosis.candidates.begin());
        ASSERT_LT(ranks.back(), diagnosis.candidates.size());
        ASSERT_TRUE(!diagnosis.certain || ranks.back() == 0);
      }
      const auto share_within = [&](size_t top) {
        return static_cast<double>(std::ranges::count_if(ranks, [&](size_t rank) { return rank < top; })) /
               static_cast<double>(ranks.size());
      };
      std::printf("Generation %d: %zu records, %zu flips, first %.1f%%, in the first three %.1f%%\n", generation,
                  records.size(), ranks.size(), 100 * share_within(1), 100 * share_within(3));
      EXPECT_GE(share_within(1), 0.8);
    }
  }
};

TEST_F(LabRealFiles, RankingOnTheTuningHalf) { expect_original_first(0, 1); }

TEST_F(LabRealFiles, RankingOnTheHeldOutHalf) { expect_original_first(1, 4); }

TEST_F(LabRealFiles, OnlyBadEggsAreDiagnosed) {
  for (const int generation : {3, 4}) {
    for (const Input& input : inputs_of(generation)) {
      for (const Patient& patient : examine(input, std::nullopt, true)) {
        EXPECT_TRUE(has_bad_egg_flag(inspect(patient.placed.record).after))
            << input.name << ": " << patient.diagnosis.findings[0].text;
      }
    }
  }
}

}  // namespace
}  // namespace badegg
