#include "codec/record/layout_tables.h"

namespace badegg {
namespace {

constexpr std::array<std::string_view, 5> kStatExperienceNames = {"hp", "atk", "def", "spe", "spc"};

void add_box_part(FieldList& f) {
  f.number("species", 0x00, 1);
  f.number("held_item", 0x01, 1);
  f.array("moves", 0x02, 8, 4);
  f.number("tid", 0x06, 2, Type::big_endian);
  f.number("experience", 0x08, 3, Type::big_endian);
  f.group("stat_experience", 0x0B, 16, kStatExperienceNames, Type::big_endian);
  f.add("dvs.atk", 0x15, 4, 4);
  f.add("dvs.def", 0x15, 0, 4);
  f.add("dvs.spe", 0x16, 4, 4);
  f.add("dvs.spc", 0x16, 0, 4);
  for (unsigned move = 0; move < 4; ++move) {
    f.add("pp." + std::to_string(move), 0x17 + move, 0, 6);
    f.add("pp_ups." + std::to_string(move), 0x17 + move, 6, 2);
  }
  f.number("friendship", 0x1B, 1);
  f.add("pokerus.days", 0x1C, 0, 4);
  f.add("pokerus.strain", 0x1C, 4, 4);
  f.add("met_level", 0x1D, 0, 6);
  f.add("met_time", 0x1D, 6, 2);
  f.add("met_location", 0x1E, 0, 7);
  f.add("ot_gender", 0x1E, 7, 1);
  f.number("level", 0x1F, 1);
}

void add_party_part(FieldList& f) {
  f.add("party.status.sleep_turns", 0x20, 0, 3);
  f.flags("party.status", 0x20, 3, {"poison", "burn", "freeze", "paralysis"});
  f.add("party.status.unused", 0x20, 7, 9);
  f.number("party.hp", 0x22, 2, Type::big_endian);
  f.group("party.stats", 0x24, 16, kStatNames, Type::big_endian);
}

void add_list_part(FieldList& f, size_t at, const Charset& charset) {
  const unsigned size = gen2_name_size(charset);
  const bool short_names = charset.name() == "japanese" || charset.name() == "korean";
  f.text("ot_name", at, size, short_names ? 5 : 7);
  f.text("nickname", at + size, size, short_names ? 5 : 10);
  f.number("list_species", at + size + size, 1, Type::seal);
}

}  // namespace

size_t gen2_name_size(const Charset& charset) { return charset.name() == "japanese" ? 6 : 11; }

std::vector<Field> gen2_fields(Size size, const Charset* list_charset) {
  FieldList fields;
  add_box_part(fields);
  if (size == Size::party) add_party_part(fields);
  if (list_charset != nullptr) add_list_part(fields, size == Size::party ? 48 : 32, *list_charset);
  return fields.take();
}

}  // namespace badegg
