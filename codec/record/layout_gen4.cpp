#include "codec/record/layout_tables.h"

namespace badegg {
namespace {

constexpr std::array<std::string_view, 3> kDateParts = {"year", "month", "day"};
constexpr std::array<std::string_view, 4> kSentenceParts = {"bank", "template", "first_word", "second_word"};
constexpr std::array<std::string_view, 3> kSealParts = {"type", "x", "y"};

/// Twenty ribbons: four ranks in each of the five contests.
void add_contest_ribbons(FieldList& f, const std::string& region, size_t at, std::array<const char*, 4> ranks) {
  for (unsigned bit = 0; bit < 20; ++bit) {
    f.flag("ribbons." + region + "_" + std::string(kContestNames[bit / 4]) + ranks[bit % 4], at, bit);
  }
}

void add_header(FieldList& f) {
  f.number("pid", 0x00, 4);
  f.flags("flags", 0x04, 0, {"party_open", "box_open", "bad_egg"});
  f.add("unused.flags", 0x04, 3, 13);
  f.number("checksum", 0x06, 2, Type::seal);
}

void add_block_a(FieldList& f) {
  f.number("species", 0x08, 2);
  f.number("held_item", 0x0A, 2);
  f.number("tid", 0x0C, 2);
  f.number("sid", 0x0E, 2);
  f.number("experience", 0x10, 4);
  f.number("friendship", 0x14, 1);
  f.number("ability", 0x15, 1);
  f.flags("markings", 0x16, 0, {"circle", "triangle", "square", "heart", "star", "diamond"});
  f.add("unused.markings", 0x16, 6, 2);
  f.number("language", 0x17, 1);
  f.group("evs", 0x18, 8, kStatNames);
  f.group("contest", 0x1E, 8, kContestNames);
  f.flags("ribbons", 0x24, 0,
          {"sinnoh_champ", "ability", "great_ability", "double_ability", "multi_ability", "pair_ability",
           "world_ability", "alert"});
  f.flags("ribbons", 0x25, 0, {"shock", "downcast", "careless", "relax", "snooze", "smile", "gorgeous", "royal"});
  f.flags("ribbons", 0x26, 0, {"gorgeous_royal", "footprint", "record", "history", "legend", "red", "green", "blue"});
  f.flags("ribbons", 0x27, 0, {"festival", "carnival", "classic", "premier"});
  f.add("unused.ribbons", 0x27, 4, 4);
}

void add_block_b(FieldList& f) {
  f.array("moves", 0x28, 16, 4);
  f.array("pp", 0x30, 8, 4);
  f.array("pp_ups", 0x34, 8, 4);
  f.group("ivs", 0x38, 5, kStatNames);
  f.flag("is_egg", 0x38, 30);
  f.flag("is_nicknamed", 0x38, 31);
  add_contest_ribbons(f, "hoenn", 0x3C, {"", "_super", "_hyper", "_master"});
  f.flags("ribbons", 0x3E, 4, {"champion", "winning", "victory", "artist"});
  f.flags("ribbons", 0x3F, 0, {"effort", "marine", "land", "sky", "country", "national", "earth", "world"});
  f.flag("fateful", 0x40, 0);
  f.add("stored_gender", 0x40, 1, 2);
  f.add("form", 0x40, 3, 5);
  f.flags("shiny_leaves", 0x41, 0, {"a", "b", "c", "d", "e", "crown"});
  f.add("unused.shiny_leaves", 0x41, 6, 2);
  f.number("unused.block_b", 0x42, 2);
  f.number("egg_location_extended", 0x44, 2);
  f.number("met_location_extended", 0x46, 2);
}

void add_block_c(FieldList& f) {
  f.text("nickname", 0x48, 22, 10);
  f.number("unused.block_c", 0x5E, 1);
  f.number("origin_game", 0x5F, 1);
  add_contest_ribbons(f, "sinnoh", 0x60, {"", "_great", "_ultra", "_master"});
  f.add("unused.contest_ribbons", 0x62, 4, 12);
  f.number("unused.block_c_end", 0x64, 4);
}

void add_block_d(FieldList& f) {
  f.text("ot_name", 0x68, 16, 7);
  f.group("egg_date", 0x78, 8, kDateParts);
  f.group("met_date", 0x7B, 8, kDateParts);
  f.number("egg_location", 0x7E, 2);
  f.number("met_location", 0x80, 2);
  f.add("pokerus.days", 0x82, 0, 4);
  f.add("pokerus.strain", 0x82, 4, 4);
  f.number("ball", 0x83, 1);
  f.add("met_level", 0x84, 0, 7);
  f.add("ot_gender", 0x84, 7, 1);
  f.number("encounter_type", 0x85, 1);
  f.number("ball_hgss", 0x86, 1);
  f.number("walking_mood", 0x87, 1, Type::signed_byte);
}

void add_mail(FieldList& f) {
  f.number("party.mail.tid", 0x9C, 2);
  f.number("party.mail.sid", 0x9E, 2);
  f.number("party.mail.gender", 0xA0, 1);
  f.number("party.mail.language", 0xA1, 1);
  f.number("party.mail.game", 0xA2, 1);
  f.number("party.mail.design", 0xA3, 1);
  f.text("party.mail.author", 0xA4, 16, 7);
  for (unsigned i = 0; i < 3; ++i) {
    const std::string icon = "party.mail.icons." + std::to_string(i);
    f.add(icon + ".sprite", 0xB4 + 2 * i, 0, 12);
    f.add(icon + ".palette", 0xB4 + 2 * i, 12, 4);
    f.add(icon + ".form", 0xBA, 5 * i, 5);
    f.group("party.mail.sentences." + std::to_string(i), 0xBC + 8 * i, 16, kSentenceParts);
  }
  f.add("party.mail.unused", 0xBA, 15, 1);
}

void add_tail(FieldList& f) {
  add_status(f, 0x88);
  f.number("party.level", 0x8C, 1);
  f.number("party.capsule", 0x8D, 1);
  f.number("party.hp", 0x8E, 2);
  f.group("party.stats", 0x90, 16, kStatNames);
  add_mail(f);
  for (unsigned i = 0; i < 8; ++i) f.group("party.seals." + std::to_string(i), 0xD4 + 3 * i, 8, kSealParts);
}

}  // namespace

std::vector<Field> gen4_fields(Size size) {
  FieldList fields;
  add_header(fields);
  add_block_a(fields);
  add_block_b(fields);
  add_block_c(fields);
  add_block_d(fields);
  if (size == Size::party) add_tail(fields);
  return fields.take();
}

}  // namespace badegg
