#include <algorithm>

#include "properties/oracle/formats.h"
#include "properties/oracle/table.h"

namespace oracle {
namespace gen5 {

size_t either(const std::string& key, size_t bw, size_t b2w2) { return key == "bw" ? bw : b2w2; }
size_t copy_at(const std::string& key, size_t copy) { return copy * either(key, 0x24000, 0x26000); }
size_t table_at(const std::string& key, size_t copy) { return copy_at(key, copy) + either(key, 0x23F00, 0x25F00); }
size_t table_size(const std::string& key) { return either(key, 0x8C, 0x94); }
size_t footer_at(const std::string& key, size_t copy) { return table_at(key, copy) + table_size(key); }

std::vector<Range> listed_blocks(const char* sizes) {
  std::vector<Range> blocks = {{0, 0x3E0}};
  for (size_t box = 0; box < 24; ++box) blocks.push_back({0x400 + 0x1000 * box, 0xFF0});
  std::istringstream words(sizes);
  for (size_t size = 0; words >> std::hex >> size;) {
    size_t at = blocks.back().at + blocks.back().size + 4;
    while (at % 0x100 != 0) ++at;
    blocks.push_back({at, size});
  }
  return blocks;
}

const std::vector<Range>& blocks_of(const std::string& key) {
  static const std::vector<Range> bw = listed_blocks(
      "9C0 534 68 9C 1338 7C4 D54 2C 658 A94 1AC 3EC 5C 1E0 A8 460 1400 2A4 2DC 34C 3EC F8 2FC 94 35C 1CC 168 EC 1B0 "
      "1C 4D4 34 3C 1AC B90 9C 850 28 284 10 5C 16C 40 FC");
  static const std::vector<Range> b2w2 = listed_blocks(
      "9EC 534 B0 A8 1338 7C4 D54 94 658 A94 1AC 3EC 5C 1E0 A8 460 1400 2A4 E0 34C 4E0 F8 2FC 94 35C 1D4 1E0 F0 1B4 "
      "4DC 34 3C 1AC B90 AC 850 284 10 A8 16C 80 FC 16A8 498 60 FC 3E4 F0");
  return key == "bw" ? bw : b2w2;
}

bool is_footer(const std::string& key, const Bytes& chip, size_t copy) {
  return read_le(chip, footer_at(key, copy) + 4, 4) == footer_at(key, 0) + 16 &&
         read_le(chip, footer_at(key, copy) + 8, 4) == 0x31053527;
}

bool is_valid(const std::string& key, const Bytes& chip, size_t copy) {
  return is_footer(key, chip, copy) &&
         crc(&chip[table_at(key, copy)], table_size(key)) == read_le(chip, footer_at(key, copy) + 14, 2);
}

std::optional<Loaded> load_under(const std::string& key, const Bytes& chip, size_t table) {
  if (!is_valid(key, chip, table)) return std::nullopt;
  Loaded loaded = {Bytes(table_at(key, 0)), {}};
  for (size_t id = 0; id < blocks_of(key).size(); ++id) {
    const Range block = blocks_of(key)[id];
    const uint32_t entry = read_le(chip, table_at(key, table) + 2 * id, 2);
    const auto is_good = [&](size_t at) {
      return read_le(chip, at + block.size + 2, 2) == entry && crc(&chip[at], block.size) == entry;
    };
    size_t at = copy_at(key, table) + block.at;
    if (!is_good(at)) at = copy_at(key, 1 - table) + block.at;
    if (!is_good(at)) return std::nullopt;
    copy_range(chip, {at, block.size}, loaded.memory, block.at);
    loaded.owned.push_back({at, block.size + 4});
  }
  loaded.owned.push_back({table_at(key, table), table_size(key) + 16});
  return loaded;
}

std::optional<Loaded> load_copies(const std::string& key, const Bytes& chip) {
  const uint32_t main = read_le(chip, footer_at(key, 0), 4), backup = read_le(chip, footer_at(key, 1), 4);
  const size_t first = backup > main && (main != 0 || backup != 0xFFFFFFFF) ? 1 : 0;
  std::optional<Loaded> loaded = load_under(key, chip, first);
  if (!loaded) loaded = load_under(key, chip, 1 - first);
  return loaded && loaded->memory[0x19400 + 0x2C] != 1 ? loaded : std::nullopt;
}

Map map_of_copy(const std::string& key) {
  const size_t day_care = either(key, 0x20E00, 0x20D00), money = either(key, 0x21200, 0x21100);
  Table t;
  t.each("trainer.", "tid sid", 0x19414, 2);
  t.each("trainer.", "language game", 0x1941E, 1);
  t.add("trainer.gender", 0x19421, 1);
  t.add("play_time.hours", 0x19424, 2);
  t.each("play_time.", "minutes seconds", 0x19426, 1);
  t.add("trainer.money", money, 4);
  t.add("trainer.badges", money + 4, 1);
  t.add("day_care.steps.0", day_care + 224, 4);
  t.add("day_care.steps.1", day_care + 452, 4);
  t.add("day_care.egg_waiting", day_care + 0x1C8, 1, 1);
  t.add("current_box", 0, 4);
  t.add("open_boxes", 0x3DD, 1);
  t.each("wallpapers.", "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23", 0x3C4, 1);
  Map m = {5,      0,
           t.rows, {{"trainer.name", 0x19404, 16}},
           {},     {{"party:1", 6, 0x18E08, 220, Number{"", 0x18E04, 4, 0xFFFFFFFF}}}};
  for (size_t box = 0; box < 24; ++box) {
    m.rows.push_back({"box:" + std::to_string(box + 1) + ":1", 30, 0x400 + 0x1000 * box, 136, {}});
    m.names.push_back({"box_names." + std::to_string(box), 4 + 40 * box, 40});
  }
  m.rows.push_back({"daycare:1", 1, day_care + 4, 220, Number{"", day_care, 4, 0xFFFFFFFF}});
  m.rows.push_back({"daycare:2", 1, day_care + 232, 220, Number{"", day_care + 228, 4, 0xFFFFFFFF}});
  m.rows.push_back({"battlebox:1", 6, blocks_of(key)[49].at, 136, {}});
  if (key == "b2w2") m.rows.push_back({"fused:1", 1, blocks_of(key)[43].at + 4, 220, {}});
  return m;
}

std::optional<std::string> detect_layout(const Bytes& chip) {
  const auto fits = [&](const std::string& key) { return is_footer(key, chip, 0) || is_footer(key, chip, 1); };
  if (fits("bw") == fits("b2w2")) return std::nullopt;
  return fits("bw") ? "bw" : "b2w2";
}

/// The order of the game's writes is not known. These are a copy's blocks and then its table, the spare copy first.
std::vector<Write> save_both(const std::string& key, const Bytes& chip, const Bytes& memory) {
  const size_t live = load_copies(key, chip).value().owned.back().at == table_at(key, 0) ? 0 : 1;
  std::vector<Write> writes;
  for (const size_t copy : {1 - live, live}) {
    Bytes table(table_size(key) + 16);
    for (size_t id = 0; id < blocks_of(key).size(); ++id) {
      const Range block = blocks_of(key)[id];
      Bytes bytes = slice(memory, block.at, block.size + 4);
      write_le(bytes, block.size + 2, 2, crc(bytes.data(), block.size));
      write_le(table, 2 * id, 2, crc(bytes.data(), block.size));
      writes.push_back({copy_at(key, copy) + block.at, bytes});
    }
    write_le(table, table_size(key), 4, read_le(chip, footer_at(key, live), 4) + 1);
    write_le(table, table_size(key) + 4, 4, footer_at(key, 0) + 16);
    write_le(table, table_size(key) + 8, 4, 0x31053527);
    write_le(table, table_size(key) + 14, 2, crc(table.data(), table_size(key)));
    writes.push_back({table_at(key, copy), table});
  }
  return writes;
}

void reseal_copies(const std::string& key, Bytes& chip) {
  for (const size_t copy : {0, 1}) {
    if (!is_footer(key, chip, copy)) continue;
    for (size_t id = 0; id < blocks_of(key).size(); ++id) {
      const Range block = {copy_at(key, copy) + blocks_of(key)[id].at, blocks_of(key)[id].size};
      const uint16_t sum = crc(&chip[block.at], block.size);
      write_le(chip, block.at + block.size + 2, 2, sum);
      write_le(chip, table_at(key, copy) + 2 * id, 2, sum);
    }
    write_le(chip, footer_at(key, copy) + 14, 2, crc(&chip[table_at(key, copy)], table_size(key)));
  }
}

/// The footers many times over, so that they are picked as often as all the blocks' CRCs together.
std::vector<Range> sums_and_footers(const std::string& key) {
  std::vector<Range> all;
  for (const size_t copy : {0, 1}) {
    all.push_back({table_at(key, copy), table_size(key)});
    for (const Range& block : blocks_of(key)) {
      all.push_back({footer_at(key, copy), 16});
      all.push_back({copy_at(key, copy) + block.at + block.size, 4});
    }
  }
  return all;
}

std::vector<Range> sums(const std::string& key) {
  std::vector<Range> all;
  for (const size_t copy : {0, 1}) {
    for (size_t id = 0; const Range& block : blocks_of(key)) {
      all.push_back({copy_at(key, copy) + block.at + block.size + 2, 2});
      all.push_back({table_at(key, copy) + 2 * id++, 2});
    }
    all.push_back({footer_at(key, copy) + 14, 2});
  }
  return all;
}

}  // namespace gen5

const Format& gen5_format() {
  using namespace gen5;
  static const Format format = {{"bw", "b2w2"}, map_of_copy,   load_copies,      detect_layout,
                                save_both,      reseal_copies, sums_and_footers, sums};
  return format;
}

}  // namespace oracle
