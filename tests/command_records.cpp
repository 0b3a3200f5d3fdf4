// decode and encode, on records as people bring them.

#include "codec/game/cipher.h"
#include "corpus/generators/records.h"
#include "tests/support.h"
#include "tools/containers/compression.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

const Bytes& slaking() {
  static const Bytes bytes = bytes_of(kSlakingHex);
  return bytes;
}

AnyPlain gen4_example() { return AnyPlain::from(record_layout(IV, Box), bytes_of(kGen4PlainHex)); }

Outcome decode(std::string_view content) { return run({"decode", "--json", "-"}, content); }

std::string stored_in(std::string_view content) {
  const Outcome outcome = decode(content);
  return outcome.exit == 0 ? outcome.json()["records"][0]["stored"].get<std::string>() : outcome.err;
}

Outcome encode_fields(const std::string& fields) {
  return run({"encode"}, R"({"generation": 3, "records": [{"fields": )" + fields + "}]}");
}

TEST(Decode, PrintsTheContractsKeys) {
  const Json document = decode(kSlakingHex).json();
  const Json& record = document["records"][0];
  EXPECT_EQ(document["schema"], 1);
  EXPECT_EQ(document["kind"], "record");
  EXPECT_EQ(document["form"], "stored");
  EXPECT_EQ(record["verdict"], "ok");
  EXPECT_EQ(record["read"], Json({{"species", 366}, {"bad_egg", false}, {"after", kSlakingHex}}));
  EXPECT_EQ(record["fields"]["nickname_bytes"], "cdc6bbc5c3c8c1ffff00");
  EXPECT_EQ(record["derived"]["national_dex"], 289);
  for (const auto& [key, value] : record["derived"].items()) EXPECT_FALSE(record["fields"].contains(key)) << key;
}

TEST(Decode, ShowsACardWithoutColourInAPipe) {
  const Outcome outcome = run({"decode", "-"}, kSlakingHex);
  EXPECT_TRUE(contains(outcome.out, "Slaking \"SLAKING\", level 100, male, Adamant, Truant"));
  EXPECT_FALSE(contains(outcome.out, "\x1B"));
}

TEST(Decode, GoesByContentNotExtension) {
  const Scratch scratch;
  for (const char* name : {"a.pk4", "b.ek4", "c.pk3", "d.sav", "e"}) {
    EXPECT_EQ(run({"decode", "--json", scratch.write(name, gen4_example().bytes())}).json()["form"], "plain") << name;
  }
}

TEST(Decode, ReadsAGtsListing) {
  const AnyStored party = encrypt(resized(gen4_example(), Party));
  Bytes listing = to_bytes(party.bytes());
  listing.resize(292);
  EXPECT_EQ(stored_in(as_text(listing)), to_hex(party.bytes()));
}

TEST(Decode, ReadsWhatRealDumpersPrint) {
  const std::vector<std::vector<std::string>> dumpers = {
      {"xxd"}, {"xxd", "-p"}, {"xxd", "-i"}, {"xxd", "-e"}, {"xxd", "-g1"}, {"hexdump", "-C"}, {"hexdump"}};
  Bytes repetitive = slaking();
  std::fill(repetitive.begin() + 16, repetitive.begin() + 64, 0);  // hexdump folds these rows into a *.
  for (const Bytes& bytes : {slaking(), repetitive}) {
    for (const auto& dumper : dumpers) {
      const Outcome outcome =
          run({"decode", "--json", "--form", "stored", "-"}, run_program(dumper, as_text(bytes)).out);
      ASSERT_EQ(outcome.exit, 0) << dumper.back() << outcome.err;
      EXPECT_EQ(outcome.json()["records"][0]["stored"], to_hex(bytes)) << dumper.back();
    }
  }
}

TEST(Decode, DropsTheByteThatHexdumpPadsWith) {
  Bytes pk2(73, 0x50);
  paste(pk2, 0, Bytes{0x01, 0x50, 0xFF});
  EXPECT_EQ(stored_in(run_program({"hexdump"}, as_text(pk2)).out), to_hex(pk2));
}

TEST(Decode, TakesADebuggersWordsAsValues) {
  EXPECT_EQ(stored_in("0x20244ec:\t0x751f1bcb\t0xb4c726be\t0xc5bbc6cd\t0xffc1c8c3\n"
                      "0x020244FC: 00FF 0202 BBBC BFCD A5A7 00FF D871 0000\n"
                      "0x0202450C: C1623C1B C1CB2FA5 C1D87B8A 3DD8C171\n"
                      "0x0202451C: C1D83D75 C1D83D75 E0583475 FE27C28A\n"
                      "0x0202452C: C1D83D75 C1813D53 C1E73D82 C9C02D6D\n"),
            kSlakingHex);
}

TEST(Decode, WarnsWhenTheFormIsAGuess) {
  Choices choices = Choices::seeded(1);
  const AnyStored both = encrypt(in_corner(choices, decrypt(stored_of(kSlakingHex)), Corner::both_sums));
  const Json document = decode(as_text(both.bytes())).json();
  EXPECT_EQ(document["records"][0]["fields"]["species"], 366);
  EXPECT_TRUE(contains(document["warnings"].dump(), "--form"));
}

TEST(Decode, LinesOfSeveralKindsSayWhichTheyAreAndComeBack) {
  const std::string gen4 = to_hex(encrypt(gen4_example()).bytes());
  const Outcome decoded = decode(kSlakingHex + "\n" + kGen4PlainHex + "\n");
  const Json records = decoded.json()["records"];
  EXPECT_FALSE(records[0].contains("generation") || records[0].contains("form"));
  EXPECT_EQ(records[1].value("generation", 0), 4);
  EXPECT_EQ(records[1].value("form", ""), "plain");
  EXPECT_EQ(run({"encode", "--json"}, decoded.out).json()["records"], Json({kSlakingHex, gen4}));
}

TEST(Decode, TakesAnOpenRecordAsStoredWithoutADoubt) {
  for (const uint8_t flags : {1, 2, 3}) {
    Bytes open = bytes_of(kGen4PlainHex);
    open[4] |= flags;
    const Json document = run({"decode", "--json", "--gen", "4", "-"}, to_hex(open)).json();
    EXPECT_EQ(document["records"][0]["stored"], to_hex(open)) << +flags;
    EXPECT_EQ(document["warnings"], Json::array()) << +flags;
  }
}

TEST(Decode, WarnsOfAGzipStreamThatFailsItsCrc) {
  Bytes packed = gzip(slaking());
  packed[packed.size() - 8] ^= 1;
  const Json document = decode(as_text(packed)).json();
  EXPECT_EQ(document["records"][0]["stored"], kSlakingHex);
  EXPECT_EQ(document["warnings"].size(), 1);
}

TEST(Decode, CallsAZeroFilledSlotEmptyWithAWarning) {
  const Json document = decode(std::string(136, '\0')).json();
  EXPECT_EQ(document["records"][0]["verdict"], "empty");
  EXPECT_EQ(document["records"][0]["read"]["species"], 494);
  EXPECT_TRUE(contains(document["warnings"].dump(), "zero"));
  EXPECT_TRUE(contains(document["warnings"].dump(), "--gen 5"));
}

TEST(Decode, NamesTheCauseOfARefusal) {
  EXPECT_TRUE(refused_for(decode(""), "empty"));
  EXPECT_TRUE(refused_for(decode("\x1B[32m" + kSlakingHex + "\x1B[0m"), "colour codes"));
  EXPECT_TRUE(refused_for(decode(kSlakingHex + "\n" + '\0'), "line 2: the text holds the control character \\x00"));
  EXPECT_TRUE(refused_for(decode(kSlakingHex.substr(2)), "79 bytes"));
  EXPECT_TRUE(refused_for(decode(kSlakingHex + "\n" + kSlakingHex + "g0"), "line 2"));
  EXPECT_TRUE(refused_for(decode(std::string(0x20000, '\xFF')), "blank"));
  EXPECT_TRUE(refused_for(decode("PK\x03\x04" + std::string(300, '\1')), "zip"));
}

TEST(Decode, GoesOnAfterARefusedInput) {
  const Scratch scratch;
  const Outcome outcome = run({"decode", "--json", scratch.path("[no,such]"), scratch.write("good", slaking())});
  EXPECT_EQ(outcome.exit, 2);
  ASSERT_EQ(outcome.json_lines().size(), 2U);
  EXPECT_EQ(outcome.json_lines()[0]["input"], scratch.path("[no,such]"));
  EXPECT_TRUE(outcome.json_lines()[0].contains("error"));
}

TEST(Decode, KeepsControlCharactersOffTheTerminal) {
  const Scratch scratch;
  EXPECT_TRUE(contains(run({"decode", scratch.write("a\x1B[2Jb", slaking())}).out, "a\\x1B[2Jb"));
}

TEST(Limits, AreStatedAndHeld) {
  const Scratch scratch;
  std::filesystem::resize_file(scratch.write("huge", ""), (64 << 20) + 1);
  EXPECT_TRUE(refused_for(run({"decode", scratch.path("huge")}), "64 MiB"));
  EXPECT_TRUE(refused_for(decode(as_text(gzip(Bytes((64 << 20) + 1)))), "64 MiB"));
  EXPECT_TRUE(refused_for(run({"encode"}, std::string(100000, '[')), "32 levels"));
}

TEST(Encode, GivesBackAnyBytes) {
  Choices choices = Choices::seeded(2);
  for (const size_t size : {80, 100, 136, 236}) {
    std::string lines;
    for (int i = 0; i < 50; ++i) lines += to_spaced_hex(choices.bytes(size)) + "\n";
    const Outcome decoded = run({"decode", "--json", "--gen", size < 136 ? "3" : "4", "--form", "stored", "-"}, lines);
    EXPECT_EQ(run({"encode"}, decoded.out).out, lines);
  }
}

TEST(Encode, WritesThePlainFormOnRequest) {
  const std::string document = decode(to_hex(encrypt(gen4_example()).bytes())).out;
  EXPECT_EQ(to_hex(as_bytes(run({"encode", "--form", "plain", "-o", "-"}, document).out)), kGen4PlainHex);
}

TEST(Encode, RefusesBadValuesByName) {
  EXPECT_TRUE(refused_for(encode_fields(R"({"ivs": {"atk": 32}})"), "ivs.atk"));
  EXPECT_TRUE(refused_for(encode_fields(R"({"friendship": 300})"), "friendship"));
  EXPECT_TRUE(refused_for(encode_fields(R"({"species": 1.5})"), "species"));
  EXPECT_TRUE(refused_for(encode_fields(R"({"specis": 1})"), "specis"));
  EXPECT_TRUE(refused_for(encode_fields(R"({"species": 1, "species": 2})"), "twice"));
  EXPECT_TRUE(
      refused_for(encode_fields(R"({"nickname": "A", "nickname_bytes": "bcff0000000000000000"})"), "nickname_bytes"));
  EXPECT_TRUE(refused_for(encode_fields(R"({"language": 2, "ot_name": "ABCDEFGH"})"), "ot_name"));
}

TEST(Encode, NeverHarmsAFile) {
  const Scratch scratch;
  const std::string document = scratch.write("a.json", decode(kSlakingHex).out);
  const std::string output = scratch.write("out", "years of play");
  EXPECT_TRUE(refused_for(run({"encode", document, "-o", output}), "--force"));
  EXPECT_TRUE(refused_for(run({"encode", document, "-o", document, "--force"}), "never changed"));
  EXPECT_TRUE(refused_for(run({"encode", "-o", output, "--force"}, "{"), "bad JSON"));
  EXPECT_EQ(read_text_file(output), "years of play");
  EXPECT_EQ(run({"encode", document, "-o", output, "--force"}).exit, 0);
  EXPECT_EQ(read_file(output), slaking());
}

TEST(Help, ShowsAnExampleOfEveryCommand) {
  std::istringstream lines(run({"--help"}).out);
  int commands = 0;
  for (std::string line; std::getline(lines, line) && !line.starts_with("Example");) {
    if (!line.starts_with("  ") || std::islower(line[2]) == 0) continue;
    const std::string name = line.substr(2, line.find(' ', 2) - 2);
    const std::string help = run({name, "--help"}).out;
    EXPECT_TRUE(contains(help.substr(std::min(help.size(), help.find("Example:"))), "badegg " + name));
    ++commands;
  }
  EXPECT_GE(commands, 12);
}

}  // namespace
}  // namespace badegg
