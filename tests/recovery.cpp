// What a repair puts in place of what is lost, what it says of that, and how it tells one Pokémon or game from another.

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/save/formats.h"
#include "corpus/generators/saves.h"
#include "properties/tools/played_save.h"
#include "tests/support.h"
#include "tools/conform/keys.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"
#include "tools/lab/play.h"
#include "tools/os/files.h"
#include "tools/recovery/sightings.h"
#include "tools/recovery/words.h"
#include "tools/rescue/repair.h"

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
  for (const auto& [field, held] : {std::pair("trainer.name", "the trainer, the play time"),
                                    {"trainer.money", "the money and progress in the story"},
                                    {"box_names.0", "the names of the boxes"}}) {
    const std::string words = Loss("rs").of(field, true).words();
    EXPECT_TRUE(contains(words, held));
    EXPECT_TRUE(contains(words, "lost in every copy"));
  }
  const std::string words = Loss("rs").of("trainer.money", false).words();
  EXPECT_TRUE(contains(words, "what the last sitting changed in the money and progress in the story, which is as in"));
  EXPECT_FALSE(contains(words, "every copy"));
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
  const Save sound = load_save(image).value();
  const SlotId hurt = {Area::party, 0, 2};
  for (unsigned noise = 1; noise < 200; ++noise) {
    Bytes worn = image;
    flip_bit(worn,
             8 * (sound.chip_offset(bytes_of_slot(sound, hurt).at).value() + frame_of(IV).data_at) + 5 * size_t{noise});
    for (const size_t half : {0, 0x40000}) worn[half + 0x4000] ^= noise;  // Nothing shows this.
    const Save mended = load_save(repair_save(detect("", worn)).at(0).image).value();
    EXPECT_EQ(record_at(mended, hurt), record_at(sound, hurt)) << noise;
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
    const AnyPlain first = decrypt(records_of(save)[0].record);
    EXPECT_EQ(trainer.name, first.get_text("ot_name"));
    EXPECT_EQ(trainer.sid, first.get("sid"));
    EXPECT_EQ(get_number(save.contents, data_field(*save.layout, "trainer.gender")), first.get("ot_gender"));
    EXPECT_TRUE(contains(Json(repair.changes).dump(), "who caught most"));
  }
}

TEST(Salvage, GoingBackCostsTheTimeAndThePokemonSince) {
  const std::vector<SaveRepair> repairs = repair_save(detect("", Loss("rs").of("trainer.money", false).worn));
  EXPECT_TRUE(contains(repairs.back().why, "go back to the older save"));
  EXPECT_TRUE(contains(repairs.back().loses, " at box:4:1"));
  EXPECT_TRUE(contains(repairs.back().loses, "the last 60 minutes of play"));
  const Bytes worn = Loss("rs").of("box_names.0", false).worn;
  EXPECT_TRUE(contains(detect("", worn).findings.back().text, "It has 3 Pokémon that the loaded one lacks"));
}

AnyStored with_bytes_changed(AnyStored record, size_t from, size_t count, size_t stride = 1) {
  for (size_t i = 0; i < count; ++i) record.bytes()[from + i * stride] ^= 0x55;
  return record;
}

TEST(Identity, APokemonOutlivesLightDamage) {
  const SlotRange& box = load_save(make_save("rs"))->layout->slot_ranges[1];
  for (const Generation generation : {III, IV}) {
    const AnyStored record = ordinary(generation, Box), empty = empty_slot(record.layout());
    const auto with = [&](const char* field, uint32_t flips) {
      const AnyPlain plain = decrypt(record);
      return encrypt(conform::edited(plain, field, std::to_string(plain.get(plain.layout().require(field)) ^ flips)));
    };
    const auto is_it = [&](const AnyStored& other) {
      return pair_up({sighting_of(box, 0, other)}, {sighting_of(box, 1, record)})[0].has_value();
    };
    EXPECT_TRUE(is_it(with("experience", 0x55)) && is_it(with("ivs.hp", 31)) && is_it(flipped(record, {3, 9})));
    EXPECT_TRUE(is_it(with_bytes_changed(record, frame_of(generation).data_at, 40)));
    EXPECT_FALSE(is_it(with("pid", 0xFF00)) || is_it(with("sid", 0xFF00)) || is_it(ordinary(generation, Box, 2)));
    EXPECT_EQ(remains_of(with_bytes_changed(empty, 0x10, 8, 5)), Remains::nothing);
    EXPECT_NE(remains_of(with_bytes_changed(empty, 0x10, 9, 5)), Remains::nothing);
  }
}

TEST(Identity, IsToldAsFarAsItCanBeRead) {
  const AnyStored slaking = stored_of(kSlakingHex);
  EXPECT_EQ(mention_of(slaking), R"(Slaking "SLAKING")");
  EXPECT_EQ(mention_of(with_bytes_changed(slaking, 0x1C, 1)), R"(the damaged Slaking "SLAKING")");
  EXPECT_EQ(mention_of(with_bytes_changed(slaking, 0x20, 48)), R"(what is left of "SLAKING")");
  EXPECT_EQ(mention_of(with_bytes_changed(slaking, 0x10, 64)), "what is left of the record");
}

TEST(Identity, AnEditedTrainerMakesNoSecondGame) {
  Bytes image = played_save("emerald", 1).newer;
  EXPECT_FALSE(read_save(image)->recovery.has_two_games);
  edit_save(image, [](Save& save) { set_number(save.contents, data_field(*save.layout, "trainer.tid"), 12345); });
  EXPECT_FALSE(read_save(image)->recovery.has_two_games);
  EXPECT_TRUE(read_save(played_save("emerald", 3).newer)->recovery.has_two_games);
}

TEST(Salvage, TheGamesOwnNoiseAndFfAreNoGaps) {
  Bytes image = played_save("dp", 1).newer;
  for (const size_t half : {0, 0x40000}) {
    Choices::seeded(half).fill(ByteSpan(image).subspan(half + 0xB000, 0x100));
    std::fill_n(&image[half + 0xB8FC], 0x118, 0xFF);  // As in a real Diamond.
  }
  oracle::reseal_save("dp", image);
  Bytes worn = image;
  for (const oracle::Range& footer : oracle::landmarks("dp")) std::fill_n(&worn[footer.at], footer.size, 0xFF);
  const Bytes mended = repair_save(detect("", worn)).at(0).image;
  EXPECT_TRUE(same_bytes(ByteView(load_save(mended)->contents).first(0xC000),
                         ByteView(load_save(image)->contents).first(0xC000)));
}

TEST(Salvage, NoReleasedPokemonReturnsForOneWhoseHeaderIsLeft) {
  for (const char* key : {"emerald", "platinum"}) {
    Bytes worn = played_save(key, 1).newer;
    const Save sound = load_save(worn).value();
    const size_t at = sound.chip_offset(bytes_of_slot(sound, {Area::box, 4, 1}).at).value();
    Choices::seeded(1).fill(ByteSpan(worn).subspan(at + 32, 48));
    oracle::reseal_save(key, worn);
    for (const SaveRepair& repair : repair_save(detect("", worn)))
      EXPECT_FALSE(contains(Json(repair.changes).dump(), "bring back")) << key;
  }
}

TEST(Salvage, AFlipInWhatPlayNeverChangesComesBackBesideOtherDamage) {
  Bytes worn = played_save("hgss", 1).newer;
  const Save sound = load_save(worn).value();
  const SlotId second = {Area::party, 0, 2};
  worn[sound.chip_offset(bytes_of_slot(sound, second).at + 3).value()] ^=
      0x20;  // The PID, which no sum of its own covers.
  for (size_t at = 0x4000; at < 0x9000; at += 0x1000)
    worn[sound.chip_offset(at).value()] ^= 0x5A;  // Too many to search.
  EXPECT_EQ(record_at(load_save(repair_save(detect("", worn)).at(0).image).value(), second), record_at(sound, second));
}

TEST(Salvage, AGameThatTheBytesDoNotTellIsAskedFor) {
  const Scratch scratch;
  Bytes sound = played_save("b2w2", 1).newer;
  sound[0x18400] ^= 1;  // In the bag, the one block before the trainer whose size differs between the games.
  const std::string cut = scratch.write("cut.sav", ByteView(sound).first(0x19300));  // Just before the trainer.
  const Outcome unnamed = run({"repair", cut, "-o", scratch.path("out.sav")});
  EXPECT_EQ(unnamed.exit, 1);
  EXPECT_TRUE(contains(unnamed.out, "--game"));
  ASSERT_EQ(run({"repair", cut, "--game", "b2w2", "-o", scratch.path("out.sav")}).exit, 0);
  EXPECT_EQ(records_of(load_save(read_file(scratch.path("out.sav"))).value()).size(),
            records_of(*load_save(played_save("b2w2", 1).newer)).size());
}

TEST(Salvage, FlipsThatCancelInGenerationIIAreDamage) {
  Bytes worn = played_save("crystal", 1).newer;
  worn[0x2010] ^= 1;
  const size_t opposite = std::ranges::find_if(worn.begin() + 0x2011, worn.end(),
                                               [&](uint8_t byte) { return byte % 2 == worn[0x2010] % 2; }) -
                          worn.begin();
  worn[opposite] ^= 1;
  ASSERT_FALSE(load_save(worn)->shows_damage());
  EXPECT_EQ(detect("", worn).findings.back().cause, "copies-differ");
  // Either copy may be the sound one, so neither is written over the other unasked.
  const std::vector<SaveRepair> repairs = repair_save(detect("", worn));
  ASSERT_EQ(repairs.size(), 2U);
  EXPECT_FALSE(is_written_unasked(repairs[0]));
  EXPECT_TRUE(load_save(repairs[1].image)->contents[0x2010] == (worn[0x2010] ^ 1));
}

TEST(Salvage, NoTwoFlipsInTheCountOfABoxDropAMember) {
  const Bytes& sound = played_save("crystal", 2).newer;
  const Save save = load_save(sound).value();
  for (const SlotRange& box : std::span(save.layout->slot_ranges).subspan(1, 5)) {
    for (unsigned flips = 1; flips < 32; ++flips) {
      // The species whose number is one bit from the end mark.
      for (size_t index = 0; std::popcount(flips) <= 2 && index < std::min<size_t>(length_of(save, box), 4); ++index) {
        Bytes worn = sound;
        worn[box.at + 1 + index] = worn[pieces_of(save, box, index)[0].at] = 0xFB;
        worn[box.at] ^= flips;
        const Save mended = load_save(repair_save(detect("", worn)).at(0).image).value();
        EXPECT_GE(length_of(mended, box), length_of(save, box)) << list_text(box) << " " << flips << " " << index;
      }
    }
  }
}

TEST(Salvage, MoneyWhoseKeyIsLostIsCalledAGuess) {
  Loss loss("emerald");
  const Save save = load_save(loss.sound).value();
  for (const size_t section : {0, 2}) std::fill_n(&loss.worn[save.chip_offset(section * 0xF80).value()], 0x1000, 0xFF);
  EXPECT_TRUE(contains(loss.words(), "the money is a guess"));
  EXPECT_FALSE(contains(Loss("emerald").of("trainer.name", false).words(), "the money is a guess"));
}

TEST(Salvage, PokemonThatOnlyLookAlikeAreAllKept) {
  // Bred or made by a tool: the same species and trainer, one move apart, and a failing sum that may be a power cut.
  const Bytes& sound = played_save("gs", 1).newer;
  Save save = load_save(sound).value();
  AnyPlain plain = decrypt(record_at(save, {Area::box, 1, 1}).value());
  for (unsigned slot = 1; slot <= 4; ++slot) {
    plain.set("moves.1", slot / 2 + 1);
    plain.set("friendship", slot);
    apply_edits(save, {{SlotId{Area::box, 1, slot}, encrypt(plain)}});
  }
  Bytes worn = write_save(sound, load_save(sound).value(), save);
  worn[data_field(*save.layout, "play_time.hours").byte() + 1] += 3;
  worn[data_field(*save.layout, "trainer.money").byte() + 2] ^= 0x3F;
  const Save mended = load_save(repair_save(detect("", worn)).at(0).image).value();
  EXPECT_EQ(slots_on(mended, save.layout->slot_ranges[1]), slots_on(save, save.layout->slot_ranges[1]));
}

TEST(Salvage, ABoxThatWasCutShortIsFinishedFromItsWorkingCopy) {
  const Bytes& sound = played_save("crystal", 1).newer;
  const Save before = load_save(sound).value();
  Save after = before;
  apply_edits(after, {{SlotId{Area::box, 1, 1}, std::nullopt}});
  after.contents[data_field(*after.layout, "play_time.hours").byte() + 1] += 3;
  after.contents[data_field(*after.layout, "trainer.money").byte() + 2] ^= 0x3F;
  const Bytes finished = write_save(sound, before, after);
  const SlotRange& box = before.layout->slot_ranges[1];
  for (const size_t written : {1, 3, 40, 70, 300, 680}) {
    Bytes torn = sound;
    for (const auto& [at, size] : {std::pair<size_t, size_t>(0x2009, 0xB7A), {0x2D10, 1102}, {box.at, written}})
      paste(torn, at, ByteView(finished).subspan(at, size));
    const Save mended = load_save(repair_save(detect("", torn)).at(0).image).value();
    EXPECT_EQ(slots_on(mended, box), slots_on(after, box)) << written;
  }
}

TEST(Salvage, APairThatNothingVouchesForIsKeptAndAskedAbout) {
  // Three clones, in a half whose footers are lost, and no other half. One differs from the rest.
  const Bytes& sound = played_save("hgss", 2).newer;
  Save save = load_save(sound).value();
  const std::vector<LocatedRecord> all = records_of(save);
  const auto clone = std::ranges::find_if(all.rbegin(), all.rend(), [&](const LocatedRecord& one) {
    return std::ranges::count(all, one.record, &LocatedRecord::record) == 3;
  });
  AnyPlain changed = decrypt(clone->record);
  changed.set("friendship", changed.get("friendship") ^ 1);
  apply_edits(save, {{*clone->where, encrypt(sealed(changed))}});
  Bytes worn = write_save(sound, load_save(sound).value(), save);
  std::fill_n(&worn[(1 - save.copy.side) * 0x40000], 0x40000, 0xFF);
  for (const oracle::Range& footer : oracle::landmarks("hgss")) std::fill_n(&worn[footer.at], footer.size, 0xFF);

  const std::vector<SaveRepair> repairs = repair_save(detect("", worn));
  EXPECT_FALSE(is_written_unasked(repairs.at(0)));
  EXPECT_EQ(records_of(load_save(repairs.at(0).image).value()).size(), all.size());
  EXPECT_EQ(records_of(load_save(repairs.at(1).image).value()).size(), all.size() - 2);
  EXPECT_TRUE(contains(repairs.at(1).loses, title_of(clone->record)));

  const Scratch scratch;
  const Outcome outcome = run({"extract", "--json", scratch.write("worn.sav", worn), "-o", scratch.path("rescued")});
  const Json files = outcome.json()["files"];
  EXPECT_EQ(files.size(), all.size() - 1);
  const auto is_double = [](const Json& file) {
    return file.contains("double") && contains(file["file"].dump(), "/doubles/");
  };
  EXPECT_EQ(std::ranges::count_if(files, is_double), 1);
  EXPECT_TRUE(contains(outcome.err, "a second sighting of"));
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
    EXPECT_EQ(playability_of(encrypt(slaking), encrypt(conform::edited(slaking, field, value)), {},
                             Goal(slaking.layout(), {}), {Game::emerald}, false)
                  .is_possible(),
              is_possible)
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
