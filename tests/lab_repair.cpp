// explain and repair: each test commits a cause, and expects it named and undone.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "tests/support.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/diagnosis.h"
#include "tools/formats/field_text.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

std::string causes_in(const std::vector<Finding>& findings) {
  std::string causes;
  for (const Finding& finding : findings) causes.append(finding.cause).append(" ");
  return causes;
}

/// For 12 records, both before and after the game has read the damage.
void expect_undone(Generation generation, Size size, const char* cause, size_t within,
                   const std::function<AnyStored(AnyStored)>& harm) {
  for (uint64_t seed = 0; seed < 12; ++seed) {
    const AnyStored original = ordinary(generation, size, seed);
    if (harm(original) == original) continue;
    for (const AnyStored& damaged : {harm(original), inspect(harm(original)).after}) {
      SCOPED_TRACE(to_hex(damaged.bytes()));
      const Diagnosis diagnosis = diagnose(damaged);
      const size_t rank =
          std::ranges::find(diagnosis.candidates, original, &Candidate::record) - diagnosis.candidates.begin();
      EXPECT_TRUE(contains(causes_in(diagnosis.findings), cause));
      EXPECT_LT(rank, std::min(within, diagnosis.candidates.size()));
      EXPECT_TRUE(!diagnosis.certain || rank == 0);
    }
  }
}

void expect_undone(const char* cause, size_t within, const std::function<AnyStored(AnyStored)>& harm) {
  for (const Generation generation : {III, IV}) {
    for (const Size size : {Box, Party}) expect_undone(generation, size, cause, within, harm);
  }
}

AnyStored edited(const AnyStored& record, FieldName field, uint32_t change) {
  AnyPlain plain = decrypt(record);
  plain.set(field, plain.get(field) ^ change);
  return encrypt(plain);
}

TEST(Explain, FlagOnly) {
  const auto flagged = [](const AnyStored& r) { return edited(r, "flags.bad_egg", 1); };
  for (const Size size : {Box, Party}) expect_undone(III, size, "flag-only", 1, flagged);
  // In Generation IV any flipped bit looks the same once the PC has drawn the Bad Egg, so only a likely record leads.
  for (uint64_t seed = 0; seed < 12; ++seed) {
    const AnyStored original = ordinary(IV, Box, seed);
    const Diagnosis diagnosis = diagnose(flagged(original));
    EXPECT_EQ(std::ranges::count(diagnosis.candidates, original, &Candidate::record), 1);
    EXPECT_FALSE(diagnosis.certain);
  }
}

TEST(Explain, OneFlippedBit) {
  expect_undone("flipped-bit", 1, [](const AnyStored& r) { return edited(r, "species", 0x1000); });
}

TEST(Explain, TwoFlippedBits) {
  expect_undone("two-flipped-bits", 1,
                [](const AnyStored& r) { return edited(edited(r, "species", 0x1000), "moves.0", 0x0400); });
  expect_undone("two-flipped-bits", 1, [](const AnyStored& r) { return edited(r, "species", 0x4400); });
}

TEST(Explain, OneFlipInTheHeaderAndOneInTheData) {
  const auto also = [](size_t bit) {
    return [bit](const AnyStored& r) { return flipped(edited(r, "moves.0", 0x2000), {bit}); };
  };
  for (const Size size : {Box, Party}) {
    // The PID, the OT ID and the flag for having a species; then a flag that is never used, and the checksum.
    for (const size_t bit : {5, 43, 153}) expect_undone(III, size, "two-flipped-bits", 1, also(bit));
    for (const size_t bit : {40, 51}) expect_undone(IV, size, "two-flipped-bits", 1, also(bit));
  }
}

TEST(Explain, TwoFlipsInTheHeader) {
  expect_undone(III, Box, "two-flipped-bits", 2, [](const AnyStored& r) { return flipped(r, {5, 43}); });
  expect_undone(III, Box, "two-flipped-bits", 1, [](const AnyStored& r) { return flipped(r, {63, 159}); });
  expect_undone(IV, Box, "two-flipped-bits", 1, [](const AnyStored& r) { return flipped(r, {35, 63}); });
  expect_undone(IV, Box, "two-flipped-bits", 1, [](const AnyStored& r) { return flipped(r, {13, 48}); });
}

TEST(Explain, SaysWhichBitsAndFieldsItFlipsBack) {
  const AnyStored slaking = stored_of(kSlakingHex);
  const auto first_why = [](const AnyStored& damaged) { return diagnose(damaged).candidates.at(0).why; };
  EXPECT_EQ(first_why(flipped(slaking, {268})), "flip bit 268 back: species 4462 -> 366 (Slaking)");
  EXPECT_EQ(first_why(flipped(slaking, {268, 270})), "flip bits 268 and 270 back: species 20846 -> 366 (Slaking)");
  EXPECT_EQ(first_why(flipped(slaking, {224, 268})),
            "flip bits 224 and 268 back: checksum 0xD870 -> 0xD871 and species 4462 -> 366 (Slaking)");
}

TEST(Explain, TwoFlipsThatCancel) {
  // Twice 0x8000 is nothing to a 16-bit sum.
  expect_undone("two-flipped-bits", 1,
                [](const AnyStored& r) { return edited(edited(r, "species", 0x8000), "moves.0", 0x8000); });
  // One odd field under a good checksum is how a hack or a glitch leaves a record.
  const AnyStored glitch = encrypt(sealed(decrypt(edited(ordinary(IV, Box, 1), "species", 0x8000))));
  EXPECT_EQ(causes_in(diagnose(glitch).findings), "");
}

/// A level 20 Pikachu that was never nicknamed.
AnyStored pikachu(Generation generation, Size size, uint32_t language = 2, const char* name = "PIKACHU") {
  AnyPlain record = decrypt(ordinary(generation, Box, 3));
  record.set("species", 25U);
  record.set("held_item", 0U);
  record.set("experience", 8000U);
  record.set("met_level", 20U);
  record.set("language", language);
  record.set("nickname", name);
  if (generation == IV) record.set("is_nicknamed", 0U);
  return encrypt(sealed(size == Party ? withdraw(record) : record));
}

/// As a cheat code does: plain bits over the encrypted word that begins with this field.
AnyStored written_over(AnyStored record, FieldName field, uint32_t word) {
  for (size_t at = 0; at < record.bytes().size(); at += 4) {
    if (plain_bit(record, 8 * at) == record.layout().at(field).first_bit) store32(record.bytes(), at, word);
  }
  return record;
}

TEST(Explain, AWordWrittenByACheatCode) {
  for (const Generation generation : {III, IV}) {
    for (const AnyStored& original :
         {pikachu(generation, Box), pikachu(generation, Party), pikachu(generation, Box, 1, "ピカチュウ")}) {
      for (const FieldName field : FieldNames{"species", "experience", "pp.0"}) {
        const Diagnosis diagnosis = diagnose(inspect(written_over(original, field, 0x00440097)).after);
        EXPECT_EQ(causes_in(diagnosis.findings), "stale-checksum ") << field.text();
        EXPECT_EQ(diagnosis.candidates.at(0).record, original) << field.text();
        EXPECT_FALSE(diagnosis.certain);
      }
      const AnyStored mew = edited(edited(original, "species", 25 ^ 151), "held_item", 68);
      EXPECT_EQ(diagnose(mew).candidates.at(0).record, original);
    }
  }
}

TEST(Explain, AWordWrittenOverTheChecksum) {
  for (const Size size : {Box, Party}) {
    expect_undone(III, size, "stale-checksum", 1,
                  [](const AnyStored& r) { return written_over(r, "checksum", 0x00440097); });
    expect_undone(IV, size, "stale-checksum", 1,
                  [](const AnyStored& r) { return written_over(r, "flags.party_open", 0x00440097); });
  }
}

TEST(Repair, RelativesGiveBackATrainerId) {
  const AnyStored original = pikachu(IV, Box);
  const std::array relatives = {decrypt(edited(original, "pid", 1))};
  const AnyStored damaged = written_over(original, "tid", 0x9E3779B9);
  EXPECT_EQ(diagnose(damaged, {.relatives = relatives}).candidates.at(0).record, original);
}

TEST(Repair, KeepsProgressSinceTheTwinAndStillOffersIt) {
  for (const Generation generation : {III, IV}) {
    const AnyStored twin = pikachu(generation, Box);
    AnyPlain since = decrypt(twin);
    since.set("experience", 8123U);
    const AnyStored original = encrypt(sealed(withdraw(since)));
    const Diagnosis diagnosis = diagnose(edited(edited(original, "ivs.hp", 4), "met_location", 1), {.twin = twin});
    EXPECT_EQ(diagnosis.candidates.at(0).record, original);
    const auto older = std::ranges::find(diagnosis.candidates, "other-copy", &Candidate::cause);
    ASSERT_NE(older, diagnosis.candidates.end());
    EXPECT_EQ(older->record, pikachu(generation, Party));
  }
}

TEST(Repair, TakesAnUnchangedTwinOverAGuessThatLeavesDamage) {
  const AnyStored twin = pikachu(IV, Box);
  const AnyStored damaged = edited(edited(edited(twin, "ivs.hp", 4), "met_level", 1), "tid", 0x0230);
  EXPECT_EQ(diagnose(damaged, {.twin = twin}).candidates.at(0).record, twin);
}

TEST(Explain, EditedWithoutANewChecksum) {
  expect_undone("stale-checksum", 6, [](const AnyStored& r) { return edited(r, "held_item", 0x3456); });
  expect_undone(IV, Box, "stale-checksum", 1, [](const AnyStored& r) { return flipped(r, {48, 51, 57}); });
}

TEST(Explain, PlainWhereStoredBelongs) {
  expect_undone("plain-as-stored", 1,
                [](const AnyStored& r) { return AnyStored::from(r.layout(), decrypt(r).bytes()); });
}

TEST(Explain, EncryptedTwice) {
  expect_undone("encrypted-twice", 1,
                [](const AnyStored& r) { return encrypt(AnyPlain::from(r.layout(), r.bytes())); });
}

TEST(Explain, WrongBlockOrder) {
  for (const size_t order : {0, 9, 23}) {
    expect_undone("block-order", 3, [&](const AnyStored& r) { return encrypt(decrypt(r), kOrders[order]); });
  }
}

TEST(Explain, IdChangedWithoutReEncrypting) {
  for (const Flips& flips : {Flips{3}, Flips{31}, Flips{40}, Flips{30, 62}, Flips{1, 5, 9, 22}, Flips{33, 38, 50}}) {
    expect_undone(III, Box, "id-changed", 3, [&](const AnyStored& r) { return flipped(r, flips); });
  }
  expect_undone(IV, Box, "id-changed", 3, [](const AnyStored& r) { return flipped(r, {16}); });
  expect_undone(IV, Party, "id-changed", 1, [](const AnyStored& r) { return flipped(r, {0, 7, 14, 31}); });
}

TEST(Explain, CaughtOpen) {
  for (const Size size : {Box, Party}) {
    expect_undone(IV, size, "caught-open", 1, [](AnyStored r) { return game_open(r), r; });
    expect_undone(III, size, "caught-open", 1, [](AnyStored r) { return toggle_data(III, r.bytes()), r; });
  }
  expect_undone(IV, Box, "flipped-bit", 1, [](const AnyStored& r) { return flipped(r, {33}); });
}

TEST(Explain, DamageUnderANewChecksum) {
  const auto resealed = [](const AnyStored& r) { return encrypt(sealed(decrypt(inspect(r).after))); };
  expect_undone(IV, Box, "sealed-damage", 1,
                [&](const AnyStored& r) { return resealed(edited(r, "species", 0x1000)); });
  const Diagnosis gen3 = diagnose(resealed(edited(stored_of(kSlakingHex), "checksum", 1)));
  EXPECT_TRUE(contains(causes_in(gen3.findings), "sealed-damage"));
  EXPECT_EQ(gen3.candidates.at(0).record, stored_of(kSlakingHex));
}

TEST(Explain, PartyPartLeftDecrypted) {
  expect_undone(IV, Party, "party-part", 1, [](AnyStored r) { return toggle_tail(r.bytes()), r; });
  expect_undone(IV, Party, "flipped-bit", 1, [](AnyStored r) {
    r = edited(r, "species", 0x1000);
    return game_write(r, r.layout().at("friendship"), 1U), r;
  });
}

TEST(Explain, ZeroFilledOrOverwritten) {
  const Layout& layout = record_layout(IV, Box);
  for (const AnyStored& zeros : {AnyStored(layout), inspect(AnyStored(layout)).after}) {
    const Diagnosis diagnosis = diagnose(zeros);
    EXPECT_EQ(causes_in(diagnosis.findings), "zero-filled ");
    EXPECT_EQ(diagnosis.candidates.at(0).record, empty_slot(layout));
  }
  AnyStored record = stored_of(kSlakingHex);
  std::ranges::fill(record.bytes().last(30), 0);
  EXPECT_EQ(causes_in(diagnose(record).findings), "zero-filled ");
  Choices::seeded(1).fill(record.bytes());
  EXPECT_EQ(causes_in(diagnose(record).findings), "overwritten ");
  EXPECT_EQ(diagnose(record).candidates.at(0).effect, Effect::empties);
}

TEST(Explain, SoundRecordsHaveNoFindings) {
  for (const std::string& hex : {kSlakingHex, kGen4PlainHex, std::string(160, '0')}) {
    EXPECT_EQ(run({"explain", "-", "--json"}, hex).json()["findings"], Json::array());
    EXPECT_EQ(run({"repair", "-"}, hex).exit, 1);
  }
}

TEST(Explain, TellsAPlainFileFromAMistake) {
  const Scratch scratch;
  const AnyStored slaking = stored_of(kSlakingHex);
  const auto cause = [&](const char* name, ByteView bytes) {
    return run({"explain", "--json", scratch.write(name, bytes)}).json()["findings"][0]["cause"];
  };
  EXPECT_EQ(cause("a.pk3", decrypt(slaking).bytes()), nullptr);
  EXPECT_EQ(cause("b.ek3", decrypt(slaking).bytes()), "plain-as-stored");
  EXPECT_EQ(cause("c.bin", encrypt(AnyPlain::from(slaking.layout(), slaking.bytes())).bytes()), "encrypted-twice");
}

TEST(Repair, IsCertainOnlyWithoutARival) {
  EXPECT_TRUE(diagnose(edited(stored_of(kSlakingHex), "flags.bad_egg", 1)).certain);
  EXPECT_TRUE(diagnose(flipped(ordinary(IV, Box, 1), {50})).certain);
  EXPECT_FALSE(diagnose(edited(stored_of(kSlakingHex), "ivs.hp", 1)).certain);
  EXPECT_FALSE(diagnose(edited(ordinary(IV, Box, 1), "flags.bad_egg", 1)).certain);
}

TEST(Repair, WritesOnlyWhenAskedAndOnlyACopy) {
  const Scratch scratch;
  const AnyStored damaged = edited(stored_of(kSlakingHex), "species", 0x1000);
  const std::string input = scratch.write("egg.ek3", damaged.bytes());
  const Json candidates = run({"repair", input, "--json"}).json()["candidates"];
  EXPECT_TRUE(contains(candidates.back()["why"].get<std::string>(), "keeping the damage"));
  EXPECT_EQ(run({"repair", input, "-o", scratch.path("first")}).exit, 0);
  EXPECT_EQ(to_hex(read_file(scratch.path("first"))), kSlakingHex);
  EXPECT_EQ(run({"repair", input, "--pick", "2", "-o", scratch.path("second")}).exit, 0);
  EXPECT_EQ(candidates[1]["stored"], to_hex(read_file(scratch.path("second"))));
  EXPECT_TRUE(refused_for(run({"repair", input, "--pick", "99", "-o", scratch.path("third")}), "--pick must be"));
  EXPECT_EQ(run({"repair", input, "-o", input, "--force"}).exit, 2);
  EXPECT_EQ(read_file(input), to_bytes(damaged.bytes()));
}

}  // namespace
}  // namespace badegg
