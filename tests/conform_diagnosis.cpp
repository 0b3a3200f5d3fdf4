// What conform says is wrong, given an answer with one known mistake.

#include "codec/game/cipher.h"
#include "codec/save/slots.h"
#include "corpus/generators/saves.h"
#include "tests/support.h"
#include "tools/conform/diagnosis.h"
#include "tools/conform/glyphs.h"
#include "tools/conform/keys.h"
#include "tools/conform/known_failures.h"
#include "tools/conform/report.h"
#include "tools/conform/tolerances.h"
#include "tools/text/hex.h"

namespace badegg::conform {
namespace {

/// An ordinary record after some "key=value".
AnyPlain record_with(Generation generation, std::string_view changes, Size size = Box) {
  AnyPlain record = decrypt(ordinary(generation, size));
  for (const std::string_view change : split(changes, ' ')) {
    const std::vector<std::string_view> parts = split(change, '=');
    if (parts.size() == 2) record = edited(record, parts[0], std::string(parts[1]));
  }
  return record;
}

/// "cause: diagnosis" of the first mismatch, or nothing.
std::string told(const Request& request, const std::string& line) {
  const Judgement judgement = judge_record(request, parse_answer(line));
  if (judgement.mismatches.empty()) return "";
  const Sighting sighting = {request, judgement.mismatches[0]};
  return sighting.mismatch.cause + ": " + likely_mistake(sighting, sighting);
}

struct Reading {
  Generation generation;
  const char *record, *answer, *told;
};

TEST(ConformDiagnosis, NamesTheMistakeInAReading) {
  const Reading readings[] = {
      {III, "friendship=200", "friendship=-56", "read as signed"},
      {IV, "walking_mood=-2", "walking_mood=254", "read as unsigned"},
      {III, "tid=258", "tid=513", "bytes are read in the wrong order"},
      {II, "tid=258", "tid=513", "bytes are read in the wrong order"},
      {III, "met_level=5 origin_game=3", "met_level=133",
       "too wide: the field has 7 bits, and what follows is origin_game"},
      {III, "is_egg=1 ability_slot=1", "is_egg=3", "too wide: the field has 1 bit, and"},
      {III, "tid=1 sid=40000", "tid=2621440001", "too wide: the field has 16 bits"},
      {III, "ivs.atk=9 ivs.def=2", "ivs.atk=2", "the value of ivs.def"},
      {III, "tid=49153", "tid=16385", "too narrow: the field has 16 bits"},
      {III, "tid=3", "tid=1", "too narrow"},
      {III, "tid=4660", "tid=0", "It reads as 0"},
      {III, "tid=4660 sid=0", "tid=2330", "read 1 bit too high"},
      {III, "tid=4660 sid=0", "tid=291", "read 4 bits too high"},
      {III, "tid=4660 pid=0", "tid=18640", "read 2 bits too low"},
      {III, "tid=4660 pid=0", "tid=13312", "read 8 bits too low"},
      {III, "pid=1 ability_slot=0 is_egg=0 ivs.spd=0 ivs.spa=0 ivs.spe=0 ivs.def=0", "ability_slot=1",
       "follows the PID"},
      {III, "", "tid=0x10", "no whole number in decimal"},
      {III, "language=2 ot_name=ABCDEFG", "ot_name=ABCDEF", "loses its last character"},
      {III, "language=2 ot_name=ABC", "ot_name=AB", "cut short"},
      {III, "language=2 ot_name=ABC", "ot_name=ABCD", "runs on past its end"},
      {III, "language=2 ot_name=ABC", "ot_name=ABD", "character table"},
      {III, "", "checksum_ok=0", "checksum: A sound record was found damaged"},
      {III, "", "verdict=empty", "ok-as-empty: A sound slot is empty when"},
      {III, "flags.bad_egg=1", "verdict=ok", "bad_egg-as-ok: A wrong checksum or the Bad Egg flag"},
      {IV, "flags.box_open=1", "tid=1", "open-record: Bit 1 of byte 4"}};
  for (const auto& [generation, record, answer, words] : readings) {
    const Request request = request_for(Verb::read, encrypt(record_with(generation, record)));
    EXPECT_TRUE(contains(told(request, "ok " + std::string(answer)), words)) << answer;
  }
}

TEST(ConformDiagnosis, TolerancesEndWhereTheManualSays) {
  const Reading readings[] = {{III, "species=128", "gender=0 gender=m gender=%E2%99%82 is_egg=false", ""},
                              {III, "species=113", "gender=1 gender=f gender=%E2%99%80", ""},
                              {III, "species=81", "gender=2 gender=none", ""},
                              {III, "species=81", "gender=0", "gender"},
                              {III, "species=128", "gender=none", "gender"},
                              {III, "species=201 pid=0", "unown_letter=a", ""},
                              {III, "species=201 pid=0", "unown_letter=B", "unown_letter"},
                              {III, "species=406 ability_slot=0", "ability=76", ""},
                              {III, "species=406 ability_slot=0", "ability=75", "ability"},
                              {III, "species=233", "species_name=porygon-2", ""},
                              {III, "species=233", "species_name=Porygon", "species_name"},
                              {III, "species=233", "species_name=", "species_name"},
                              {IV, "species=479 form=1", "stats.atk=1", ""},
                              {IV, "species=479 form=0", "stats.atk=1", "stats"},
                              {IV, "species=413 form=1", "stats.atk=1", "stats"},
                              {IV, "pp_ups.0=4", "max_pp.0=1", ""},
                              {IV, "pp_ups.0=3", "max_pp.0=99", "max_pp"},
                              {IV, "species=113 stored_gender=0", "stored_gender=1 gender=male", ""},
                              {IV, "species=113 stored_gender=0", "stored_gender=2", "stored_gender"},
                              {IV, "met_location=3002 met_location_extended=200", "met_location=200", ""},
                              {IV, "origin_game=7 ball=4 ball_hgss=20", "ball=20", ""},
                              {IV, "language=1 ot_name=ABCDEF", "ot_name=A", ""},
                              {IV, "language=1 ot_name=ABCDE", "ot_name=A", "ot_name"}};
  for (const auto& [generation, record, answer, cause] : readings) {
    const std::string words =
        told(request_for(Verb::read, encrypt(record_with(generation, record))), "ok " + std::string(answer));
    EXPECT_EQ(words.substr(0, words.find(':')), cause) << record << " " << answer;
  }
  for (const auto& [place, for_diamond] : {std::pair(111, 111),
                                           {112, 3002},
                                           {1999, 3002},
                                           {2000, 2000},
                                           {2010, 2010},
                                           {2011, 3002},
                                           {2999, 3002},
                                           {3000, 3000},
                                           {3076, 3076},
                                           {3077, 3002}}) {
    const AnyPlain also = as_also_set(record_with(IV, "egg_location=" + std::to_string(place)), "egg_location");
    EXPECT_EQ(also.get("egg_location"), for_diamond);
    EXPECT_EQ(also.get("egg_location_extended"), place);
  }
}

TEST(ConformDiagnosis, GlyphsAreSettledAsTheManualSays) {
  EXPECT_TRUE(is_settled("09AZaz '.,-!?/♂♀Àÿぁんァン가힣！ｚ\u3000"));
  for (const char* text : {":", "@", "[", "`", "{", "¿", "×", "÷", "Ā", "ゔ", "ヴ", "‘", "😀"})
    EXPECT_FALSE(is_settled(text)) << text;
  EXPECT_TRUE(same_glyphs("A!~ '-べ♂♂♂♂", "Ａ！～\u3000’ーベ\u2460\u24FF\uE000\uF8FF"));
  for (const char* text : {"\u245F", "\u2500", "\uF900", "♀", ""}) EXPECT_FALSE(same_glyphs("♂", text)) << text;
  EXPECT_FALSE(same_glyphs("A", "\uE000"));
  EXPECT_EQ(code_points("aé♂😀\x80\xE2z"), U"aé♂😀\x80\x02z");
  EXPECT_EQ(percent_encoded("azAZ09-./_~,:@[`{ %"), "azAZ09-./_~%2C%3A%40%5B%60%7B%20%25");
  EXPECT_EQ(percent_decoded("%4g%41%4"), "%4gA%4");
}

TEST(ConformDiagnosis, NamesTheMistakeInAWholeRecord) {
  for (const Generation generation : {III, IV}) {
    const AnyPlain record = record_with(generation, "pid=2147508227", Party);
    const AnyStored right = encrypt(record);
    const auto reading = [&](ByteView bytes) {
      return told(request_for(Verb::read, right), "ok plain=" + to_hex(bytes));
    };
    const auto writing = [&](ByteView bytes) {
      return told(request_for(Verb::encrypt, record), "ok stored=" + to_hex(bytes));
    };
    const auto setting = [&](const char* key, const AnyStored& got) {
      return told(request_for(Verb::set, right, key, "7"), "ok stored=" + to_hex(got.bytes()));
    };
    const auto with_noise = [](Bytes bytes, size_t from, size_t to) {
      Choices::seeded(1).fill(ByteSpan(bytes).subspan(from, to - from));
      return bytes;
    };
    const Frame frame = frame_of(generation);
    AnyStored stale = right;
    store32(stale.bytes(), 0, 7);
    EXPECT_TRUE(contains(reading(right.bytes()), "form: These stored bytes were taken as plain"));
    EXPECT_TRUE(contains(reading(seen_in_order(record, kOrders[23]).bytes()), "block-order: "));
    EXPECT_TRUE(
        contains(reading(with_noise(to_bytes(record.bytes()), frame.data_at, frame.box_size())), "cipher: Most"));
    EXPECT_TRUE(contains(writing(record.bytes()), "left-plain: "));
    EXPECT_TRUE(contains(writing(encrypt(record, kOrders[23]).bytes()), generation == III ? "as MEAG" : "as DCBA"));
    EXPECT_TRUE(contains(writing(with_noise(to_bytes(right.bytes()), frame.data_at, frame.box_size())), "cipher: The"));
    EXPECT_TRUE(contains(writing(right.bytes().first(5)), "stored: The answer must be all"));
    EXPECT_TRUE(contains(writing(encrypt(edited(record, "friendship", "1")).bytes()), "Encrypting changed this field"));
    EXPECT_TRUE(contains(setting("pid", stale), "rekey: "));
    EXPECT_TRUE(contains(setting("friendship", right), "did not reach the field"));
    EXPECT_TRUE(contains(setting("friendship", encrypt(edited(record, "friendship", "6"))), "neither its old value"));
    EXPECT_TRUE(contains(setting("friendship", encrypt(edited(edited(record, "friendship", "7"), "evs.hp", "99"))),
                         "write-evs: Setting friendship changed this field too"));
    if (generation == III) continue;
    // The stats count as one, since one mistake takes them all.
    const std::string two_wrong = "ok party.stats.atk=54321 party.stats.def=43210 party.hp=32109";
    EXPECT_FALSE(contains(told(request_for(Verb::read, right), two_wrong), "party-cipher: "));
    EXPECT_TRUE(contains(told(request_for(Verb::read, right), two_wrong + " party.level=222"), "party-cipher: "));
    EXPECT_TRUE(contains(reading(with_noise(to_bytes(record.bytes()), 136, 236)), "party-cipher: "));
    EXPECT_TRUE(contains(writing(with_noise(to_bytes(right.bytes()), 136, 236)), "party-cipher: "));
  }
}

TEST(ConformDiagnosis, NamesTheMistakeInASave) {
  Choices choices = Choices::seeded(1);
  const Bytes file = ordinary_save(choices, "emerald");
  const auto after = [&](const Bytes& written) {
    const Mismatch mismatch = judge_written({Verb::resave}, file, written).mismatches.at(0);
    return mismatch.cause + " " + mismatch.key + (mismatch.is_choice ? ", a choice: " : ": ") + mismatch.diagnosis;
  };
  const auto flipping = [&](size_t at) {
    Bytes written = file;
    written[at] ^= 1;
    return after(written);
  };
  const auto changing = [&](const std::function<void(Save&)>& change) {
    Bytes written = file;
    edit_save(written, change);
    return after(written);
  };
  EXPECT_TRUE(contains(after({}), "The second path was not written"));
  EXPECT_TRUE(contains(after(Bytes(file.size())), "What was written is no save"));
  EXPECT_TRUE(contains(flipping(0x1C000), "resave-surroundings byte:0x1C000: A byte outside"));
  EXPECT_TRUE(contains(flipping(0x1FFF4), "byte:0x1FFF4, a choice: A checksum was written into a sector"));
  EXPECT_TRUE(contains(flipping(0x1FFF6), "byte:0x1FFF6: A byte outside"));
  EXPECT_TRUE(contains(changing([](Save& save) { save.contents[0x0B] ^= 1; }), "resave-bytes trainer.tid: "));
  EXPECT_TRUE(contains(changing([](Save& save) { save.contents[0x09] ^= 1; }), "resave-bytes byte:0x"));
  EXPECT_TRUE(contains(changing([](Save& save) { apply_edits(save, {{{Area::party, 0, 6}, ordinary(III, Party)}}); }),
                       "resave-records party:"));
  const auto opening = [&](const std::string& line) { return judge_open(file, parse_answer(line)); };
  EXPECT_EQ(opening("ok box:99:1.species=1 luck=1").unknown_keys, (std::vector<std::string>{"luck", "box:99:1"}));
  EXPECT_FALSE(opening("ok luck=1").judged);
  EXPECT_TRUE(opening("ok generation=3").judged && opening("ok party:1.species=1").judged);
  EXPECT_EQ(opening("ok generation=4").mismatches.at(0).cause, "game");
  EXPECT_EQ(opening("ok party:1.nickname=x").mismatches.at(0).cause, "save-names");
}

TEST(ConformReport, ShowsEachDetailThatThereIs) {
  Failure failure = {"gen3/ball", {request_for(Verb::read, stored_of(kSlakingHex))}, "ball", "4", " 4"};
  EXPECT_EQ(headline_of(failure), R"(ball: expected 4, got " 4")");
  EXPECT_EQ(details_of(failure).size(), 1U);
  failure.needs = {"ball=4", "key 0"};
  failure.also = {"a", "b", "c", "d", "e", "f", "g", "h", "i"};
  failure.ordinary_cases = 1;
  failure.errors = "one\n\ntwo\n";
  EXPECT_EQ(Json(details_of(failure)), Json::parse(R"([["request", "read gen3 )" + kSlakingHex + R"("],
      ["needs", "key 0, ball=4"], ["also wrong", "a, b, c, d, e, f, g, h and 1 more"],
      ["how often", "0 of 1 ordinary record"], ["stderr", "one"], ["", "two"]])"));
}

TEST(ConformCases, AreFoundAgainInAnotherPlan) {
  const CaseBlocks then = {{7, 2}, {8, 1}, {9, 2}}, now = {{9, 2}, {5, 1}, {8, 2}, {7, 2}};
  EXPECT_EQ(earlier_numbers(now, then), (std::vector<uint32_t>{0, 4, 5, 0, 0, 0, 1, 2}));
  EXPECT_EQ(parse_blocks(blocks_text(then)), then);
}

TEST(ConformCases, AreWrittenAsRuns) {
  const CaseSet cases({1, 2, 35, UINT32_MAX});
  EXPECT_TRUE(cases.text().starts_with("BCgBB"));  // Gaps and runs of 1, 2, 32 and 1.
  EXPECT_EQ(CaseSet::parse(cases.text()), cases);
  for (const auto& [end, count] : {std::pair(1, 0), {2, 1}, {35, 2}, {36, 3}}) EXPECT_EQ(cases.count_below(end), count);
  for (const char* text : {"B", "BBg", "B!", "gggggggBB", "ggggggEB"}) EXPECT_FALSE(CaseSet::parse(text)) << text;
  for (const char* line : {"gen3/", "gen6/a", "gen3/A", "gen3/a key 0", "gen3/a when", "gen3/a when it rains",
                           "cases gen3/a 00 ball", "cases gen3/a 00 ball:B", "# badegg known failures, version 4"})
    EXPECT_THROW(parse_known_failures(line), BadInput) << line;
  EXPECT_EQ(parse_known_failures("\ngen3/a when pid=0, is_egg=1 or species=300").at("gen3/a").conditions.size(), 2U);
}

}  // namespace
}  // namespace badegg::conform
