// The core alone, held against the oracle. What is proved in properties/proofs is not sampled again here.

#include "badegg/record.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "properties/oracle/oracle.h"

namespace badegg {
namespace {

static_assert(covers_every_bit<Gen2>() && covers_every_bit<Gen3>() && covers_every_bit<Gen4>() &&
              covers_every_bit<Gen5>());

/// A table of two words, whose second row begins at `kBit`.
template <unsigned kBit>
struct Toy {
  static constexpr size_t box_size = 4, party_size = 8;
  static constexpr AnyField fields[] = {{"a", 0, 0, 8}, {"b", 0, kBit, 23}, {"c", 3, 7, 1}};
  static constexpr AnyField party_fields[] = {{"d", 4, 0, 32}};
};
static_assert(covers_every_bit<Toy<8>>() && !covers_every_bit<Toy<7>>() && !covers_every_bit<Toy<9>>());

static_assert(Field<Gen3>("ivs.atk").group() == "ivs" && Field<Gen3>("ivs.atk").member() == "atk");
static_assert(Field<Gen3>("pid").group().empty() && Field<Gen3>("pid").member() == "pid");

TEST(Core, AResultHoldsWhatIsDoneThroughIt) {
  const std::array<uint8_t, 80> zeros{};
  auto result = Plain<Gen3>::from(zeros);
  ASSERT_TRUE((*result).set("species", 0x0102));
  ASSERT_TRUE(result->set("held_item", 3));
  const auto bytes = (*result).bytes();
  EXPECT_EQ(std::tuple(bytes[0x20], bytes[0x21], bytes[0x22]), std::tuple(2, 1, 3));
  EXPECT_EQ(bytes.data(), result->bytes().data());
  static_assert(std::is_same_v<decltype((*Plain<Gen3>::from(zeros)).bytes()), std::array<uint8_t, 80>>);
}

template <int kGeneration, class Gen, Size kSize>
void expect_as_the_oracle(const oracle::Bytes& bytes) {
  const Stored<Gen, kSize> stored = *Stored<Gen, kSize>::from(bytes);
  const Plain<Gen, kSize> plain = decrypt(stored);
  const auto copy = [](const auto& record) { return oracle::Bytes(record.bytes().begin(), record.bytes().end()); };
  const oracle::Bytes expected = Encrypted<Gen> ? oracle::to_plain(kGeneration, bytes) : bytes;
  ASSERT_EQ(copy(plain), expected);
  ASSERT_EQ(encrypt(plain), stored);
  ASSERT_TRUE(checksum_ok(sealed(plain)));
  if (Encrypted<Gen>) {
    ASSERT_EQ(checksum_ok(plain), oracle::checksum_holds(kGeneration, bytes));
    ASSERT_TRUE(oracle::checksum_holds(kGeneration, copy(encrypt(sealed(plain)))));
  }
  const auto expect_field = [&](Field<Gen, kSize> field) {
    if (field.type == Type::text) return;
    const auto& numbers = oracle::record_numbers(kGeneration);
    const auto number = std::ranges::find(numbers, field.name, &oracle::Number::name);
    ASSERT_NE(number, numbers.end()) << field.name;
    ASSERT_EQ(plain.get(field), number->read(expected)) << field.name;
    const uint32_t other = ~plain.get(field) & field.mask();
    Plain<Gen, kSize> edited = plain;
    oracle::Bytes wanted = expected;
    number->write(wanted, other);
    ASSERT_TRUE(edited.set(field, other));
    ASSERT_EQ(copy(edited), wanted) << field.name;
  };
  for (const auto& field : Gen::fields) expect_field(field);
  if constexpr (kSize == Party) std::ranges::for_each(Gen::party_fields, expect_field);
}

template <int kGeneration, class Gen>
void expect_as_the_oracle() {
  std::mt19937 random(kGeneration);
  for (int round = 0; round < 200 && !testing::Test::HasFailure(); ++round) {
    oracle::Bytes bytes(Gen::party_size);
    std::ranges::generate(bytes, std::ref(random));
    expect_as_the_oracle<kGeneration, Gen, Party>(bytes);
    expect_as_the_oracle<kGeneration, Gen, Box>(oracle::slice(bytes, 0, Gen::box_size));
  }
}

TEST(Core, ReadsAndWritesGenerationIIAsTheOracleDoes) { expect_as_the_oracle<2, Gen2>(); }
TEST(Core, ReadsAndWritesGenerationIIIAsTheOracleDoes) { expect_as_the_oracle<3, Gen3>(); }
TEST(Core, ReadsAndWritesGenerationIVAsTheOracleDoes) { expect_as_the_oracle<4, Gen4>(); }
TEST(Core, ReadsAndWritesGenerationVAsTheOracleDoes) { expect_as_the_oracle<5, Gen5>(); }

TEST(Core, RefusesBytesThatAreNoRecord) {
  const std::array<uint8_t, 80> box{};
  EXPECT_EQ(Stored<Gen4>::from(box).error(), (Error{Errc::wrong_size, "", 80, 136}));
  EXPECT_EQ(Stored<Gen2>::from(box).error(), (Error{Errc::wrong_size, "", 80, 32}));
  EXPECT_EQ(Stored<Gen2>::from_hex("abc").error(), (Error{Errc::wrong_size, "", 3, 64}));
  EXPECT_EQ(Stored<Gen2>::from_hex(std::string(63, '0') + "g").error(), (Error{Errc::not_hex, "", 63}));
  EXPECT_EQ((*Plain<Gen2>::from_hex("aF" + std::string(62, '0'))).get("species"), 0xAFU);
}

TEST(Core, RefusesAValueThatDoesNotFitAndChangesNothing) {
  Plain<Gen3> plain;
  EXPECT_EQ(plain.set("ivs.atk", 32).error(), (Error{Errc::too_large, "ivs.atk", 32, 31}));
  EXPECT_EQ(plain.set("pid", 1ULL << 32).error(), (Error{Errc::too_large, "pid", 1ULL << 32, UINT32_MAX}));
  EXPECT_EQ(plain.set("nickname", 1).error(), (Error{Errc::not_a_number, "nickname"}));
  EXPECT_EQ(plain, Plain<Gen3>());
}

TEST(Core, AbortsRatherThanHandOutAValueThatIsNotThere) { EXPECT_DEATH(*Stored<Gen3>::from_hex(""), ""); }

}  // namespace
}  // namespace badegg
