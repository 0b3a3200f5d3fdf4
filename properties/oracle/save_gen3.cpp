#include <cstring>
#include <set>

#include "properties/oracle/formats.h"
#include "properties/oracle/table.h"

namespace oracle {
namespace gen3 {

size_t pick(const std::string& key, size_t rs, size_t frlg, size_t emerald) {
  return std::array{rs, frlg, emerald}[column(key)];
}

/// Where a section's payload goes in memory.
Range section(const std::string& key, size_t id) {
  if (id == 0) return {0, pick(key, 0x890, 0xF24, 0xF2C)};
  if (id <= 4) return {kWorld + (id - 1) * 0xF80, id == 4 ? pick(key, 0xC40, 0xEE8, 0xF08) : 0xF80};
  return {kStorage + (id - 5) * 0xF80, id == 13 ? 0x7D0U : 0xF80U};
}

uint32_t sum(const Bytes& bytes, size_t at, size_t size) {
  uint32_t total = 0;
  for (const uint8_t *next = &bytes.at(at), *last = &bytes.at(at + size - 1); next < last; next += 4) {
    uint32_t word = 0;
    std::memcpy(&word, next, 4);
    total += word;
  }
  return (total / 65536 + total % 65536) % 65536;
}

bool is_signed(const Bytes& chip, size_t sector) { return read_le(chip, sector * 4096 + 0xFF8, 4) == 0x08012025; }
size_t id_of(const Bytes& chip, size_t sector) { return read_le(chip, sector * 4096 + 0xFF4, 2); }

bool is_valid(const std::string& key, const Bytes& chip, size_t sector) {
  return is_signed(chip, sector) && id_of(chip, sector) <= 13 &&
         sum(chip, sector * 4096, section(key, id_of(chip, sector)).size) == read_le(chip, sector * 4096 + 0xFF6, 2);
}

std::optional<uint32_t> counter_if_good(const std::string& key, const Bytes& chip, size_t slot) {
  std::set<size_t> ids;
  uint32_t counter = 0;
  for (size_t sector = 14 * slot; sector < 14 * slot + 14; ++sector) {
    if (!is_valid(key, chip, sector)) continue;
    ids.insert(id_of(chip, sector));
    counter = read_le(chip, sector * 4096 + 0xFFC, 4);
  }
  return ids.size() == 14 ? std::optional(counter) : std::nullopt;
}

std::optional<uint32_t> chosen_counter(const std::string& key, const Bytes& chip) {
  const std::optional<uint32_t> a = counter_if_good(key, chip, 0), b = counter_if_good(key, chip, 1);
  if (a && b) return beats(*b, *a) ? b : a;
  return a ? a : b;
}

void xor_money(const std::string& key, Bytes& memory) {
  const size_t money = kWorld + pick(key, 0x490, 0x290, 0x490);
  for (size_t i = 0; i < 6 && key != "rs"; ++i) memory[money + i] ^= memory[pick(key, 0, 0xF20, 0xAC) + i % 4];
}

Map map(const std::string& key) {
  Table t;
  t.add("trainer.gender", 0x08, 1);
  t.each("", "trainer.tid trainer.sid play_time.hours", 0x0A, 2);
  t.each("play_time.", "minutes seconds frames", 0x10, 1);
  t.add("trainer.money", kWorld + pick(key, 0x490, 0x290, 0x490), 4);
  t.add("trainer.coins", kWorld + pick(key, 0x494, 0x294, 0x494), 2);
  t.add("day_care.steps.0", kWorld + pick(key, 0x30AC, 0x3008, 0x30B8), 4);
  t.add("day_care.steps.1", kWorld + pick(key, 0x30B0, 0x3094, 0x3144), 4);
  if (key == "frlg") t.add("day_care.steps.2", kWorld + 0x3D20, 4);
  t.add("current_box", kStorage, 1);
  t.each("wallpapers.", "0 1 2 3 4 5 6 7 8 9 10 11 12 13", kStorage + 0x83C2, 1);
  Map m = {3, 0, t.rows, {{"trainer.name", 0, 8}}, {}, {}};
  m.rows.push_back({"party:1", 6, kWorld + pick(key, 0x238, 0x38, 0x238), 100,
                    Number{"", kWorld + pick(key, 0x234, 0x34, 0x234), 1, 0xFF}});
  for (size_t box = 0; box < 14; ++box) {
    m.rows.push_back({"box:" + std::to_string(box + 1) + ":1", 30, kStorage + 4 + 2400 * box, 80, {}});
    m.names.push_back({"box_names." + std::to_string(box), kStorage + 0x8344 + 9 * box, 9});
  }
  m.rows.push_back({"daycare:1", 1, kWorld + pick(key, 0x2F9C, 0x2F80, 0x3030), 80, {}});
  m.rows.push_back({"daycare:2", 1, kWorld + pick(key, 0x2FEC, 0x300C, 0x30BC), 80, {}});
  if (key == "frlg") m.rows.push_back({"daycare:3", 1, kWorld + 0x3C98, 80, {}});
  return m;
}

std::optional<Loaded> load_chip(const std::string& key, const Bytes& chip) {
  const std::optional<uint32_t> counter = chosen_counter(key, chip);
  if (!counter) return std::nullopt;
  Loaded loaded = {Bytes(kStorage + 0x83D0), {}};
  for (size_t sector = *counter % 2 * 14; sector < *counter % 2 * 14 + 14; ++sector) {
    if (!is_valid(key, chip, sector)) continue;
    const Range payload = section(key, id_of(chip, sector));
    copy_range(chip, {sector * 4096, payload.size}, loaded.memory, payload.at);
    loaded.owned.push_back({sector * 4096, payload.size});
    loaded.owned.push_back({sector * 4096 + 0xFF6, 2});
  }
  xor_money(key, loaded.memory);
  return loaded;
}

std::optional<std::string> detect_game(const Bytes& chip) {
  for (std::string key : {"frlg", "emerald", "rs"}) {
    for (size_t sector = 0; sector < 28; ++sector) {
      if (id_of(chip, sector) != 0 || !is_valid(key, chip, sector)) continue;
      const Bytes payload = slice(chip, sector * 4096, 0xF80);
      if (payload == Bytes(0xF80) || payload == Bytes(0xF80, 0xFF)) continue;  // It says nothing of the game.
      if (key == "frlg" && read_le(chip, sector * 4096 + 0xAC, 4) != 1) continue;
      if (key == "emerald" && slice(chip, sector * 4096 + 0x890, 0xF2C - 0x890) == Bytes(0xF2C - 0x890)) continue;
      return key;
    }
  }
  return std::nullopt;
}

std::vector<Write> save_again(const std::string& key, const Bytes& chip, const Bytes& loaded) {
  Bytes memory = loaded;
  xor_money(key, memory);
  const uint32_t counter = chosen_counter(key, chip).value();
  size_t rotation = 0;
  for (size_t i = 0; i < 14; ++i) rotation = id_of(chip, counter % 2 * 14 + i) == 0 ? i + 1 : rotation;
  std::vector<Write> writes;
  for (size_t id = 0; id < 14; ++id) {
    Bytes sector = slice(memory, section(key, id).at, section(key, id).size);
    sector.resize(4096);
    write_le(sector, 0xFF6, 2, sum(sector, 0, 0xF80));
    write_le(sector, 0xFF4, 2, id);
    write_le(sector, 0xFF8, 4, 0x08012025);
    write_le(sector, 0xFFC, 4, counter + 1);
    const size_t at = ((counter + 1) % 2 * 14 + (id + rotation) % 14) * 4096;
    writes.push_back({at, Bytes(4096, 0xFF)});  // Flash is erased a sector at a time.
    writes.push_back({at, sector});
  }
  return writes;
}

void reseal_sections(const std::string& key, Bytes& chip) {
  for (size_t sector = 0; sector < 28; ++sector) {
    if (id_of(chip, sector) > 13) continue;
    write_le(chip, sector * 4096 + 0xFF6, 2, sum(chip, sector * 4096, section(key, id_of(chip, sector)).size));
  }
}

std::vector<Range> footers(const std::string& /*key*/) {
  std::vector<Range> all;
  all.reserve(28);
  for (size_t sector = 0; sector < 28; ++sector) all.push_back({sector * 4096 + 0xFF4, 12});
  return all;
}

std::vector<Range> sums(const std::string& key) {
  std::vector<Range> all = footers(key);
  for (Range& footer : all) footer = {footer.at + 2, 2};
  return all;
}

}  // namespace gen3

const Format& gen3_format() {
  using namespace gen3;
  static const Format format = {{"rs", "frlg", "emerald"}, map,     load_chip, detect_game, save_again,
                                reseal_sections,           footers, sums};
  return format;
}

}  // namespace oracle
