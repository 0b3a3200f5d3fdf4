#include <algorithm>
#include <map>

#include "properties/oracle/table.h"

namespace oracle {
namespace {

constexpr const char* kStats = "hp atk def spe spa spd";
constexpr const char* kContest = "cool beauty cute smart tough sheen";

void add_pokerus(Table& t, size_t at) { t.packed("pokerus.", "days strain", at, 1, 0x0F); }

void add_status(Table& t, size_t at) {
  t.add("party.status.sleep_turns", at, 4, 0x007);
  t.packed("party.status.", "poison burn freeze paralysis bad_poison", at, 4, 0x008);
  t.add("party.status.bad_poison_turns", at, 4, 0xF00);
  t.add("party.status.unused", at, 4, 0xFFFFF000);
}

Table gen2_fields() {
  Table t = {{}, true};
  t.each("", "species held_item moves.0 moves.1 moves.2 moves.3", 0x00, 1);
  t.add("tid", 0x06, 2);
  t.add("experience", 0x08, 3);
  t.each("stat_experience.", "hp atk def spe spc", 0x0B, 2);
  t.packed("dvs.", "spc spe def atk", 0x15, 2, 0x000F);
  for (size_t i = 0; i < 4; ++i) {
    t.add("pp." + std::to_string(i), 0x17 + i, 1, 0x3F);
    t.add("pp_ups." + std::to_string(i), 0x17 + i, 1, 0xC0);
  }
  t.add("friendship", 0x1B, 1);
  add_pokerus(t, 0x1C);
  t.add("met_time", 0x1D, 1, 0xC0);
  t.add("met_level", 0x1D, 1, 0x3F);
  t.add("ot_gender", 0x1E, 1, 0x80);
  t.add("met_location", 0x1E, 1, 0x7F);
  t.add("level", 0x1F, 1);
  t.add("party.status.sleep_turns", 0x20, 1, 0x07);
  t.packed("party.status.", "poison burn freeze paralysis", 0x20, 1, 0x08);
  t.rows.push_back({"party.status.unused", 0x20, 2, 0xFF80});
  t.add("party.hp", 0x22, 2);
  t.each("party.stats.", kStats, 0x24, 2);
  return t;
}

Table gen3_fields() {
  constexpr size_t G = 0x20, A = 0x2C, E = 0x38, M = 0x44;
  Table t;
  t.add("pid", 0x00, 4);
  t.each("", "tid sid", 0x04, 2);
  t.add("language", 0x12, 1);
  t.packed("flags.", "bad_egg has_species egg refused_by_box", 0x13, 1, 0x01);
  t.add("unused.flags", 0x13, 1, 0xF0);
  t.packed("markings.", "circle square triangle heart", 0x1B, 1, 0x01);
  t.add("unused.markings", 0x1B, 1, 0xF0);
  t.each("", "checksum unused.header", 0x1C, 2);
  t.each("", "species held_item", G, 2);
  t.add("experience", G + 4, 4);
  t.packed("pp_ups.", "0 1 2 3", G + 8, 1, 0x03);
  t.add("friendship", G + 9, 1);
  t.add("unused.growth", G + 10, 2);
  t.each("moves.", "0 1 2 3", A, 2);
  t.each("pp.", "0 1 2 3", A + 8, 1);
  t.each("evs.", kStats, E, 1);
  t.each("contest.", kContest, E + 6, 1);
  add_pokerus(t, M);
  t.add("met_location", M + 1, 1);
  t.add("met_level", M + 2, 2, 0x007F);
  t.add("origin_game", M + 2, 2, 0x0780);
  t.add("ball", M + 2, 2, 0x7800);
  t.add("ot_gender", M + 2, 2, 0x8000);
  t.packed("ivs.", kStats, M + 4, 4, 0x1F);
  t.packed("", "is_egg ability_slot", M + 4, 4, 0x40000000);
  t.packed("ribbons.", "cool beauty cute smart tough", M + 8, 4, 0x7);
  t.packed("ribbons.", "champion winning victory artist effort marine land sky country national earth world", M + 8, 4,
           0x8000);
  t.add("unused.ribbons", M + 8, 4, 0x78000000);
  t.add("fateful", M + 8, 4, 0x80000000);
  add_status(t, 0x50);
  t.each("party.", "level mail_index", 0x54, 1);
  t.add("party.hp", 0x56, 2);
  t.each("party.stats.", kStats, 0x58, 2);
  return t;
}

void add_gen4_ribbons(Table& t) {
  t.packed("ribbons.",
           "sinnoh_champ ability great_ability double_ability multi_ability pair_ability world_ability alert shock "
           "downcast careless relax snooze smile gorgeous royal gorgeous_royal footprint record history legend red "
           "green blue festival carnival classic premier",
           0x24, 4, 1);
  t.add("unused.ribbons", 0x27, 1, 0xF0);
  t.packed(
      "ribbons.hoenn_",
      "cool cool_super cool_hyper cool_master beauty beauty_super beauty_hyper beauty_master cute cute_super "
      "cute_hyper cute_master smart smart_super smart_hyper smart_master tough tough_super tough_hyper tough_master",
      0x3C, 4, 1);
  t.packed("ribbons.", "champion winning victory artist effort marine land sky country national earth world", 0x3E, 2,
           0x10);
  t.packed(
      "ribbons.sinnoh_",
      "cool cool_great cool_ultra cool_master beauty beauty_great beauty_ultra beauty_master cute cute_great "
      "cute_ultra cute_master smart smart_great smart_ultra smart_master tough tough_great tough_ultra tough_master",
      0x60, 4, 1);
  t.add("unused.contest_ribbons", 0x60, 4, 0xFFF00000);
}

void add_gen4_tail(Table& t) {
  add_status(t, 0x88);
  t.each("party.", "level capsule", 0x8C, 1);
  t.add("party.hp", 0x8E, 2);
  t.each("party.stats.", kStats, 0x90, 2);
  t.each("party.mail.", "tid sid", 0x9C, 2);
  t.each("party.mail.", "gender language game design", 0xA0, 1);
  t.packed("party.mail.icons.", "0.form 1.form 2.form", 0xBA, 2, 0x1F);
  t.add("party.mail.unused", 0xBA, 2, 0x8000);
  for (size_t i = 0; i < 3; ++i) {
    t.add("party.mail.icons." + std::to_string(i) + ".sprite", 0xB4 + 2 * i, 2, 0x0FFF);
    t.add("party.mail.icons." + std::to_string(i) + ".palette", 0xB4 + 2 * i, 2, 0xF000);
    t.each("party.mail.sentences." + std::to_string(i) + ".", "bank template first_word second_word", 0xBC + 8 * i, 2);
  }
  for (size_t i = 0; i < 8; ++i) t.each("party.seals." + std::to_string(i) + ".", "type x y", 0xD4 + 3 * i, 1);
}

Table gen4_fields() {
  Table t;
  t.add("pid", 0x00, 4);
  t.packed("flags.", "party_open box_open bad_egg", 0x04, 2, 1);
  t.add("unused.flags", 0x04, 2, 0xFFF8);
  t.each("", "checksum species held_item tid sid", 0x06, 2);
  t.add("experience", 0x10, 4);
  t.each("", "friendship ability", 0x14, 1);
  t.packed("markings.", "circle triangle square heart star diamond", 0x16, 1, 1);
  t.add("unused.markings", 0x16, 1, 0xC0);
  t.add("language", 0x17, 1);
  t.each("evs.", kStats, 0x18, 1);
  t.each("contest.", kContest, 0x1E, 1);
  t.each("moves.", "0 1 2 3", 0x28, 2);
  t.each("pp.", "0 1 2 3", 0x30, 1);
  t.each("pp_ups.", "0 1 2 3", 0x34, 1);
  t.packed("ivs.", kStats, 0x38, 4, 0x1F);
  t.packed("", "is_egg is_nicknamed", 0x38, 4, 0x40000000);
  t.add("fateful", 0x40, 1, 0x01);
  t.add("stored_gender", 0x40, 1, 0x06);
  t.add("form", 0x40, 1, 0xF8);
  t.packed("shiny_leaves.", "a b c d e crown", 0x41, 1, 1);
  t.add("unused.shiny_leaves", 0x41, 1, 0xC0);
  t.each("", "unused.block_b egg_location_extended met_location_extended", 0x42, 2);
  t.each("", "unused.block_c origin_game", 0x5E, 1);
  t.add("unused.block_c_end", 0x64, 4);
  t.each("egg_date.", "year month day", 0x78, 1);
  t.each("met_date.", "year month day", 0x7B, 1);
  t.each("", "egg_location met_location", 0x7E, 2);
  add_pokerus(t, 0x82);
  t.add("ball", 0x83, 1);
  t.add("met_level", 0x84, 1, 0x7F);
  t.add("ot_gender", 0x84, 1, 0x80);
  t.each("", "encounter_type ball_hgss walking_mood", 0x85, 1);
  add_gen4_ribbons(t);
  add_gen4_tail(t);
  return t;
}

Table gen5_fields() {
  Table t = gen4_fields();
  std::erase_if(t.rows, [](const Number& row) {
    return (row.at >= 0x41 && row.at < 0x48) || (row.at >= 0x86 && row.at < 0x8C) ||
           (row.at >= 0xB4 && row.at < 0xBC) || row.at >= 0xD4;
  });
  t.add("stored_nature", 0x41, 1);
  t.packed("", "hidden_ability n_pokemon", 0x42, 2, 1);
  t.add("unused.block_b", 0x42, 2, 0xFFFC);
  t.add("unused.block_b_end", 0x44, 4);
  t.each("", "unused.block_d pokestar_fame", 0x86, 1);
  t.add("party.status.condition", 0x88, 4);
  t.each("party.mail.", "spare.0 spare.1 spare.2 ending_word", 0xB4, 2);
  t.each("party.unused.", "0 1", 0xD4, 4);
  return t;
}

uint32_t swapped(uint32_t word, size_t size) { return __builtin_bswap32(word) >> (32 - 8 * size); }

}  // namespace

uint32_t Number::read(const Bytes& bytes) const {
  const uint32_t word = read_le(bytes, at, size);
  return ((big_endian ? swapped(word, size) : word) & mask) >> __builtin_ctz(mask);
}

void Number::write(Bytes& bytes, uint32_t value) const {
  const uint32_t old = read_le(bytes, at, size);
  const uint32_t word = ((big_endian ? swapped(old, size) : old) & ~mask) | value << __builtin_ctz(mask);
  write_le(bytes, at, size, big_endian ? swapped(word, size) : word);
}

const std::vector<Number>& record_numbers(int generation) {
  static const Table tables[] = {gen2_fields(), gen3_fields(), gen4_fields(), gen5_fields()};
  return tables[generation - 2].rows;
}

std::vector<Name> record_names(int generation) {
  if (generation == 3) return {{"nickname", 0x08, 10}, {"ot_name", 0x14, 7}};
  if (generation >= 4) return {{"nickname", 0x48, 22}, {"ot_name", 0x68, 16}, {"party.mail.author", 0xA4, 16}};
  return {};
}

uint32_t field(int generation, const Bytes& plain, const std::string& name) {
  for (const Number& number : record_numbers(generation)) {
    if (number.name == name) return number.read(plain);
  }
  throw std::out_of_range("the oracle has no field " + name);
}

uint16_t code_of(int generation, char character) {
  if (generation == 5) return character;
  const std::map<char, std::array<uint16_t, 3>> firsts = {{' ', {0x7F, 0x00, 0x01DE}},
                                                          {'0', {0xF6, 0xA1, 0x0121}},
                                                          {'A', {0x80, 0xBB, 0x012B}},
                                                          {'a', {0xA0, 0xD5, 0x0145}}};
  const auto first = std::prev(firsts.upper_bound(character));
  return first->second[generation - 2] + character - first->first;
}

}  // namespace oracle
