// How often repair ranks the original first on real records, and how often it is right when it is sure.
// docs/repair-ranking.md publishes the held-out figures.

#include <set>

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "corpus/generators/choices.h"
#include "tests/support.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/formats/field_text.h"
#include "tools/os/files.h"
#include "tools/rescue/repair.h"

namespace badegg {
namespace {

using Records = std::vector<AnyStored>;

/// The same Pokémon, whatever it has learnt since.
std::array<uint32_t, 3> identity_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  return {plain.get("pid"), plain.get("tid"), plain.get("sid")};
}

Records distinct_sound_records(const Input& input) {
  Records records;
  std::set<std::array<uint32_t, 3>> seen;
  for (const LocatedRecord& located : input.records()) {
    const bool is_sound = inspect(located.record).verdict == Verdict::ok && checksum_ok(decrypt(located.record));
    if (is_sound && seen.insert(identity_of(located.record)).second) records.push_back(located.record);
  }
  return records;
}

/// Any bit of the checksum or the data.
size_t any_bit(Choices& choices, const Frame& frame) {
  const size_t pick = choices.below(16 + 8 * frame.data_size());
  return pick < 16 ? 8 * frame.checksum_at + pick : 8 * frame.data_at + pick - 16;
}

AnyStored with_one_flip(Choices& choices, const AnyStored& record) {
  return flipped(record, {any_bit(choices, frame_of(record.generation()))});
}

AnyStored with_two_flips(Choices& choices, const AnyStored& record) {
  const AnyStored damaged = with_one_flip(choices, with_one_flip(choices, record));
  return damaged != record ? damaged : with_two_flips(choices, record);
}

/// One flip in the flags or the key, and one in the checksum or the data.
AnyStored with_a_header_flip(Choices& choices, const AnyStored& record) {
  const size_t pick = choices.below(record.generation() == III ? 72 : 32);
  const size_t bit = record.generation() == IV ? 32 + pick : pick < 64 ? pick : 8 * 0x13 + pick - 64;
  const AnyStored damaged = with_one_flip(choices, flipped(record, {bit}));
  return damaged != record ? damaged : with_a_header_flip(choices, record);
}

/// Any word of the data, stored or plain, gets noise, a number below a million, or two below 400.
template <Form kForm>
AnyRecord<kForm> with_a_word(Choices& choices, const AnyRecord<kForm>& original) {
  AnyRecord<kForm> record = original;
  const Frame frame = frame_of(record.generation());
  const size_t at = frame.data_at + 4 * choices.below(frame.data_size() / 4);
  const uint32_t low = choices.below(400);
  store32(record.bytes(), at, choices.pick({choices.word(), choices.below(1000000), choices.below(400) << 16 | low}));
  return record;
}

AnyStored with_a_plain_word(Choices& choices, const AnyStored& record) {
  return encrypt(with_a_word(choices, decrypt(record)));
}

/// To draw a Bad Egg, the PC opens and closes it. From Generation IV on, that gives it a new checksum.
AnyStored seen_in_the_pc(Choices& choices, const AnyStored& record) {
  AnyStored seen = inspect(with_one_flip(choices, record)).after;
  game_open(seen);
  game_close(seen);
  return seen;
}

AnyStored with_the_flag_alone(Choices& /*choices*/, const AnyStored& record) {
  return flipped(record, {record.layout().at("flags.bad_egg").first_bit});
}

struct Damage {
  const char* name;
  AnyStored (*inflict)(Choices&, const AnyStored&);
  double least_first, least_in_ten;
};

constexpr Damage kDamages[] = {{"one flip", with_one_flip, 0.92, 0.98},
                               {"one flip, seen in the PC", seen_in_the_pc, 0.5, 0.6},
                               {"the flag alone", with_the_flag_alone, 0.8, 0.9},
                               {"two flips", with_two_flips, 0.8, 0.9},
                               {"header flip and another", with_a_header_flip, 0.8, 0.9},
                               {"stored word", with_a_word<Form::stored>, 0.7, 0.85},
                               {"plain word", with_a_plain_word, 0.7, 0.85}};

/// Of repairs that need no --pick.
struct Unasked {
  size_t written = 0, right = 0;
};

/// Each record is repaired alone, with no save, and the game reads every other.
void measure(const Damage& damage, const Records& records, size_t trials, Unasked& all) {
  const Generation generation = records[0].generation();
  if (generation == III && damage.inflict == seen_in_the_pc) return;
  Choices choices = Choices::seeded(number_of(generation));
  std::vector<size_t> ranks;
  size_t unseen = 0, unrestored = 0;
  Unasked unasked;
  for (size_t i = 0; i < trials; ++i) {
    const AnyStored& original = records[i * records.size() / trials];
    const AnyStored damaged = damage.inflict(choices, original);
    const Diagnosis diagnosis = diagnose(i % 2 == 0 ? damaged : inspect(damaged).after);
    const auto found = std::ranges::find(diagnosis.candidates, original, &Candidate::record);
    ranks.push_back(found != diagnosis.candidates.end() ? found - diagnosis.candidates.begin() : SIZE_MAX);
    unseen += diagnosis.findings.empty() ? 1 : 0;
    unrestored += diagnosis.findings.empty() || diagnosis.can_restore() ? 0 : 1;
    const bool is_written = diagnosis.is_damage() && diagnosis.is_sure();
    unasked.written += is_written ? 1 : 0;
    unasked.right += is_written && ranks.back() == 0 ? 1 : 0;
    EXPECT_TRUE(ranks.back() != SIZE_MAX || damage.inflict != with_one_flip);
    EXPECT_TRUE(!diagnosis.certain || ranks.back() == 0) << damage.name;
  }
  const auto share_within = [&](size_t top) {
    return static_cast<double>(std::ranges::count_if(ranks, [&](size_t rank) { return rank < top; })) /
           static_cast<double>(trials);
  };
  std::printf(
      "Generation %d, %s: %zu records, %zu trials, first %.1f%%, in three %.1f%%, in ten %.1f%%, "
      "%zu unseen, %zu with nothing to restore, %zu written unasked, %zu of them wrong\n",
      number_of(generation), damage.name, records.size(), trials, 100 * share_within(1), 100 * share_within(3),
      100 * share_within(10), unseen, unrestored, unasked.written, unasked.written - unasked.right);
  all = {all.written + unasked.written, all.right + unasked.right};
  EXPECT_TRUE(damage.inflict != with_one_flip || 100 * unasked.written >= 70 * trials);
  EXPECT_GE(share_within(1), damage.least_first) << damage.name;
  EXPECT_GE(share_within(10), damage.least_in_ten) << damage.name;
}

class LabRealFiles : public RealFiles {
 protected:
  std::vector<Input> inputs_of(Generation generation) const {
    std::vector<Input> inputs;
    for (const Json& line : expectations()) {
      if (line["kind"] != "unsupported" && line["generation"] == generation) {
        inputs.push_back(detect("", read_file(path_of(line["file"].get<std::string>()))));
      }
    }
    return inputs;
  }

  /// A generation's files, fullest first and then by path, are dealt in turn to the tuning half and the held-out half.
  /// A Pokémon counts once, and for tuning if it is in both.
  std::array<Records, 2> halves_of(Generation generation) const {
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
                             [&](const AnyStored& record) { return seen.insert(identity_of(record)).second; });
      }
    }
    return halves;
  }
};

void measure_all(const Records& records, size_t flips, size_t others) {
  Unasked unasked;
  for (const Damage& damage : kDamages)
    measure(damage, records, damage.inflict == with_one_flip ? flips : others, unasked);
  std::printf("In all: %zu written unasked, %zu of them right\n", unasked.written, unasked.right);
  EXPECT_GE(100 * unasked.right, 98 * unasked.written);
}

TEST_F(LabRealFiles, RankingOnTheTuningHalf) {
  for (const Generation generation : {III, IV}) measure_all(halves_of(generation)[0], 300, 150);
}

TEST_F(LabRealFiles, RankingOnTheHeldOutHalf) {
  for (const Generation generation : {III, IV}) {
    const Records records = halves_of(generation)[1];
    measure_all(records, 4 * records.size(), 300);
  }
}

TEST_F(LabRealFiles, OnlyBadEggsAreDiagnosed) {
  for (const Generation generation : {III, IV}) {
    for (const Input& input : inputs_of(generation)) {
      for (const DamagedRecord& damaged : examine(input, std::nullopt, true)) {
        EXPECT_TRUE(has_bad_egg_flag(inspect(damaged.located.record).after))
            << input.name << ": " << damaged.diagnosis.findings[0].text;
      }
    }
  }
}

}  // namespace
}  // namespace badegg
