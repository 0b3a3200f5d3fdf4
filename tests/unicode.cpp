// Our handling of Unicode, against Python's.

#include "tools/text/unicode.h"

#include "tests/support.h"
#include "tools/formats/name_matching.h"
#include "tools/text/hex.h"
#include "tools/text/refusal.h"

namespace badegg {
namespace {

/// What a Python expression gives, as JSON.
Json from_python(const std::string& expression) {
  return run_program({"/usr/bin/python3", "-c", "import json, unicodedata as u; print(json.dumps(" + expression + "))"})
      .json();
}

std::string bytes_from(const Json& hex) { return std::string(as_text(bytes_of(hex.get<std::string>()))); }

/// Both sides of each place where UTF-8 or UTF-16 changes its form, and a value with many bits set.
const std::string kEdges = "[0x20, 0x7E, 0xA0, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFD, 0x10000, 0x1F3FF, 0x10FFFF]";

TEST(Unicode, EachCharacterHasItsOneEncoding) {
  for (const Json& row : from_python("[[c, chr(c)] for c in [0x7F, 0x80, 0xFFFF] + " + kEdges + "]")) {
    std::string text;
    append_utf8(text, row[0].get<char32_t>());
    EXPECT_EQ(text, row[1].get<std::string>());
    EXPECT_EQ(first_rune(text + "a").value, row[0].get<char32_t>());
    EXPECT_EQ(first_rune(text).length, text.size());
    EXPECT_EQ(characters_in(text), 1U);
  }
  for (const char* hex :
       {"80", "c1bf", "c2", "c241", "e09fbf", "eda080", "edbfbf", "f08fbfbf", "f4908080", "f888808080"})
    EXPECT_EQ(first_rune(as_text(bytes_of(hex))).length, 0U) << hex;
}

TEST(Unicode, FilesReadAlikeInEveryEncoding) {
  const Json rows = from_python(
      "[[t, ('\\ufeff' * bom + t).encode(e).hex()] for t in ['text' + ''.join(map(chr, " + kEdges +
      ")), 'text\\t\\f\\n'] for e, bom in [('utf-8', 0), ('utf-8', 1), ('utf-16-le', 1), ('utf-16-be', 1)]]");
  for (const Json& row : rows) EXPECT_EQ(decode_text(as_bytes(bytes_from(row[1]))), row[0].get<std::string>()) << row;
  EXPECT_EQ(decode_text(as_bytes("a\r\nb\rc\x1A\x1A")), "a\nb\nc");
}

TEST(Unicode, AnyOtherEncodingIsRefusedWithItsCause) {
  const auto encoded = [](const std::string& text, const std::string& encoding) {
    return bytes_from(from_python("'" + text + "'.encode('" + encoding + "').hex()"));
  };
  for (const char* command : {"build", "encode", "verify", "decode"}) {
    const auto outcome = [&](const std::string& file) { return run({command, "-"}, file); };
    EXPECT_TRUE(refused_for(outcome(encoded("CB 1B\\n1F\\u00A075", "cp1252")), "line 2: the byte \\xA0 is not UTF-8"));
    EXPECT_TRUE(refused_for(outcome(encoded("nickname: タマ", "cp932")), "line 1: the byte \\x83 is not UTF-8"));
    for (const char* encoding : {"utf-16-le", "utf-16-be"})
      EXPECT_TRUE(refused_for(outcome(encoded(kSlakingHex, encoding)), "UTF-16 without a BOM")) << command;
  }
  for (const char* hex : {"611f", "617f", "fffe61", "fffe00d8", "fffe00d86100", "fffe00dc", "feff0001"})
    EXPECT_THROW(decode_text(bytes_of(hex)), Refusal) << hex;
}

TEST(Unicode, ComposesWhatTheGamesHave) {
  const Json rows = from_python(
      "[[chr(c), u.normalize('NFD', chr(c))] for c in [*range(0xC0, 0x100), 0x15E, 0x15F, *range(0x3041, 0x3094), "
      "*range(0x30A1, 0x30F5), *range(0xAC00, 0xD7A4)]]");
  for (const Json& row : rows) ASSERT_EQ(composed(row[1].get<std::string>()), row[0].get<std::string>());
  for (const char* apart : {"\u1113\u1161", "\u1100\u1176", "\u1100\u1160", "가\u11C3", "각\u11A8", "x\u0301", "\u09DC",
                            "\u2126", "\uF900"})
    EXPECT_EQ(composed(apart), apart);
}

TEST(Unicode, ADocumentMayHaveItsAccentsApart) {
  const auto name_from = [](const std::string& members) {
    const Outcome outcome =
        run({"encode"}, R"({"generation": 3, "records": [{"fields": {"language": 2, )" + members + "}}]}");
    return outcome.out.substr(std::min<size_t>(outcome.out.size(), 3 * 8), 5) + outcome.err;
  };
  EXPECT_EQ(name_from(R"("nickname": "e\u0301")"), "1B FF");
  EXPECT_EQ(name_from(R"("nickname": "e\u0301", "nickname_bytes": "1bff0000000000000000")"), "1B FF");
}

TEST(Unicode, OnlyWhatATerminalCouldObeyIsEscaped) {
  const Json rows = from_python(
      "[[chr(c), u.category(chr(c)) == 'Cc' or 0xFFFE <= c <= 0xFFFF or u.bidirectional(chr(c)) in "
      "'LRE RLE PDF LRO RLO LRI RLI FSI PDI'.split()] for c in [*range(0x100), *range(0x2020, 0x2070), "
      "*range(0xFFFC, 0x10002)]]");
  for (const Json& row : rows) {
    const auto character = row[0].get<std::string>();
    EXPECT_EQ(printable(character) != character, row[1].get<bool>()) << row;
  }
  EXPECT_EQ(printable("a\xFF\u202Eb"), "a\\xFF\\xE2\\x80\\xAEb");
  EXPECT_EQ(in_quotes(std::string(40, 'a')), '"' + std::string(40, 'a') + '"');
  EXPECT_EQ(in_quotes(std::string(41, 'a')), '"' + std::string(40, 'a') + "...\"");
}

TEST(Unicode, GenerationVEscapesWhatIsNoCharacter) {
  for (const uint16_t code : {0x1F, 0x5C, 0x7F, 0x9F, 0xAD, 0x200B, 0x200F, 0x2028, 0x202E, 0x2060, 0x206F, 0xD800,
                              0xF8FF, 0xFDD0, 0xFDEF, 0xFEFF, 0xFFF0})
    EXPECT_EQ(gen5_charset().decode(Bytes{static_cast<uint8_t>(code), static_cast<uint8_t>(code >> 8)}),
              "\\x" + hex_digits(code, 4));
  const std::string beside =
      " []~\u00A0\u00AC\u00AE\u200A\u2010\u2027\u202F\u205F\u2070\uD7FF\uF900\uFDCF\uFDF0\uFEFE\uFF00\uFFEF";
  EXPECT_EQ(gen5_charset().decode(gen5_charset().encode(beside, 42, 20)), beside);
}

TEST(Unicode, EastAsianCharactersTakeTwoColumns) {
  for (const Json& row : from_python("[[c, 1 + (u.east_asian_width(c) in 'WF')] for c in 'aé♂\u3000あ힣！｠｡']"))
    EXPECT_EQ(columns_of(row[0].get<std::string>()), row[1].get<size_t>()) << row;
}

TEST(Names, NearMissesAreSuggested) {
  const std::vector<std::string_view> words = {"cat",    "bat",       "hat",     "rat",
                                               "kitten", "held_item", "Flabébé", "electrically"};
  for (const auto& [typed, expected] : {std::pair("mat", R"("cat" or "bat" or "hat")"),
                                        {"ca", R"("cat")"},
                                        {"cart", R"("cat")"},
                                        {"sittin", R"("kitten")"},
                                        {"item", R"("held_item")"},
                                        {"FLABÉBÉ", R"("Flabébé")"},
                                        {"elektrikaily", R"("electrically")"}})
    EXPECT_EQ(suggestion(typed, words), " (did you mean " + std::string(expected) + "?)") << typed;
  for (const char* typed : {"dog", "c", "tem", "sitting", "elektrikailz"})
    EXPECT_EQ(suggestion(typed, words), "") << typed;
  EXPECT_TRUE(contains(suggestion("x", {words.begin(), words.end() - 1}), "(it takes cat, bat"));
  EXPECT_EQ(folded("AZ az.-_'’♀♂@["), "azazfm@[");
}

}  // namespace
}  // namespace badegg
