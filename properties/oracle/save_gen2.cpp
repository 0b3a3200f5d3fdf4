#include <numeric>
#include <unordered_map>
#include <utility>

#include "properties/oracle/formats.h"
#include "properties/oracle/table.h"

namespace oracle {
namespace gen2 {

/// 0 where a layout lacks the field.
size_t at(const std::string& key, std::string_view name) {
  static const std::unordered_map<std::string_view, std::array<size_t, 5>> offsets = {
      {"mom_name", {0x2016, 0x2016, 0x2011, 0x2011, 0x2016}},
      {"rival_name", {0x2021, 0x2021, 0x2017, 0x2017, 0x2021}},
      {"red_name", {0x202C, 0x202C, 0x201D, 0x201D, 0x202C}},
      {"green_name", {0x2037, 0x2037, 0x2023, 0x2023, 0x2037}},
      {"dst", {0x2050, 0x2050, 0, 0, 0}},
      {"time_capped", {0x2052, 0x2051, 0x2033, 0x2033, 0x204C}},
      {"time_played", {0x2053, 0x2052, 0x2034, 0x2034, 0x204D}},
      {"palette", {0x206B, 0x206A, 0x204C, 0x204C, 0x2065}},
      {"money", {0x23DB, 0x23DC, 0x23BC, 0x23BE, 0x23D3}},
      {"mom_money", {0x23DE, 0x23DF, 0x23BF, 0x23C1, 0x23D6}},
      {"coins", {0x23E2, 0x23E3, 0x23C3, 0x23C5, 0x23DA}},
      {"johto_badges", {0x23E4, 0x23E5, 0x23C5, 0x23C7, 0x23DC}},
      {"kanto_badges", {0x23E5, 0x23E6, 0x23C6, 0x23C8, 0x23DD}},
      {"tm_hm", {0x23E6, 0x23E7, 0x23C7, 0x23C9, 0x23DE}},
      {"items", {0x241F, 0x2420, 0x2400, 0x2402, 0x2417}},
      {"key_items", {0x2449, 0x244A, 0x242A, 0x242C, 0x2441}},
      {"balls", {0x2464, 0x2465, 0x2445, 0x2447, 0x245C}},
      {"pc_items", {0x247E, 0x247F, 0x245F, 0x2461, 0x2476}},
      {"current_box", {0x2724, 0x2700, 0x2705, 0x26E2, 0x26FC}},
      {"box_names", {0x2727, 0x2703, 0x2708, 0x26E5, 0x26FF}},
      {"lucky_number", {0x2851, 0x282D, 0x2805, 0x27E2, 0x2895}},
      {"party", {0x288A, 0x2865, 0x283E, 0x281A, 0x28CC}},
      {"dex_owned", {0x2A4C, 0x2A27, 0x29CE, 0x29AA, 0x2A8E}},
      {"dex_seen", {0x2A6C, 0x2A47, 0x29EE, 0x29CA, 0x2AAE}},
      {"unown_dex", {0x2A8C, 0x2A67, 0x2A0E, 0x29EA, 0x2ACE}},
      {"day_care", {0x2AA8, 0x2A83, 0x2A2A, 0x2A06, 0x2AEA}},
      {"box_copy", {0x2D6C, 0x2D10, 0x2D10, 0x2D10, 0x2DAE}},
      {"gender", {0, 0x3E3D, 0, 0x8000, 0}},
      {"lucky_cache", {0x0C69, 0x0C69, 0x1101, 0x0C91, 0x1069}},
      {"last_data", {0x2D68, 0x2B82, 0x2C8B, 0x2AE2, 0x2DAA}},
      {"checksum", {0x2D69, 0x2D0D, 0x2D0D, 0x2D0D, 0x2DAB}},
      {"marker", {0x2D6B, 0x2D0F, 0x2D0F, 0x2D0F, 0x2DAD}},
      {"backup_checksum", {0x7E6D, 0x1F0D, 0x7F0D, 0x7F0D, 0x7E6B}},
      {"backup_first_marker", {0x7E38, 0x1208, 0x7208, 0x7208, 0x7E38}},
      {"backup_marker", {0x7E6F, 0x1F0F, 0x7F0F, 0x7F0F, 0x7E6D}},
      {"backup_options", {0x7E30, 0x1200, 0x7200, 0x7200, 0x7E30}}};
  return offsets.at(name)[column(key)];
}

bool is_japanese(const std::string& key) { return key.ends_with("japanese"); }

std::vector<Range> primary(const std::string& key) { return {{0x2009, at(key, "last_data") + 1 - 0x2009}}; }

/// In the order of the primary data.
std::vector<Range> backup(const std::string& key) {
  const auto span = [](size_t first, size_t last) { return Range{first, last + 1 - first}; };
  if (key == "gs")
    return {span(0x15C7, 0x17EC), span(0x3D96, 0x3F3F), span(0x0C6B, 0x10E7), span(0x7E39, 0x7E6C),
            span(0x10E8, 0x15C6)};
  if (key == "gs_korean")
    return {span(0x1A13, 0x1C38), span(0x3DD8, 0x3F79), span(0x106B, 0x1533), span(0x7E39, 0x7E6A),
            span(0x1534, 0x1A12)};
  return {key == "crystal" ? span(0x1209, 0x1D82) : span(0x7209, key == "gs_japanese" ? 0x7E8B : 0x7CE2)};
}

uint32_t sum(const Bytes& chip, const std::vector<Range>& ranges) {
  uint32_t total = 0;
  for (const Range& range : ranges) {
    total = std::accumulate(&chip.at(range.at), &chip.at(range.at + range.size - 1) + 1, total);
  }
  return total % 65536;
}

Table numbers(const std::string& key, size_t second_flags) {
  Table t = {{}, true};
  t.add("options.text_delay", 0x2000, 1, 0x07);
  t.packed("options.", "instant_text stereo battle_style_set battle_scene_off", 0x2000, 1, 0x10);
  t.add("options.save_exists", 0x2001, 1);
  t.add("options.text_frame", 0x2002, 1, 0x07);
  t.each("options.", "text_flags printer_brightness", 0x2003, 1);
  t.add("options.menu_descriptions", 0x2005, 1, 0x01);
  t.add("trainer.tid", 0x2009, 2);
  if (at(key, "dst") != 0) t.add("daylight_saving", at(key, "dst"), 1, 0x80);
  if (at(key, "gender") != 0) t.add("trainer.gender", at(key, "gender"), 1, 0x01);
  t.add("play_time.capped", at(key, "time_capped"), 1, 0x01);
  t.add("play_time.hours", at(key, "time_played"), 2);
  t.each("play_time.", "minutes seconds frames", at(key, "time_played") + 2, 1);
  t.add("trainer.palette", at(key, "palette"), 1, 0x07);
  t.add("trainer.money", at(key, "money"), 3);
  t.add("trainer.mom_money", at(key, "mom_money"), 3);
  t.add("trainer.coins", at(key, "coins"), 2);
  t.packed("badges.", "zephyr hive plain fog mineral storm glacier rising", at(key, "johto_badges"), 1, 1);
  t.packed("badges.", "boulder cascade thunder rainbow soul marsh volcano earth", at(key, "kanto_badges"), 1, 1);
  for (size_t i = 0; i < 50; ++i) t.add("tm_hm.tm" + std::to_string(101 + i).substr(1), at(key, "tm_hm") + i, 1);
  t.each("tm_hm.hm0", "1 2 3 4 5 6 7", at(key, "tm_hm") + 50, 1);
  t.add("current_box", at(key, "current_box"), 1);
  t.add("lucky_number", at(key, "lucky_number"), 2);
  for (size_t i = 0; i < 26; ++i) t.add("unown.letters." + std::to_string(i), at(key, "unown_dex") + i, 1);
  t.each("unown.", "unlocked first_seen", at(key, "unown_dex") + 26, 1);
  t.add("day_care.can_breed", at(key, "day_care"), 1, 0x20);
  t.add("day_care.met_man", at(key, "day_care"), 1, 0x80);
  t.add("day_care.met_lady", second_flags, 1, 0x80);
  t.each("day_care.", "egg_countdown mother", second_flags + 1, 1);
  return t;
}

Map map(const std::string& key) {
  const bool japanese = is_japanese(key);
  const size_t day_care = at(key, "day_care");
  const size_t second_flags = day_care + (japanese ? 45 : 55);
  const size_t N = japanese ? 6 : 11;
  Map m = {2, N, numbers(key, second_flags).rows, {{"trainer.name", 0x200B, N}}, {}, {}};
  for (const std::string who : {"mom", "rival", "red", "green"})
    m.names.push_back({"names." + who, at(key, who + "_name"), N});
  m.lists = {{"items.bag", at(key, "items"), 42},         {"items.key", at(key, "key_items"), 27},
             {"items.balls", at(key, "balls"), 26},       {"items.pc", at(key, "pc_items"), 102},
             {"pokedex.owned", at(key, "dex_owned"), 32}, {"pokedex.seen", at(key, "dex_seen"), 32}};
  m.rows.push_back({"party:1", 6, at(key, "party"), 48, Number{"", at(key, "party"), 1, 0xFF}});
  const size_t name_size = key == "gs_korean" ? 17 : 9;
  for (size_t box = 0; box < (japanese ? 9U : 14U); ++box) {
    const size_t in_bank = japanese ? 6 : 7, stride = japanese ? 1354 : 1104;
    const size_t list = box < in_bank ? 0x4000 + box * stride : 0x6000 + (box - in_bank) * stride;
    m.rows.push_back(
        {"box:" + std::to_string(box + 1) + ":1", japanese ? 30U : 20U, list, 32, Number{"", list, 1, 0xFF}});
    m.names.push_back({"box_names." + std::to_string(box), at(key, "box_names") + box * name_size, name_size});
  }
  m.rows.push_back({"daycare:1", 1, day_care + 1, 32, Number{"", day_care, 1, 0x01}});
  m.rows.push_back({"daycare:2", 1, day_care + (japanese ? 48 : 58), 32, Number{"", second_flags, 1, 0x01}});
  m.rows.push_back({"daycare:3", 1, day_care + (japanese ? 92 : 112), 32, Number{"", day_care, 1, 0x40}});
  return m;
}

std::vector<Range> marks(const std::string& key) {
  return {{0x2000, 9}, {at(key, "checksum"), 3}, {at(key, "backup_options"), 9}, {at(key, "backup_checksum"), 3}};
}

std::optional<Loaded> load_chip(const std::string& key, const Bytes& chip) {
  Loaded loaded = {Bytes(0x8001), marks(key)};
  const auto take = [&](size_t to, const Range& from) { copy_range(chip, from, loaded.memory, to); };
  if (chip[0x2008] == 99 && chip[at(key, "marker")] == 127) {
    take(0x2000, {0x2000, 8});
  } else if (chip[at(key, "backup_first_marker")] == 99 && chip[at(key, "backup_marker")] == 127) {
    take(0x2000, {at(key, "backup_options"), 8});
  } else {
    return std::nullopt;
  }
  const bool primary_right = sum(chip, primary(key)) == read_le(chip, at(key, "checksum"), 2);
  if (!primary_right && sum(chip, backup(key)) != read_le(chip, at(key, "backup_checksum"), 2)) return std::nullopt;
  size_t to = 0x2009;
  for (const Range& piece : primary_right ? primary(key) : backup(key)) take(std::exchange(to, to + piece.size), piece);

  std::vector<Range> unsummed = {{0x4000, is_japanese(key) ? 6 * 1354U : 7 * 1104U},
                                 {0x6000, is_japanese(key) ? 3 * 1354U : 7 * 1104U}};
  if (at(key, "gender") != 0 && at(key, "gender") < chip.size()) unsummed.push_back({at(key, "gender"), 1});
  for (const Range& range : unsummed) take(range.at, range);
  const std::vector<Range> second_copies = {{at(key, "box_copy"), is_japanese(key) ? 1352U : 1102U},
                                            {at(key, "lucky_cache"), 2}};
  for (const auto& ranges : {primary(key), backup(key), unsummed, second_copies}) {
    loaded.owned.insert(loaded.owned.end(), ranges.begin(), ranges.end());
  }
  return loaded;
}

std::optional<std::string> detect_layout(const Bytes& chip) {
  std::vector<std::string> matches;
  for (const std::string& key : gen2_format().keys) {
    const std::optional<Loaded> loaded = load_chip(key, chip);
    const size_t party = at(key, "party");
    if (loaded && loaded->memory[party] <= 6 && loaded->memory[party + 1 + loaded->memory[party]] == 0xFF)
      matches.push_back(key);
  }
  return matches.size() == 1 ? std::optional(matches[0]) : std::nullopt;
}

std::vector<Write> save_again(const std::string& key, const Bytes& /*chip*/, const Bytes& memory) {
  const Bytes options = slice(memory, 0x2000, 8);
  Bytes checksum(2);
  write_le(checksum, 0, 2, sum(memory, primary(key)));
  std::vector<Write> writes = {{0x2008, {99}},
                               {at(key, "marker"), {127}},
                               {0x2000, options},
                               {0x2009, slice(memory, 0x2009, primary(key)[0].size)},
                               {at(key, "checksum"), checksum},
                               {at(key, "backup_first_marker"), {99}},
                               {at(key, "backup_marker"), {127}},
                               {at(key, "backup_options"), options}};
  size_t from = 0x2009;
  for (const Range& piece : backup(key))
    writes.push_back({piece.at, slice(memory, std::exchange(from, from + piece.size), piece.size)});
  writes.push_back({at(key, "backup_checksum"), checksum});
  return writes;
}

void reseal_copies(const std::string& key, Bytes& chip) {
  write_le(chip, at(key, "checksum"), 2, sum(chip, primary(key)));
  write_le(chip, at(key, "backup_checksum"), 2, sum(chip, backup(key)));
}

std::vector<Range> sums(const std::string& key) { return {{at(key, "checksum"), 2}, {at(key, "backup_checksum"), 2}}; }

}  // namespace gen2

size_t box_copy_at(const std::string& key) { return gen2::at(key, "box_copy"); }

const Format& gen2_format() {
  using namespace gen2;
  static const Format format = {{"gs", "crystal", "gs_japanese", "crystal_japanese", "gs_korean"},
                                map,
                                load_chip,
                                detect_layout,
                                save_again,
                                reseal_copies,
                                marks,
                                sums};
  return format;
}

}  // namespace oracle
