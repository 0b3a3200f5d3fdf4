// Records and descriptions as people paste them.

#include "tests/support.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

Json record_in(std::string_view text) { return run({"decode", "--json", "-"}, text).json()["records"][0]; }
Json built_from(std::string_view text) { return run({"decode", "--json", "-"}, run({"build"}, text).out).json(); }

TEST(PastedText, TheSystemsOwnToolsAreRead) {
  const Scratch scratch;
  const std::string path = scratch.write("a", bytes_of(kSlakingHex));
  const std::vector<std::string> commands[] = {{"base64"},
                                               {"base64", "-w0"},
                                               {"od"},
                                               {"od", "-b"},
                                               {"od", "-x"},
                                               {"od", "-tx1"},
                                               {"od", "-tx4"},
                                               {"od", "-Ax", "-tx1z"},
                                               {"od", "-Ad", "-tx2"},
                                               {"od", "-An", "-tx1"},
                                               {"od", "-An", "-tx2"},
                                               {"od", "-An", "-tx4"}};
  for (std::vector<std::string> command : commands) {
    command.push_back(path);
    const std::string text = run_program(command).out;
    EXPECT_EQ(record_in(text)["stored"], to_hex(bytes_of(kSlakingHex))) << text;
  }
}

TEST(PastedText, Base64MayBeQuotedOrFenced) {
  const std::string line = run_program({"base64", "-w0"}, as_text(bytes_of(kSlakingHex))).out;
  for (const std::string& text :
       {'"' + line + '"', "data:application/octet-stream;base64," + line, "# Slaking\n```\n" + line + "\n```"})
    EXPECT_EQ(record_in(text)["stored"], kSlakingHex) << text;
}

TEST(PastedText, AnArraysTypeGivesTheSizeOfItsNumbers) {
  const Bytes record = bytes_of(kSlakingHex);
  for (const auto& [type, size] : {std::pair("uint32_t", 4),
                                   {"u32", 4},
                                   {"uint16_t", 2},
                                   {"u16", 2},
                                   {"short", 2},
                                   {"uint8_t", 1},
                                   {"u8", 1},
                                   {"char", 1},
                                   {"byte", 1}}) {
    std::string text = "const " + std::string(type) + " slaking[] = {";
    for (size_t at = 0; at < record.size(); at += size)
      text += "0x" + hex_digits(size == 4 ? load32(record, at) : size == 2 ? load16(record, at) : record[at], 8) + ",";
    EXPECT_EQ(record_in(text + "};")["stored"], kSlakingHex) << type;
  }
}

TEST(PastedText, AHexEditorsColumnOfTextMayHoldAnything) {
  std::string text = "Offset(h) 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F  Decoded text\r\n\r\n";
  const Bytes record = bytes_of(kSlakingHex);
  for (size_t at = 0; at < record.size(); at += 16) {
    std::string characters(as_text(ByteView(record).subspan(at, 16)));  // Control characters and all.
    std::ranges::replace_if(characters, [](uint8_t c) { return c == '\n' || c == '\r'; }, '.');
    text += hex_digits(at, 8) + "  " + to_spaced_hex(ByteView(record).subspan(at, 16)) + "  " + characters + "\r\n";
  }
  EXPECT_EQ(record_in(text)["stored"], to_hex(record));
}

TEST(PastedText, WhatCannotBeReadIsNamed) {
  EXPECT_TRUE(
      refused_for(run({"decode", "-"}, "yxsfdb4mx7TNxrvFw8jB//8AAgK8u82/p6X/AHHYAAAbPGLBpS/LwYp72MFx"), "base64"));
  std::string words;
  for (int word = 1; word <= 20; ++word) words += hex_digits(0x01020304 * word, 8) + " ";
  EXPECT_TRUE(contains(run({"decode", "-"}, words).out, "byte order"));
  EXPECT_TRUE(refused_for(run({"build"}, "{“species”: “Mew”}"), "curly"));
  EXPECT_TRUE(refused_for(run({"build"}, "{\n\"level\": 5,\n“species”: “Mew”\n}"), "curly"));
  EXPECT_FALSE(contains(run({"build"}, "{\"nickname\": \"“A”\",\nspecies: 1}").err, "curly"));
  EXPECT_TRUE(refused_for(run({"build"}, "{\x93species\x94: \x93Mew\x94}"), "not UTF-8"));
  EXPECT_TRUE(refused_for(run({"build"}, "{\"species\": 1, \"language\": 1, \"nickname\": \"\x83\x5E\x83\x7D\"}"),
                          "not UTF-8"));
  EXPECT_TRUE(refused_for(run({"build"}, "Mew\nTera Type: Fire\n"), "line 2"));
}

TEST(PastedText, DecomposedLettersAreTheComposedOnes) {
  const auto description = [](const std::string& ball, const std::string& nickname) {
    return R"({"generation": 4, "species": 1, "ball": ")" + ball + R"(", "nickname": ")" + nickname + "\"}";
  };
  const Outcome composed = run({"build"}, description("Poké Ball", "éÜガパ한"));
  EXPECT_EQ(composed.exit, 0);
  EXPECT_EQ(run({"build"}, description("Poke\u0301 Ball", "e\\u0301U\u0308カ\u3099ハ\u309A\u1112\u1161\u11AB")).out,
            composed.out);
}

TEST(Showdown, ASetIsItsDescriptionWithShowdownsDefaults) {
  const Outcome set = run({"build", "--gen", "4"}, R"(Sparky (Rotom-Wash) @ Choice Scarf  
Ability: Levitate  
Level: 50
Shiny: Yes
EVs: 4 HP / 252 SpA / 252 Spe  
Timid Nature  
IVs: 0 Atk  
- Hydro Pump  
- Feint Attack
)");
  EXPECT_EQ(set.exit, 0) << set.err;
  EXPECT_EQ(set.out, run({"build"}, R"({"generation": 4, "species": "Rotom", "form": "Wash", "nickname": "Sparky",
      "held_item": "Choice Scarf", "ability": "Levitate", "level": 50, "shiny": true, "nature": "Timid", "friendship": 255,
      "evs": {"hp": 4, "spa": 252, "spe": 252}, "ivs": {"hp": 31, "atk": 0, "def": 31, "spe": 31, "spa": 31, "spd": 31},
      "moves": ["Hydro Pump", "Faint Attack"], "pp_ups": [3, 3]})")
                         .out);
}

TEST(PastedText, JsonInAMarkdownFenceBuildsTheSame) {
  const std::string json = R"({"species": "Mew", "level": 30})";
  const Outcome fenced = run({"build"}, "```json\r\n" + json + "\r\n```\r\n");
  EXPECT_EQ(fenced.exit, 0) << fenced.err;
  EXPECT_EQ(fenced.out, run({"build"}, json).out);
}

TEST(Showdown, OtherSpellingsOfASetBuildTheSame) {
  for (const auto& [usual, other] : {std::pair("Mew\n- Pound", "```\nMew @ No Item\nShiny: No\n• Pound\n```"),
                                     {"Mew @ Stick", "Mew @ Leek"},
                                     {"Mew\n- Hidden Power Ice", "Mew\nHidden Power: Ice\n- Hidden Power"},
                                     {"Mew\n- Hidden Power Ice", "Mew\n- Hidden Power (Ice)"},
                                     {"Mew\nHappiness: 7\nBold Nature", "Mew\nFriendship: 7\nNature: Bold"}}) {
    EXPECT_EQ(built_from(usual), built_from(other)) << other;
  }
  for (const char* line : {"EVs: 4 HP / 4 HP", "EVs: 4 Luck", "Shiny: Maybe", "Mewtwo"})
    EXPECT_TRUE(refused_for(run({"build"}, "Mew\n" + std::string(line)), "line 2"));
  EXPECT_EQ(built_from("Smeargle\n- Sketch\n- Pound")["records"][0]["fields"]["pp_ups"], Json({0, 3, 0, 0}));
}

TEST(Showdown, EachSetGetsTheFirstGenerationThatHasIt) {
  for (const auto& [set, generation] : {std::pair("Ho-Oh\n- Fly", 3),
                                        {"Mew @ Life Orb", 4},
                                        {"mew\n\n\n- SCALD", 5},
                                        {"=== [gen5ou] Sun ===\n\nNidoran-F", 5}}) {
    EXPECT_EQ(built_from(set)["generation"], generation) << set;
  }
  EXPECT_EQ(built_from("Mew\n- Pound\n\nMr. Mime (F)\n- Pound\n")["records"].size(), 2U);
}

TEST(Showdown, HiddenPowerChoosesTheIvs) {
  const Json ivs = built_from("Mew\n- Hidden Power [Fire]")["records"][0]["fields"]["ivs"];
  unsigned sum = 0;
  for (unsigned weight = 1; const char* stat : {"hp", "atk", "def", "spe", "spa", "spd"}) {
    EXPECT_GE(ivs[stat], 30);
    sum += ivs[stat].get<unsigned>() % 2 * std::exchange(weight, 2 * weight);
  }
  EXPECT_EQ(sum * 15 / 63, 8U);
  EXPECT_TRUE(refused_for(run({"build"}, "Mew\nIVs: 31 SpA / 31 SpD\n- Hidden Power Fire"), "Hidden Power"));
}

TEST(EasyChat, PhrasesAreWordsThatCanBePicked) {
  const Json recipe =
      run({"hunt", "--json", "--fault", "mail", "--want", "pid=513", "-"}, std::string(160, '0')).json()["results"][0];
  EXPECT_EQ(recipe["phrases"][0],
            Json::parse(R"({"number": 1, "value": 513, "pickable": true, "word": "GOTCHA", "group": "TRAINER"})"));
  const Json hidden =
      run({"hunt", "--json", "--fault", "mail", "--want", "pid=525", "--seconds", "600", "-"}, std::string(160, '0'))
          .json()["results"][0];
  EXPECT_EQ(hidden["phrases"][0]["word"], "POKéNAV");
  EXPECT_EQ(hidden["playable"], false);
}

}  // namespace
}  // namespace badegg
