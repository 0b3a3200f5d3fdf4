#include "codec/record/layout_tables.h"

namespace badegg {
namespace {

void add_header(FieldList& f) {
  f.number("pid", 0x00, 4);
  f.number("tid", 0x04, 2);
  f.number("sid", 0x06, 2);
  f.text("nickname", 0x08, 10, 10);
  f.number("language", 0x12, 1);
  f.flags("flags", 0x13, 0, {"bad_egg", "has_species", "egg", "refused_by_box"});
  f.add("unused.flags", 0x13, 4, 4);
  f.text("ot_name", 0x14, 7, 7);
  f.flags("markings", 0x1B, 0, {"circle", "square", "triangle", "heart"});
  f.add("unused.markings", 0x1B, 4, 4);
  f.number("checksum", 0x1C, 2, Type::seal);
  f.number("unused.header", 0x1E, 2);
}

void add_growth(FieldList& f) {
  f.number("species", 0x20, 2);
  f.number("held_item", 0x22, 2);
  f.number("experience", 0x24, 4);
  f.array("pp_ups", 0x28, 2, 4);
  f.number("friendship", 0x29, 1);
  f.number("unused.growth", 0x2A, 2);
}

void add_attacks(FieldList& f) {
  f.array("moves", 0x2C, 16, 4);
  f.array("pp", 0x34, 8, 4);
}

void add_effort(FieldList& f) {
  f.group("evs", 0x38, 8, kStatNames);
  f.group("contest", 0x3E, 8, kContestNames);
}

void add_misc(FieldList& f) {
  f.add("pokerus.days", 0x44, 0, 4);
  f.add("pokerus.strain", 0x44, 4, 4);
  f.number("met_location", 0x45, 1);
  f.add("met_level", 0x46, 0, 7);
  f.add("origin_game", 0x46, 7, 4);
  f.add("ball", 0x46, 11, 4);
  f.add("ot_gender", 0x46, 15, 1);
  f.group("ivs", 0x48, 5, kStatNames);
  f.flag("is_egg", 0x48, 30);
  f.add("ability_slot", 0x48, 31, 1);
  f.group("ribbons", 0x4C, 3, std::span(kContestNames).first(5));
  f.flags("ribbons", 0x4C, 15,
          {"champion", "winning", "victory", "artist", "effort", "marine", "land", "sky", "country", "national",
           "earth", "world"});
  f.add("unused.ribbons", 0x4C, 27, 4);
  f.flag("fateful", 0x4C, 31);
}

void add_party_part(FieldList& f) {
  add_status(f, 0x50);
  f.number("party.level", 0x54, 1);
  f.number("party.mail_index", 0x55, 1);
  f.number("party.hp", 0x56, 2);
  f.group("party.stats", 0x58, 16, kStatNames);
}

}  // namespace

std::vector<Field> gen3_fields(Size size) {
  FieldList fields;
  add_header(fields);
  add_growth(fields);
  add_attacks(fields);
  add_effort(fields);
  add_misc(fields);
  if (size == Size::party) add_party_part(fields);
  return fields.take();
}

}  // namespace badegg
