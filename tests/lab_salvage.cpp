// What a repair puts in place of what is lost, what it says of that, and how it tells one Pokémon or game from another.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/formats.h"
#include "corpus/generators/saves.h"
#include "properties/tools/wrecked_save.h"
#include "tests/support.h"
#include "tools/conform/keys.h"
#include "tools/lab/holdings.h"
#include "tools/lab/identity.h"
#include "tools/lab/losses.h"
#include "tools/lab/reachable.h"
#include "tools/lab/repair.h"
#include "tools/lab/restore.h"

namespace badegg {
namespace {

/// A played save, of which the bytes around a field are lost.
struct Loss {
  explicit Loss(const char* key) : sound(played_save(key, 1).newer), worn(sound) {}

  Loss& of(const std::string& field, bool in_both_copies, size_t size = 0x1000) {
    for (const bool other_copy : {false, in_both_copies}) {
      const Save save = load_save(sound, {.other_copy = other_copy}).value();
      const size_t at = save.chip_offset(search_data(*save.layout, field)->byte()).value();
      std::fill_n(&worn[at / size * size], size, 0xFF);
    }
    return *this;
  }

  SaveRepair repair() const { return repair_save(detect("", worn)).at(0); }

  std::string words() const {
    const SaveRepair first = repair();
    return Json{first.why, first.changes, first.unrecovered}.dump();
  }

  Bytes sound, worn;
};

TEST(Salvage, SaysWhatALostPartHeld) {
  for (const auto& [key, field, held] : {std::tuple("rs", "trainer.name", "(the trainer and the Pokédex)"),
                                         {"rs", "trainer.money", "the money and the bag)"},
                                         {"rs", "day_care.steps.0", "(progress in the story)"},
                                         {"rs", "box_names.0", "(the names of the boxes)"},
                                         {"bw", "trainer.money", "(the money and the badges)"}}) {
    const size_t size = key == std::string("bw") ? 0x100 : 0x1000;
    EXPECT_TRUE(contains(Loss(key).of(field, false, size).words(), "rebuild the newest save")) << field;
    if (size == 0x1000) {
      EXPECT_TRUE(contains(Loss(key).of(field, false).words(), held + std::string(" is as it was in")));
    }
    const std::string words = Loss(key).of(field, true, size).words();
    EXPECT_TRUE(contains(words, held + std::string(" is lost in every copy")));
    EXPECT_EQ(static_cast<bool>(contains(words, "may not be playable")), field != std::string("box_names.0")) << field;
  }
  EXPECT_FALSE(contains(Loss("rs").of("current_box", false).words(), "is as it was in"));
}

TEST(Salvage, AnOverwrittenPageComesFromTheOtherCopy) {
  for (const char* key : {"emerald", "platinum"}) {
    Loss loss(key);
    const Save save = load_save(loss.sound).value();
    loss.of("box_names.3", false, 0x40);
    EXPECT_TRUE(load_save(loss.repair().image)->contents == save.contents) << key;
  }
}

TEST(Salvage, AGuessThatFitsTheCrcByLuckChangesNoPokemon) {
  const Bytes& image = played_save("dp", 1).newer;
  const Copy sound = copies_of(image, load_save(image).value()).at(0);
  const size_t data_at = bytes_of_slot(sound.save, {Area::party, 0, 2}).at + frame_of(IV).data_at;
  for (unsigned noise = 1; noise < 200; ++noise) {
    std::vector<Copy> copies = {sound};
    flip_bit(copies[0].save.contents, 8 * data_at + 5 * size_t{noise});
    copies[0].save.contents[0x4000] ^= noise;  // No repair of the record can mend this too.
    EXPECT_EQ(restore_parts(copies)[0], std::vector<std::string>()) << noise;
  }
}

TEST(Salvage, DamagedNeighboursAreKeptAndOverwrittenOnesLost) {
  for (const char* key : {"emerald", "platinum"}) {
    for (const bool is_overwritten : {false, true}) {
      const Bytes& image = played_save(key, 1).newer;
      Copy copy = copies_of(image, load_save(image).value()).at(0);
      const size_t before = holdings_of(copy).pokemon.size();
      for (const unsigned slot : {1, 2}) {
        const Extent place = bytes_of_slot(copy.save, {Area::party, 0, slot});
        const ByteSpan bytes = ByteSpan(copy.save.contents).subspan(place.at, place.size);
        if (is_overwritten) Choices::seeded(slot).fill(bytes);
        bytes[0x24] ^= 1;
      }
      EXPECT_EQ(holdings_of(copy).pokemon.size(), before - (is_overwritten ? 2 : 0)) << key;
    }
  }
}

TEST(Salvage, OnlyABoxThatDoesNotExistIsNoLongerTheOpenOne) {
  for (const uint8_t box : {13, 14}) {
    Loss loss("emerald");
    for (const bool other_copy : {false, true}) {
      const Save save = load_save(loss.sound, {.other_copy = other_copy}).value();
      const size_t at = save.chip_offset(search_data(*save.layout, "current_box")->byte()).value();
      loss.worn[at] = box;
      loss.worn[at + 1] = 0x55;  // Padding, which no small flip explains.
    }
    const Save save = load_save(loss.repair().image).value();
    EXPECT_EQ(get_number(save.contents, data_field(*save.layout, "current_box")), box == 13 ? 13U : 0U);
  }
}

TEST(Salvage, CrystalsPaletteGivesALostGenderBack) {
  for (const uint8_t gender : {0, 1}) {
    Loss loss("crystal");
    edit_save(loss.worn, [&](Save& save) { save.contents[0x3E3D] = gender; });
    loss.worn[0x3E3D] = 0xFF;
    loss.worn[0x2010] ^= 1;
    EXPECT_EQ(loss.repair().image[0x3E3D], gender);
  }
}

TEST(Salvage, ALostTrainerIsTheOneWhoCaughtMost) {
  for (const char* key : {"emerald", "platinum", "b2w2"}) {
    const SaveRepair repair =
        Loss(key).of("trainer.name", true, key == std::string("emerald") ? 0x1000 : 0x100).repair();
    const Save save = load_save(repair.image).value();
    const Trainer trainer = trainer_of(save).value();
    EXPECT_EQ(trainer.tid, trainer_of(load_save(played_save(key, 1).newer).value())->tid);
    EXPECT_EQ(trainer.seconds_played, 0U);
    const AnyPlain first = decrypt(sound_among(records_of(save))[0].record);
    EXPECT_EQ(trainer.name, get_text(first, "ot_name"));
    EXPECT_EQ(trainer.sid, get(first, "sid"));
    EXPECT_EQ(get_number(save.contents, data_field(*save.layout, "trainer.gender")), get(first, "ot_gender"));
    EXPECT_TRUE(contains(Json(repair.changes).dump(), "who caught most"));
  }
}

TEST(Salvage, GoingBackCostsTheTimeAndThePokemonSince) {
  const std::vector<SaveRepair> repairs = repair_save(detect("", Loss("rs").of("trainer.money", false).worn));
  EXPECT_TRUE(contains(repairs.back().why, "go back to the older save"));
  EXPECT_TRUE(contains(repairs.back().loses, " at box:4:1"));
  EXPECT_TRUE(contains(repairs.back().loses, "the last 60 minutes of play"));
  const Bytes worn = Loss("rs").of("box_names.0", false).worn;
  EXPECT_TRUE(contains(findings_of(detect("", worn)).back().text, "It has 3 Pokémon that the loaded one lacks"));
}

AnyStored with_bytes_changed(AnyStored record, size_t from, size_t count, size_t stride = 1) {
  for (size_t i = 0; i < count; ++i) record.bytes()[from + i * stride] ^= 0x55;
  return record;
}

TEST(Identity, APokemonOutlivesLightDamage) {
  for (const Generation generation : {III, IV}) {
    const AnyStored record = ordinary(generation, Box), empty = empty_slot(record.layout());
    const Frame frame = frame_of(generation);
    const auto with = [&](const char* field, uint32_t flips) {
      const AnyPlain plain = decrypt(record);
      return encrypt(conform::edited(plain, field, std::to_string(get(plain, plain.layout().require(field)) ^ flips)));
    };
    EXPECT_TRUE(is_same_pokemon(record, with("experience", 0x55)));
    EXPECT_FALSE(is_same_pokemon(record, with("pid", 0x6000)) || is_same_pokemon(record, with("sid", 0x100)));
    const AnyStored nameless = with_bytes_changed(record, 0, 1);
    const size_t quarter = frame.data_size() / 16;
    EXPECT_TRUE(is_same_pokemon(record, with_bytes_changed(nameless, frame.data_at, quarter, 4)));
    EXPECT_FALSE(is_same_pokemon(record, with_bytes_changed(nameless, frame.data_at, quarter + 1, 4)));
    EXPECT_EQ(remains_of(with_bytes_changed(empty, 0x10, 8, 5)), Remains::nothing);
    EXPECT_NE(remains_of(with_bytes_changed(empty, 0x10, 9, 5)), Remains::nothing);
  }
  const AnyStored gen2 = ordinary(II, Box);
  EXPECT_TRUE(is_same_pokemon(gen2, with_bytes_changed(gen2, 8, 12)) &&
              is_same_pokemon(gen2, with_bytes_changed(gen2, 4, 4)));
  EXPECT_FALSE(is_same_pokemon(gen2, with_bytes_changed(gen2, 3, 5)));
}

TEST(Identity, IsToldAsFarAsItCanBeRead) {
  const AnyStored slaking = stored_of(kSlakingHex);
  const auto mention = [](const AnyStored& record) { return mention_of({record, SlotId{Area::party, 0, 2}}); };
  EXPECT_EQ(mention(slaking), R"(Slaking "SLAKING" at party:2)");
  EXPECT_EQ(mention(with_bytes_changed(slaking, 0x1C, 1)), R"(the damaged Slaking "SLAKING" at party:2)");
  EXPECT_EQ(mention(with_bytes_changed(slaking, 0x20, 48)), R"(what is left of "SLAKING" at party:2)");
  EXPECT_EQ(mention(with_bytes_changed(slaking, 0x10, 64)), "what is left of the record at party:2");
}

TEST(Identity, TwoCopiesAreOfOneGameIfTwoSignsOfThreeSaySo) {
  const std::vector<LocatedRecord> mine = {{ordinary(III, Box, 1)}}, others = {{ordinary(III, Box, 2)}};
  const Holdings game = {"", Trainer{"A", 1, 2, 3660}, mine};
  for (unsigned signs = 0; signs < 8; ++signs) {
    const Trainer trainer = {"A", 1, (signs & 1) != 0 ? 2U : 3U, 3660 + 36000 + ((signs & 2) != 0 ? 0U : 1U)};
    EXPECT_EQ(is_same_game(game, {"", trainer, (signs & 4) != 0 ? mine : others}), std::popcount(signs) >= 2) << signs;
  }
  EXPECT_TRUE(is_same_game(game, {"", {}, mine}) && is_same_game({"", {}, {}}, game));
  EXPECT_FALSE(is_same_game(game, {"", {}, others}));
  EXPECT_EQ(game_text(game), "the game of A (ID 1, played 1:01, 1 Pokémon)");
}

TEST(Reach, NamesWhatPlayCannotGive) {
  const AnyPlain slaking = decrypt(stored_of(kSlakingHex));  // Its moves are 38, 89, 247 and 63, and it has 508 EVs.
  for (const auto& [field, value, is_possible] : {std::tuple("moves.0", "89", false),
                                                  {"moves.0", "63", false},
                                                  {"moves.2", "0", false},
                                                  {"moves.3", "0", true},
                                                  {"moves.0", "1", true},
                                                  {"evs.def", "2", true},
                                                  {"evs.def", "3", false},
                                                  {"unused.header", "1", false},
                                                  {"nickname", "A", true},
                                                  {"nickname", "\\xFA", false}})
    EXPECT_EQ(obstacles_to(conform::edited(slaking, field, value), slaking).empty(), is_possible)
        << field << " " << value;
}

/// Nothing in a lone record bears out the others.
TEST(Repair, EachWordThatOthersBearOutComesBack) {
  const std::string origin = R"("species": "Gastly", "level": 20, "met_level": 20, "met_location": 20, "ball": 3,
      "moves": [1, 2, 3, 4], "pp_ups": [3, 3, 3, 3], "ot_name": "Ash", "generation": )";
  for (const char* generation : {"3", "4", "5"}) {
    const AnyStored original =
        detect("", to_bytes(as_bytes(run({"build"}, "{" + origin + generation + "}").out))).pick({}).record;
    for (const char* name :
         {"species", "experience", "moves.0", "moves.2", "pp.0", "pp_ups.0", "evs.hp", "contest.smart", "met_location",
          "ball", "origin_game", "language", "nickname", "ribbons.world"}) {
      AnyPlain damaged = decrypt(original);
      const size_t at = damaged.layout().require(name).byte() / 4 * 4;
      if (at < frame_of(damaged.generation()).data_at) continue;
      store32(damaged.bytes(), at, 0xDEADBEEF);
      EXPECT_NE(std::ranges::count(diagnose(encrypt(damaged)).candidates, original, &Candidate::record), 0)
          << generation << " " << name;
    }
  }
}

}  // namespace
}  // namespace badegg
