// The worked examples and tables of the specifications.

#include <hwy/targets.h>

#include "codec/bulk/crc.h"
#include "codec/bulk/vector_targets.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "corpus/generators/records.h"
#include "properties/law.h"
#include "properties/oracle/save.h"
#include "tests/support.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

TEST(KnownAnswers, AllVectorsFromTheGamesPass) {
  for (const char* file : {"corpus/vectors/gen3_game.jsonl", "corpus/vectors/gen4_game.jsonl"}) {
    const Outcome outcome = run({"verify", "--json", project_root() / file});
    EXPECT_EQ(outcome.json()["passed"], 400) << outcome.out;
  }
}

TEST(KnownAnswers, TheOracleReadsTheVectorsAsTheGamesDid) {
  for (const Generation generation : {III, IV}) {
    const std::string file = "corpus/vectors/gen" + std::to_string(number_of(generation)) + "_game.jsonl";
    for_each_document(read_text_file(project_root() / file), [&](const Json& vector) {
      const Bytes stored = bytes_of(vector["input"].get<std::string>());
      EXPECT_EQ(oracle::checksum_holds(number_of(generation), stored), vector["checksum_ok"]) << vector["id"];
      if (vector["fields"].empty()) return;
      for (const std::string key : {"species", "experience", "met_level", "origin_game"}) {
        EXPECT_EQ(oracle::field(number_of(generation), oracle::to_plain(number_of(generation), stored), key),
                  vector["fields"][key])
            << vector["id"];
      }
    });
  }
}

TEST(KnownAnswers, TheSlaking) {
  const AnyPlain slaking = decrypt(stored_of(kSlakingHex));
  EXPECT_EQ(to_hex(slaking.bytes().subspan(0x20)),
            "6e01ba00d0121300ff460000"
            "26005900f7003f0018101808"
            "04fc00fc0000000000000000"
            "00098021ffffff3f00000000");
  EXPECT_EQ(slaking.get("checksum"), 0xD871U);
  EXPECT_EQ(slaking.get_text("nickname"), "SLAKING");
  EXPECT_EQ(slaking.get_text("ot_name"), "BASE64");
  EXPECT_EQ(name_of(NameTable::nature, III, nature_of(slaking)), "Adamant");
  EXPECT_EQ(gender_of(slaking), Gender::male);
  EXPECT_FALSE(is_shiny(slaking));
  EXPECT_EQ(to_hex(encrypt(withdraw(slaking)).bytes()), kSlakingHex + "0000000064ffba01ba01cc01ec002b01cb00a600");
}

TEST(KnownAnswers, TheSlakingSurvivesOnlyTheDoubleCorruption) {
  AnyStored record = stored_of(kSlakingHex);
  flip_bit(record.bytes(), 30);
  EXPECT_EQ(inspect(record).verdict, Verdict::bad_egg);
  flip_bit(record.bytes(), 62);
  EXPECT_EQ(inspect(record).species, 38U);
}

TEST(KnownAnswers, TheGeneration4ExampleIsItsVector) {
  const std::string stored = to_hex(encrypt(AnyPlain::from(record_layout(IV, Box), bytes_of(kGen4PlainHex))).bytes());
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
    std::array<uint16_t, 64> keys{};
    apply_keystream(keys, key);
    Bytes record(Gen4::box_size);
    store(&record[8], keys);
    Row got = {0, 0, 0, 0, 0, 0, load16(record, 134), data_sum(IV, record)};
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
  const std::vector<std::string_view> lines = split(text, '\n');
  ASSERT_EQ(lines.at(0), "level\tmedium_fast\terratic\tfluctuating\tmedium_slow\tfast\tslow");
  for (uint32_t level = 1; level <= 100; ++level) {
    std::string line = std::to_string(level);
    for (uint8_t growth = 0; growth < 6; ++growth)
      line += "\t" + std::to_string(experience_for(IV, Growth{growth}, level));
    EXPECT_EQ(line, lines.at(level));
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
  EXPECT_EQ(to_hex(gen4_charset().encode("«►円»…×", 14, 6)),
            "b7011f011201b801af017601ffff");  // Look-alikes, or its own.
  EXPECT_EQ(to_hex(gen2_charset("english").encode("’", 2, 1)), "e050");
  EXPECT_EQ(gen2_charset("japanese").encode("へ", 2, 1), gen2_charset("japanese").encode("ヘ", 2, 1));
}

TEST(KnownAnswers, AirLockHasAnotherIdInEachGeneration) {
  EXPECT_EQ(name_of(NameTable::ability, III, 77), "Air Lock");
  EXPECT_EQ(name_of(NameTable::ability, IV, 76), "Air Lock");
}

TEST(Generators, ReachEveryCorner) {
  for (const Generation generation : {III, IV}) {
    std::map<std::string, int> reached;
    for (uint64_t seed = 0; seed < 2000; ++seed) {
      Choices choices = Choices::seeded(seed);
      const Bytes input = draw_encrypted_record(choices);
      Choices reader(input);
      const Bytes stored = to_bytes(take_encrypted_record(reader).bytes());
      if ((stored.size() > 100) != (generation == IV) || oracle::is_open(stored)) continue;
      const Bytes plain = oracle::to_plain(number_of(generation), stored);
      const auto field = [&](const char* name) { return oracle::field(number_of(generation), plain, name); };
      reached["a bad checksum"] += oracle::checksum_holds(number_of(generation), stored) ? 0 : 1;
      if (!oracle::checksum_holds(number_of(generation), stored) || field("species") == 0) continue;
      const bool key_zero = generation == III ? field("pid") == load32(stored, 4) : field("checksum") == 0;
      const std::string nickname = AnyPlain::from(*layout_of_size(plain.size()), plain).get_text("nickname");
      const size_t last = generation == III ? 0x11 : 0x5C;
      reached["PID 0"] += field("pid") == 0 ? 1 : 0;
      reached["PID above 2^31"] += field("pid") >> 31;
      reached["key 0"] += key_zero ? 1 : 0;
      reached["checksum 0"] += field("checksum") == 0 ? 1 : 0;
      reached["both sums"] +=
          !key_zero && oracle::sum_of_data(number_of(generation), stored) == field("checksum") ? 1 : 0;
      reached["a full name"] += nickname.size() >= 10 && nickname.find('\\') == std::string::npos &&
                                        (plain[last] == 0xFF) == (generation == IV)
                                    ? 1
                                    : 0;
      if (generation == IV) reached["zero ciphertext at 0x64"] += load32(stored, 0x64) == 0 ? 1 : 0;
    }
    for (const auto& [corner, times] : reached)
      EXPECT_GE(times, 10) << corner << " in Generation " << roman(generation);
    EXPECT_GE(reached.size(), 7U);
  }
}

// A Korean Regigigas that Nintendo gave out has 가 at 0x0401. The decompilations' map has it one lower.
TEST(Hangul, StartsWhereTheKoreanGamesHaveIt) {
  AnyPlain record(record_layout(IV, Box));
  record.set("nickname", "가갗같");
  EXPECT_EQ(to_hex(record.bytes().subspan(record.layout().at("nickname").byte(), 6)), "01040f041004");
}

// Else every law of the kernels would try the widest one again and again.
TEST(VectorTargets, EachIsInForceInItsTurn) {
  std::string last;
  for_each_vector_target([&](std::string_view name) {
    EXPECT_EQ(hwy::TargetName(hwy::SupportedTargets()), name);
    last = name;
  });
  EXPECT_TRUE(last == "SCALAR" || last == "EMU128") << last;
}

}  // namespace
}  // namespace badegg
