// What conform lets pass, and what it does not.

#include "codec/save/gen2_layouts.h"
#include "codec/save/slots.h"
#include "corpus/generators/records.h"
#include "corpus/generators/saves.h"
#include "tests/support.h"
#include "tools/conform/judge.h"
#include "tools/conform/keys.h"
#include "tools/containers/containers.h"
#include "tools/containers/samples.h"
#include "tools/formats/json_fields.h"
#include "tools/formats/json_record.h"
#include "tools/text/hex.h"

namespace badegg::conform {
namespace {

std::string first_key(const Judgement& judgement) {
  return judgement.mismatches.empty() ? "" : judgement.mismatches[0].key;
}

/// The key that is found wrong, if any.
std::string fault_in(const Request& request, const std::string& line) {
  return first_key(judge_record(request, parse_answer(line)));
}
std::string fault_in(const AnyPlain& record, const std::string& line) {
  return fault_in(request_for(Verb::read, encrypt(record)), line);
}

AnyPlain slaking() { return decrypt(stored_of(kSlakingHex)); }
AnyPlain gen4_record() { return AnyPlain::from(record_layout(IV, Box), bytes_of(kGen4PlainHex)); }
std::string stored(const AnyPlain& record) { return "ok stored=" + to_hex(encrypt(record).bytes()); }

TEST(ConformKeys, AreThoseOfDecode) {
  Choices choices = Choices::seeded(1);
  for (int round = 0; round < 200; ++round) {
    const Facts facts(decrypt(any_record(choices, *choices.pick(all_layouts()))));
    for (const Json& values : {fields_json(facts.record), derived_json(facts.record)}) {
      const Leaves leaves(values);
      for (const auto& [name, value] : leaves.left()) {
        if (name == "forced_list_species" || name == "stats") continue;
        const Key* key = keys_of(facts.record.layout()).find(name);
        ASSERT_NE(key, nullptr) << name;
        const std::string flat = value->is_string()    ? value->get<std::string>()
                                 : value->is_boolean() ? std::to_string(value->get<int>())
                                                       : value->dump();
        ASSERT_EQ(key->value(facts).value_or("null"), flat) << name;
      }
    }
  }
}

TEST(ConformJudge, AllowsOtherSpellingsButNoOtherMeanings) {
  EXPECT_EQ(
      fault_in(slaking(), "ok nature=ADAMANT gender=M species_name=Letarking shiny=False move_names.0=DoubleEdge"), "");
  EXPECT_EQ(fault_in(slaking(), "ok nature=3 nickname_bytes=CDC6BBC5C3C8C1FFFF00 mood=happy"), "");
  EXPECT_EQ(fault_in(slaking(), "ok nature=Quirky"), "nature");
  EXPECT_EQ(fault_in(slaking(), "ok species_name=Vigoroth"), "species_name");
  EXPECT_EQ(fault_in(slaking(), "ok gender=female"), "gender");
  EXPECT_EQ(fault_in(slaking(), "ok nickname=Slaking"), "nickname");
  EXPECT_EQ(fault_in(edited(slaking(), "nickname", "A’B"), "ok nickname=A'B"), "");
  EXPECT_EQ(fault_in(edited(slaking(), "nickname", "A{PK}"), "ok nickname=APk"), "");
  EXPECT_EQ(fault_in(edited(slaking(), "nickname", "A♂"), "ok nickname=A%E2%99%80"), "nickname");
}

TEST(ConformJudge, TellsAChoiceFromAFault) {
  const auto is_choice = [](const Request& request, const std::string& line) {
    return judge_record(request, parse_answer(line)).mismatches.at(0).is_choice;
  };
  const auto reading = [](const char* experience) {
    return request_for(Verb::read, encrypt(edited(slaking(), "experience", experience)));
  };
  EXPECT_TRUE(is_choice(reading("0"), "ok level=1"));
  EXPECT_FALSE(is_choice(reading("1000"), "ok level=1"));
  const auto setting = [](const char* key) { return request_for(Verb::set, stored_of(kSlakingHex), key, "1"); };
  EXPECT_TRUE(is_choice(setting("is_egg"), stored(edited(edited(slaking(), "is_egg", "1"), "language", "3"))));
  EXPECT_FALSE(is_choice(setting("ball"), stored(edited(edited(slaking(), "ball", "1"), "language", "3"))));
  const Request bad_egg = request_for(Verb::encrypt, edited(slaking(), "flags.bad_egg", "1"));
  EXPECT_TRUE(is_choice(bad_egg, stored(slaking())));
  EXPECT_FALSE(is_choice(request_for(Verb::encrypt, slaking()), stored(edited(slaking(), "flags.bad_egg", "1"))));
}

TEST(ConformJudge, DoesNotJudgeWhatTheGameLeavesUndefined) {
  EXPECT_EQ(fault_in(edited(slaking(), "species", "999"), "ok level=1 national_dex=0 gender=male stats.hp=0"), "");
  EXPECT_EQ(fault_in(edited(slaking(), "species", "410"), "ok stats.atk=1"), "");  // Deoxys.
  EXPECT_EQ(fault_in(slaking(), "ok stats.atk=1"), "stats.atk");
  EXPECT_FALSE(judge_record(request_for(Verb::read, stored_of(kSlakingHex)), parse_answer("ok mood=1")).judged);
}

TEST(ConformJudge, TakesABadEggByVerdictOrByItsValues) {
  AnyPlain damaged = slaking();
  damaged.set("checksum", 1U);
  for (const char* line :
       {"bad_egg", "ok species=366 checksum_ok=0", "ok species=412 is_egg=1 flags.bad_egg=1 level=0"}) {
    EXPECT_EQ(fault_in(damaged, line), "") << line;
  }
  EXPECT_EQ(fault_in(damaged, "empty"), "verdict");
  EXPECT_EQ(fault_in(damaged, "ok species=1"), "species");
  const AnyPlain zero_filled = decrypt(AnyStored(record_layout(IV, Box)));
  for (const char* line : {"empty", "bad_egg", "ok species=0 held_item=0", "ok held_item=59774"}) {
    EXPECT_EQ(fault_in(zero_filled, line), "") << line;
  }
  EXPECT_EQ(fault_in(AnyPlain(record_layout(IV, Box)), "bad_egg"), "verdict");
}

TEST(ConformJudge, LetsSetKeepTheGamesCopiesInStep) {
  const Request egg = request_for(Verb::set, stored_of(kSlakingHex), "is_egg", "1");
  const AnyPlain hatched = edited(slaking(), "is_egg", "1");
  EXPECT_EQ(fault_in(egg, stored(hatched)), "");
  EXPECT_EQ(fault_in(egg, stored(edited(hatched, "flags.egg", "1"))), "");
  EXPECT_EQ(fault_in(egg, stored(edited(hatched, "language", "1"))), "language");
  const Request ball = request_for(Verb::set, encrypt(gen4_record()), "ball", "19");
  EXPECT_EQ(fault_in(ball, stored(edited(edited(gen4_record(), "ball", "4"), "ball_hgss", "19"))), "");
  EXPECT_EQ(fault_in(ball, stored(edited(gen4_record(), "ball", "3"))), "ball");
}

/// The cause of what is wrong with a save that was written back with a change.
std::string resave_fault(const char* layout, const std::function<void(Bytes& file, const Save& save)>& change) {
  Choices choices = Choices::seeded(1);
  const Bytes file = ordinary_save(choices, layout);
  Bytes written = file;
  change(written, *load_save(file));
  const Judgement judgement = judge_written({Verb::resave}, file, written);
  return judgement.mismatches.empty() ? "" : judgement.mismatches[0].cause + " " + first_key(judgement);
}

std::function<void(Bytes&, const Save&)> editing(const std::function<void(Save&)>& edit) {
  return [edit](Bytes& file, const Save& save) {
    Save after = save;
    edit(after);
    file = write_save(file, save, after);
  };
}

TEST(ConformJudge, HoldsAResaveToEveryByteThatMatters) {
  EXPECT_EQ(resave_fault("crystal", [](Bytes& file, const Save&) { file[0x7E6D] = 9; }), "resave-bytes byte:0x07E6D");
  EXPECT_EQ(resave_fault("gs", [](Bytes& file, const Save&) { ++file[0x7E6E]; }), "resave-damage save");
  EXPECT_EQ(resave_fault("gs_japanese", [](Bytes& file, const Save&) { file.resize(0x10000); }), "resave-size size");
  const auto zero_a_slot = [](Save& save) { paste(save.contents, save.layout->slot_ranges[3].at, Bytes(136)); };
  EXPECT_TRUE(contains(resave_fault("platinum", editing(zero_a_slot)), "resave-records box:3:1"));
  const auto drop_leftover = [](Save& save) {
    AnyStored record = *record_at(save, {Area::party, 0, 1});
    ++record.bytes()[record.layout().at("ot_name").byte() + 10];
    apply_edits(save, {{{Area::party, 0, 1}, record}});
  };
  EXPECT_EQ(resave_fault("gs", editing(drop_leftover)), "resave-records party:1.ot_name_bytes");
}

TEST(ConformJudge, SeesAMisplacedPieceOfTheBackup) {
  // Gold/Silver keep 2856-2889 at 7E39. Turning those bytes round leaves the checksum as it was.
  const auto misplace = [](Bytes& file, const Save&) { std::rotate(&file[0x7E39], &file[0x7E3A], &file[0x7E6D]); };
  EXPECT_EQ(resave_fault("gs", misplace), "resave-backup byte:0x07E39");
}

TEST(ConformJudge, HoldsAnEditToWhatWasAsked) {
  Choices choices = Choices::seeded(1);
  const Bytes file = ordinary_save(choices, "platinum");
  const auto fault = [&](const std::string& request, const std::function<void(Save&)>& edit) {
    Bytes written = file;
    edit_save(written, edit);
    const Judgement judgement = judge_written(parse_request(request), file, written);
    return judgement.mismatches.empty() ? "" : judgement.mismatches[0].cause;
  };
  const auto storing = [](size_t slot, const Bytes& bytes) {
    return [=](Save& save) { paste(save.contents, save.layout->slot_ranges[1].at + 136 * slot, bytes); };
  };
  const Bytes record = to_bytes(encrypt(gen4_record()).bytes());
  const Bytes blank = to_bytes(encrypt(AnyPlain(record_layout(IV, Box))).bytes());
  EXPECT_EQ(fault("put a b box:1:1 " + to_hex(record), storing(0, record)), "");
  EXPECT_EQ(fault("put a b box:1:1 " + to_hex(record), storing(1, record)), "put-records");
  EXPECT_EQ(fault("clear a b box:1:1", storing(0, blank)), "");
  EXPECT_EQ(fault("clear a b box:1:1", storing(0, Bytes(136))), "clear-records");
  EXPECT_EQ(fault("edit a b trainer.money=0", [](Save&) {}), "edit-trainer.money");
}

TEST(ConformSaves, AreWrappedAsTheirReadersDemand) {
  const Bytes image(0x80000);
  const Bytes dsv = newly_wrapped(Wrapper::desmume, image), duc = newly_wrapped(Wrapper::action_replay, image);
  EXPECT_TRUE(as_text(dsv).substr(image.size()).starts_with("|<--Snip above here"));
  EXPECT_EQ(to_hex(ByteView(dsv).subspan(image.size() + 82, 24)), "000008000000080006000000030000000000080000000000");
  EXPECT_EQ(to_hex(ByteView(duc).subspan(0xA1, 3)), "0008c0");
  EXPECT_EQ(newly_wrapped(Wrapper::switch_online, Bytes(0x8000), true).size(), 32904U);  // As a real one is.
}

TEST(ConformJudge, LetsAResaveRedoItsBookkeeping) {
  EXPECT_EQ(resave_fault("hgss", editing([](Save& save) { save.contents[0xF700 + 0x12004] = 0xFF; })), "");
  EXPECT_EQ(resave_fault("gs", [](Bytes& file, const Save&) { file[gen2_layout("gs").box_copy + 40] ^= 1; }), "");
}

}  // namespace
}  // namespace badegg::conform
