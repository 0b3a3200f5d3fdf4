// Saves and memory of other regions, games and generations, built from the addresses in the specifications.

#include <numeric>

#include "badegg.h"
#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/tables.h"
#include "corpus/generators/saves.h"
#include "properties/oracle/save.h"
#include "properties/tools/played_save.h"
#include "tests/support.h"
#include "tools/containers/memory.h"
#include "tools/formats/document.h"

namespace badegg {
namespace {

TEST(SaveVariants, ARunWithAHoleIsNotCovered) {
  const Save save = {.extents = {{20, 0, 10}, {0, 100, 10}, {25, 200, 10}}};
  EXPECT_TRUE(save.covers(0, 10));
  EXPECT_TRUE(save.covers(20, 15));
  EXPECT_FALSE(save.covers(0, 11));
  EXPECT_FALSE(save.covers(19, 2));
  EXPECT_FALSE(save.covers(5, 20));
}

TEST(SaveVariants, GenerationIIsRefusedByName) {
  for (const auto& [sum_at, party, box, capacity] :
       {std::array{0x3523, 0x2F2C, 0x30C0, 20}, {0x3594, 0x2ED5, 0x302D, 30}}) {
    const auto is_refused = [&, at = std::array{sum_at, party, box}](int in_party, int in_box, int sum_error) {
      Bytes image(0x8000, 1);
      for (const auto& [list, count] : {std::pair(at[1], in_party), {at[2], in_box}}) {
        image[list] = count;
        image[list + 1 + count] = 0xFF;
      }
      image[at[0]] = 255 - std::accumulate(&image[0x2598], &image[at[0]], sum_error);
      return static_cast<bool>(refused_for(run({"decode", "-"}, as_text(image)), "a Generation I save"));
    };
    EXPECT_TRUE(is_refused(6, capacity, 0));
    EXPECT_FALSE(is_refused(7, 0, 0) || is_refused(0, capacity + 1, 0) || is_refused(0, 0, 1));
  }
}

TEST(SaveVariants, TheHeroOfTheFirstGamesGivesTheLanguageAway) {
  for (const auto& [red, charset] : {std::pair("RED", "english"),
                                     {"ROT", "french_german"},
                                     {"ROSSO", "italian_spanish"},
                                     {"ROJO", "italian_spanish"}}) {
    Bytes image = make_save("crystal");
    edit_save(image,
              [name = red](Save& save) { save = apply_documents(save, Json{{"names", {{"red", name}}}}.dump()); });
    EXPECT_EQ(load_save(image)->charset->name(), charset);
  }
}

TEST(SaveVariants, AJapaneseGenerationIIISaveStaysOne) {
  Bytes image = played_save("emerald", 0).newer;
  for (size_t at = 0; at < 28 * 0x1000; at += 0x1000) {
    if (load16(image, at + 0xFF4) == 0) paste(image, at, Bytes{0x01, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0});
  }
  oracle::reseal_save("emerald", image);
  Bytes bare = image;
  for (const oracle::Range& footer : oracle::landmarks("emerald")) paste(bare, footer.at, Bytes(footer.size));
  for (const Bytes& file : {image, bare}) {
    EXPECT_EQ(read_save(file).value().save.charset, &gen3_charset(1));
    EXPECT_EQ(read_save(file, {.charset = "english"}).value().save.charset, &gen3_charset(2));
  }
  EXPECT_EQ(load_save(make_save("rs"), {.charset = "japanese"})->charset, &gen3_charset(1));
  const Input input = detect("", image);
  EXPECT_NO_THROW(input.file_with(apply_documents(*input.save, R"({"trainer": {"name": "あいうえお"}})")));
  EXPECT_THROW(input.file_with(apply_documents(*input.save, R"({"trainer": {"name": "あいうえおか"}})")), BadInput);
}

TEST(SaveVariants, TheGenerationThatIsAskedForIsTriedFirst) {
  for (const auto& [key, generation] : {std::pair("emerald", III), {"platinum", IV}}) {
    Bytes both = make_save(key);
    paste(both, 0, make_save("crystal"));  // The other copy is left.
    EXPECT_EQ(load_save(both, {.generation = II}).value().layout->key, "crystal");
    EXPECT_EQ(load_save(both, {.generation = generation}).value().layout->key, key);
  }
}

TEST(SaveVariants, ANewSectorHasZerosUpToItsFooter) {
  const Bytes chip = make_save("rs");
  for (size_t at = 0; at < 28 * 0x1000; at += 0x1000)
    EXPECT_TRUE(filled_with(ByteView(chip).subspan(at + 0xF80, 0x74), 0));
}

TEST(SaveVariants, AnotherGamesSectorsPastTheSlotsAreNotLookedAt) {
  const Bytes& other = played_save("frlg", 0).newer;
  for (size_t at = 0; at < 14 * 0x1000; at += 0x1000) {
    Bytes image = played_save("rs", 0).newer;
    paste(image, 28 * 0x1000, ByteView(other).subspan(at, 0x1000));
    EXPECT_EQ(load_save(image)->layout->key, "rs");
  }
}

TEST(SaveVariants, AKoreanGenerationIVSaveKeepsItsMagic) {
  Bytes image = played_save("platinum", 0).newer;
  for (const size_t half : {0, 0x40000}) image[half + 0x68 + 0x19] = 8;  // The trainer's language.
  const std::vector<oracle::Range>& footers = oracle::landmarks("platinum");
  for (const oracle::Range& footer : footers) store32(image, footer.at + 12, 0x20070903);
  oracle::reseal_save("platinum", image);
  EXPECT_TRUE(load_save(image)->loads && load_save(image)->symptoms.empty());
  for (const oracle::Range& footer : footers) paste(image, footer.at, Bytes(footer.size));
  const std::string repaired = run({"repair", "-", "--pick", "1", "-o", "-"}, as_text(image)).out;
  ASSERT_EQ(repaired.size(), image.size());
  for (const oracle::Range& footer : footers) EXPECT_EQ(load32(as_bytes(repaired), footer.at + 12), 0x20070903U);
}

TEST(SaveVariants, TheCInterfaceMakesOneIfThereIsRoom) {
  Bytes image(0x20000, 7);
  EXPECT_EQ(badegg_make_save("rs", image.data(), image.size() - 1), image.size());
  EXPECT_TRUE(filled_with(image, 7));
  EXPECT_EQ(badegg_make_save("rs", image.data(), image.size()), image.size());
  EXPECT_EQ(oracle::detect(3, image), "rs");
  EXPECT_EQ(badegg_make_save("red", nullptr, 0) + badegg_make_save(nullptr, nullptr, 0), 0U);
}

/// "where@offset" of each record.
std::string places_in(const Dump& dump) {
  std::string places;
  for (const LocatedRecord& located : dump.records)
    places += (located.where ? to_string(*located.where) : "") + "@" + hex_digits(located.offset.value(), 6) + " ";
  return places;
}

TEST(MemoryVariants, PlatinumsBoxesAndAFullPartyAreFound) {
  constexpr size_t kBase = 0x200000, kParty = kBase + 0xD094, kBoxes = kBase + 0x19F24, kSlots = 540;
  Bytes memory(kBoxes + kSlots * 136);
  store32(memory, 0x101D2C, 0x02000000 + kBase);
  store32(memory, kParty - 8, 6);
  for (size_t slot = 0; slot < kSlots; ++slot) {
    const AnyStored record = slot == 0 || slot == kSlots - 1 ? ordinary(IV, Box) : empty_slot(record_layout(IV, Box));
    paste(memory, kBoxes + 136 * slot, record.bytes());
  }
  for (const size_t slot : {0, 5}) paste(memory, kParty + 236 * slot, ordinary(IV, Party).bytes());
  for (const uint32_t count : {0, 5, 6, 7}) {  // With an impossible count, every slot is looked at.
    store32(memory, kParty - 4, count);
    EXPECT_EQ(places_in(read_memory(memory)), "party:1@20D094 " + std::string(count == 5 ? "" : "party:6") +
                                                  "@20D530 box:1:1@219F24 box:18:30@22BD7C ");
  }
  memory.pop_back();
  EXPECT_TRUE(contains(places_in(read_memory(memory)), " @219F24"));
}

TEST(MemoryVariants, ACartridgeCodeNamesTheGame) {
  Bytes memory(0x3FFE10);
  for (const auto& [code, key] : {std::pair("ADAE", "dp"),
                                  {"APAJ", "dp"},
                                  {"CPUE", "platinum"},
                                  {"IPKE", "hgss"},
                                  {"IPGD", "hgss"},
                                  {"IRAO", "bw"},
                                  {"IRBO", "bw"},
                                  {"IRDO", "b2w2"},
                                  {"IREO", "b2w2"}}) {
    paste(memory, 0x3FFE0C, as_bytes(code));
    EXPECT_EQ(read_memory(memory).game, game_from_key(key));
    EXPECT_EQ(read_memory(memory, {.generation = III}).game, std::nullopt);
  }
  paste(memory, 0x3FFE0C, as_bytes("BPEE"));  // No DS game has it.
  EXPECT_EQ(read_memory(memory).game, std::nullopt);
}

TEST(MemoryVariants, RecordsWithoutACodeTellTheirGeneration) {
  for (const Generation generation : {III, IV, V}) {
    Bytes memory(0x1000);
    paste(memory, 0x100, ordinary(generation, Box).bytes());
    EXPECT_EQ(read_memory(memory).generation, generation);
    EXPECT_EQ(places_in(read_memory(memory)), "@000100 ");
  }
}

TEST(Tables, EachGenerationHasItsGamesLanguagesAndBalls) {
  const auto listing = [](NameTable table, Generation generation, size_t last) {
    std::string text;
    for (const auto& [id, name] : names(table, generation).last(last))
      text += std::to_string(id) + " " + std::string(name) + ", ";
    return std::to_string(names(table, generation).size()) + ": " + text;
  };
  const std::string hoenn = "1 Sapphire, 2 Ruby, 3 Emerald, 4 FireRed, 5 LeafGreen, ";
  EXPECT_EQ(listing(NameTable::origin_game, III, 6), "6: " + hoenn + "15 Colosseum/XD, ");
  EXPECT_EQ(listing(NameTable::origin_game, IV, 11),
            "11: " + hoenn + "7 HeartGold, 8 SoulSilver, 10 Diamond, 11 Pearl, 12 Platinum, 15 Colosseum/XD, ");
  EXPECT_EQ(listing(NameTable::origin_game, V, 4), "15: 20 White, 21 Black, 22 White 2, 23 Black 2, ");
  EXPECT_EQ(listing(NameTable::language, III, 6),
            "6: 1 Japanese, 2 English, 3 French, 4 Italian, 5 German, 7 Spanish, ");
  EXPECT_EQ(listing(NameTable::language, IV, 1), "7: 8 Korean, ");
  EXPECT_EQ(listing(NameTable::ball, III, 1), "12: 12 Premier Ball, ");
  EXPECT_EQ(listing(NameTable::ball, IV, 2), "24: 23 Moon Ball, 24 Sport Ball, ");
  EXPECT_EQ(listing(NameTable::ball, V, 2), "25: 24 Sport Ball, 25 Dream Ball, ");
  EXPECT_EQ(listing(NameTable::ability, IV, 1), "123: 123 Bad Dreams, ");
  EXPECT_EQ(listing(NameTable::move, II, 1), "251: 251 Beat Up, ");
  EXPECT_EQ(listing(NameTable::move, III, 1), "354: 354 Psycho Boost, ");
  EXPECT_EQ(listing(NameTable::move, IV, 1), "467: 467 Shadow Force, ");
  EXPECT_EQ(listing(NameTable::move, V, 1), "559: 559 Fusion Bolt, ");
}

}  // namespace
}  // namespace badegg
