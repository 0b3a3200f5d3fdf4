// What Generation V does otherwise than IV, with values from its specification.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/slots.h"
#include "tests/support.h"
#include "tools/text/hex.h"

namespace badegg {
namespace {

Json decoded(const AnyStored& record, const std::vector<std::string>& options = {}, const char* name = "a") {
  const Scratch scratch;
  std::vector<std::string> words = {"decode", "--json", scratch.write(name, record.bytes())};
  words.insert(words.end(), options.begin(), options.end());
  return run(words).json();
}

TEST(Gen5, AReadSealsABadEgg) {
  const Json zeros = decoded(AnyStored(record_layout(V, Box)), {"--gen", "5"})["records"][0];
  EXPECT_EQ(zeros["verdict"], "empty");
  EXPECT_EQ(zeros["read"]["after"].get<std::string>().substr(8, 8), "0400dabd");

  AnyStored record = ordinary(V, Party);
  flip_bit(record.bytes(), 8 * size_t{0x40});
  const Inspection read = inspect(record);
  EXPECT_EQ(read.species, 650U);
  EXPECT_TRUE(has_bad_egg_flag(read.after) && checksum_ok(decrypt(read.after)));
  for (const auto& [game, name] : {std::pair(Game::bw, "Egg"), {Game::b2w2, "Bad Egg"}})
    EXPECT_EQ(game_read(record, record.layout().at("nickname"), game).value, Value(name));
}

TEST(Gen5, RepairFindsAFlipBehindTheNewChecksum) {
  const AnyStored original = ordinary(V, Box);
  const size_t species_bit = 8 * (8 + 32 * size_t{inverse(block_order(V, load32(original.bytes(), 0)))[0]}) + 12;
  for (const size_t bit : {species_bit, size_t{8} * 6 + 3}) {
    AnyStored damaged = original;
    flip_bit(damaged.bytes(), bit);
    const Json repair = run({"repair", "--json", "--gen", "5", "-"}, to_hex(inspect(damaged).after.bytes())).json();
    EXPECT_EQ(repair["candidates"][0]["stored"], to_hex(original.bytes())) << bit;
    EXPECT_EQ(repair["certain"], false);
  }
}

TEST(Gen5, TheExtensionNamesOneWhoseOriginDoesNot) {
  AnyPlain record = decrypt(ordinary(V, Box));
  record.set("origin_game", 12U);  // Platinum.
  record.set("met_location", 1U);
  EXPECT_EQ(decoded(encrypt(sealed(record)), {}, "a.ek5")["generation"], 5);
  EXPECT_EQ(decoded(encrypt(sealed(record)), {}, "a.ek4")["generation"], 4);
}

TEST(Gen5, TheExtensionBreaksATieAndSaysSo) {
  for (const auto& [name, generation] : {std::pair("a.pk4", 4), {"a.ek5", 5}, {"a", 4}}) {
    const Json document = decoded(empty_slot(record_layout(V, Box)), {}, name);
    EXPECT_EQ(document["generation"], generation);
    EXPECT_TRUE(contains(document["warnings"].dump(), "--gen"));
  }
  AnyPlain hand_made = decrypt(ordinary(V, Box));
  hand_made.set("species", 600U);
  hand_made.set("origin_game", 12U);
  EXPECT_TRUE(contains(decoded(encrypt(sealed(hand_made)))["warnings"].dump(), "--gen 5"));
}

TEST(Gen5, TextIsUtf16WithTheGamesOwnSymbols) {
  const Charset& charset = gen5_charset();
  EXPECT_EQ(to_hex(charset.encode("Aé♂♀漢", 14, 10)), "4100e9006d246e24226fffff0000");
  EXPECT_EQ(charset.decode(bytes_of("42266d2400d80a005c00ffff4100")), "♂♂\\xD800\\x000A\\x005C");
}

TEST(Gen5, BuildStoresTheNatureAndTheHiddenAbility) {
  const Outcome built = run({"build"}, R"({"generation": 5, "species": "Serperior", "pid": 65536, "nature": "Timid",
                                           "ability": "Contrary", "ball": "Dream Ball", "moves": ["Leaf Storm"]})");
  const AnyPlain record =
      decrypt(AnyStored::from(record_layout(V, Box), bytes_of(built.out.substr(0, built.out.size() - 1))));
  EXPECT_EQ(record.get("species"), 497U);
  EXPECT_EQ(record.get("stored_nature"), 10U);
  EXPECT_EQ(record.get("hidden_ability"), 1U);
  EXPECT_EQ(record.get("ball"), 25U);
  EXPECT_EQ(record.get_text("nickname"), "Serperior");
  // Bit 16 of the PID picks Patrat's second ability, Keen Eye.
  EXPECT_EQ(run({"decode", "--json", "-"}, run({"build", "--gen", "5"}, R"({"species": "Patrat", "pid": 65536})").out)
                .json()["records"][0]["fields"]["ability"],
            51);
}

TEST(Gen5, AVacantDayCareSlotKeepsItsOldRecord) {
  Save save = load_save(make_save("bw")).value();
  apply_edits(save, {{{Area::daycare, 0, 1}, ordinary(V, Party)}});
  EXPECT_EQ(records_of(save).size(), 1U);
  save.contents[0x20E00] = 0;
  EXPECT_TRUE(records_of(save).empty());
}

TEST(Gen5, EachBlockComesFromACopyInWhichItIsGood) {
  Bytes file = make_save("b2w2");
  file[0x400] ^= 1;
  file[0x26000 + 0x1400] ^= 1;
  EXPECT_EQ(run({"decode", "--json", "-"}, as_text(file)).json()["loaded"]["by_the_game"], true);
  EXPECT_EQ(run({"check", "-"}, as_text(file)).exit, 1);
  EXPECT_TRUE(run({"repair", "-", "-o", "-"}, as_text(file)).out == as_text(make_save("b2w2")));
  file[0x26000 + 0x400] ^= 1;
  EXPECT_EQ(run({"decode", "--json", "-"}, as_text(file)).json()["loaded"]["by_the_game"], false);
}

}  // namespace
}  // namespace badegg
