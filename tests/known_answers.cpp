// The worked examples and tables of the specifications.

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/model.h"
#include "codec/record/stats.h"
#include "codec/record/tsv.h"
#include "codec/save/crc.h"
#include "corpus/records.h"
#include "properties/law.h"
#include "properties/oracle/save.h"
#include "tests/support.h"
#include "tools/io/files.h"
#include "tools/io/hex.h"

namespace badegg {
namespace {

TEST(KnownAnswers, AllVectorsFromTheGamesPass) {
  for (const char* file : {"corpus/vectors/gen3_game.jsonl", "corpus/vectors/gen4_game.jsonl"}) {
    const Outcome outcome = run({"verify", "--json", project_root() / file});
    EXPECT_EQ(outcome.json()["passed"], 400) << outcome.out;
  }
}

TEST(KnownAnswers, TheOracleReadsTheVectorsAsTheGamesDid) {
  for (const int generation : {3, 4}) {
    const std::string file = "corpus/vectors/gen" + std::to_string(generation) + "_game.jsonl";
    for_each_document(read_text_file(project_root() / file), [&](const Json& vector) {
      const Bytes stored = bytes_of(vector["input"].get<std::string>());
      EXPECT_EQ(oracle::checksum_holds(generation, stored), vector["checksum_ok"]) << vector["id"];
      if (vector["fields"].empty()) return;
      for (const char* key : {"species", "experience", "met_level", "origin_game"}) {
        EXPECT_EQ(oracle::field(generation, oracle::to_plain(generation, stored), key), vector["fields"][key])
            << vector["id"];
      }
    });
  }
}

TEST(KnownAnswers, TheSlaking) {
  const Plain slaking = decrypt(stored_of(kSlakingHex));
  EXPECT_EQ(to_hex(slaking.bytes().subspan(0x20)),
            "6e01ba00d0121300ff460000"
            "26005900f7003f0018101808"
            "04fc00fc0000000000000000"
            "00098021ffffff3f00000000");
  EXPECT_EQ(get(slaking, "checksum"), 0xD871U);
  EXPECT_EQ(get_text(slaking, "nickname"), "SLAKING");
  EXPECT_EQ(get_text(slaking, "ot_name"), "BASE64");
  EXPECT_EQ(name_of(Topic::nature, 3, nature_of(slaking)), "Adamant");
  EXPECT_EQ(gender_of(slaking), Gender::male);
  EXPECT_FALSE(is_shiny(slaking));
  EXPECT_EQ(to_hex(encrypt(withdraw(slaking)).bytes()), kSlakingHex + "0000000064ffba01ba01cc01ec002b01cb00a600");
}

TEST(KnownAnswers, TheSlakingSurvivesOnlyTheDoubleCorruption) {
  Stored record = stored_of(kSlakingHex);
  flip_bit(record.bytes(), 30);
  EXPECT_EQ(inspect(record).verdict, Verdict::bad_egg);
  flip_bit(record.bytes(), 62);
  EXPECT_EQ(inspect(record).species, 38U);
}

TEST(KnownAnswers, TheGeneration4ExampleIsItsVector) {
  const std::string stored = to_hex(encrypt(Plain(record_layout(4, Size::box), bytes_of(kGen4PlainHex))).bytes());
  size_t found = 0;
  for_each_document(read_text_file(project_root() / "corpus/vectors/gen4_game.jsonl"), [&](const Json& vector) {
    found += vector["id"] == "g4-010" && vector["input"] == stored ? 1 : 0;
  });
  EXPECT_EQ(found, 1U);
}

TEST(KnownAnswers, KeystreamRows) {
  using Row = std::array<uint16_t, 8>;  // Words 0-5, word 63, and the sum of all 64.
  const std::map<uint32_t, Row> rows = {{0x0000, {0x0000, 0xE97E, 0x5271, 0x31B0, 0x8E42, 0xE2CC, 0xBA84, 0xBDDA}},
                                        {0x0001, {0x41C6, 0xAC21, 0xD2EE, 0x1FB7, 0x79E3, 0xB6A8, 0x3085, 0xBBF3}},
                                        {0x1234, {0x4DCB, 0xE161, 0x4340, 0xFFF1, 0xC219, 0x69BE, 0xB9FC, 0x2ED3}},
                                        {0xFFFF, {0x0CA7, 0xC144, 0x8EA8, 0xC2BB, 0xEADE, 0x66E9, 0xAD85, 0xBB7D}},
                                        {0xDEADBEEF, {0x1C01, 0xB4DB, 0x1633, 0xD88D, 0xF4AB, 0x9812, 0x0682, 0xE1B0}}};
  for (const auto& [key, expected] : rows) {
    Bytes record(136);
    apply_keystream(ByteSpan(record).subspan(8), key);
    Row got = {0, 0, 0, 0, 0, 0, load16(record, 134), data_sum(4, record)};
    for (size_t word = 0; word < 6; ++word) got[word] = load16(record, 8 + 2 * word);
    EXPECT_EQ(got, expected) << key;
  }
}

TEST(KnownAnswers, TheCrcCheckValue) {
  const ByteView digits = as_bytes("123456789");
  EXPECT_EQ(crc16(digits), 0x29B1);
  EXPECT_EQ(oracle::crc(digits.data(), digits.size()), 0x29B1);
}

TEST(KnownAnswers, ExperienceMatchesTheGamesTable) {
  const std::string text = read_text_file(project_root() / "tests/data/gen4_experience.tsv");
  const Tsv table(text);
  ASSERT_EQ(table.rows(), 100U);
  uint8_t growth = 0;
  for (const char* name : {"medium_fast", "erratic", "fluctuating", "medium_slow", "fast", "slow"}) {
    for (size_t row = 0; row < 100; ++row)
      EXPECT_EQ(experience_for(4, Growth{growth}, row + 1), table.number(row, name)) << name;
    ++growth;
  }
}

TEST(KnownAnswers, TextInEachLanguage) {
  EXPECT_EQ(gen3_charset(1).decode(bytes_of("606f8bff")), "タマゴ");
  EXPECT_EQ(gen3_charset(2).decode(bytes_of("b1b2")), "“”");
  EXPECT_EQ(gen3_charset(3).decode(bytes_of("b1b2")), "«»");
  EXPECT_EQ(gen3_charset(1).decode(bytes_of("b1b2")), "『』");
  EXPECT_EQ(to_hex(gen3_charset(5).encode("“", 2, 1)), "b2ff");
  EXPECT_EQ(gen3_charset(2).decode(bytes_of("bbfebb")), "A\\xFEA");
  EXPECT_EQ(gen4_charset().decode(bytes_of("0104bb010000ffff2b01")), "가♂\\x0000");
  EXPECT_EQ(to_hex(gen4_charset().encode("D'", 6, 2)), "2e01b301ffff");
  EXPECT_EQ(gen2_charset("japanese").encode("へ", 2, 1), gen2_charset("japanese").encode("ヘ", 2, 1));
}

TEST(KnownAnswers, AirLockHasAnotherIdInEachGeneration) {
  EXPECT_EQ(name_of(Topic::ability, 3, 77), "Air Lock");
  EXPECT_EQ(name_of(Topic::ability, 4, 76), "Air Lock");
}

TEST(Generators, ReachEveryCorner) {
  for (const int generation : {3, 4}) {
    std::map<std::string, int> reached;
    for (uint64_t seed = 0; seed < 2000; ++seed) {
      Choices choices = Choices::seeded(seed);
      const Bytes input = draw_encrypted_record(choices);
      Choices reader(input);
      const Bytes stored = to_bytes(take_encrypted_record(reader).bytes());
      if ((stored.size() > 100) != (generation == 4) || oracle::is_open(stored)) continue;
      const Bytes plain = oracle::to_plain(generation, stored);
      const auto field = [&](const char* name) { return oracle::field(generation, plain, name); };
      reached["a bad checksum"] += oracle::checksum_holds(generation, stored) ? 0 : 1;
      if (!oracle::checksum_holds(generation, stored) || field("species") == 0) continue;
      const bool key_zero = generation == 3 ? field("pid") == load32(stored, 4) : field("checksum") == 0;
      const std::string nickname = get_text(Plain(*layout_of_size(plain.size()), plain), "nickname");
      const size_t last = generation == 3 ? 0x11 : 0x5C;
      reached["PID 0"] += field("pid") == 0 ? 1 : 0;
      reached["PID above 2^31"] += field("pid") >> 31;
      reached["key 0"] += key_zero ? 1 : 0;
      reached["checksum 0"] += field("checksum") == 0 ? 1 : 0;
      reached["both sums"] += !key_zero && oracle::sum_of_data(generation, stored) == field("checksum") ? 1 : 0;
      reached["a full name"] += nickname.size() >= 10 && nickname.find('\\') == std::string::npos &&
                                        (plain[last] == 0xFF) == (generation == 4)
                                    ? 1
                                    : 0;
      if (generation == 4) reached["zero ciphertext at 0x64"] += load32(stored, 0x64) == 0 ? 1 : 0;
    }
    for (const auto& [corner, times] : reached) EXPECT_GE(times, 10) << corner << " in Generation " << generation;
    EXPECT_GE(reached.size(), 7U);
  }
}

}  // namespace
}  // namespace badegg
