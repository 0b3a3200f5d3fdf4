#include <algorithm>

#include "properties/oracle/formats.h"
#include "properties/oracle/table.h"

namespace oracle {
namespace gen4 {

using Pair = std::array<Block, 2>;

size_t pick(const std::string& key, size_t dp, size_t platinum, size_t hgss) {
  return std::array{dp, platinum, hgss}[column(key)];
}

size_t footer_size(const std::string& key) { return pick(key, 20, 20, 16); }

/// `id` is 0 for the general block and 1 for the storage block.
Range block_at(const std::string& key, size_t id, size_t half) {
  if (id == 0) return {half * 0x40000, pick(key, 0xC100, 0xCF2C, 0xF628)};
  return {half * 0x40000 + pick(key, 0xC100, 0xCF2C, 0xF700), pick(key, 0x121E0, 0x121E4, 0x12310)};
}

bool has_size_and_magic(const Bytes& chip, const Range& block) {
  const uint32_t magic = read_le(chip, block.at + block.size - 8, 4);
  return read_le(chip, block.at + block.size - 12, 4) == block.size && (magic == 0x20060623 || magic == 0x20070903);
}

/// A game knows one magic. The file does not name its game, so it is Korean if most of its footers are.
uint32_t own_magic(const std::string& key, const Bytes& chip) {
  int korean_lead = 0;
  for (size_t n = 0; n < 4; ++n) {
    const Range block = block_at(key, n / 2, n % 2);
    const uint32_t magic = read_le(chip, block.at + block.size - 8, 4);
    korean_lead += magic == 0x20070903 ? 1 : magic == 0x20060623 ? -1 : 0;
  }
  return korean_lead > 0 ? 0x20070903 : 0x20060623;
}

Block read_block(const std::string& key, const Bytes& chip, size_t id, size_t half) {
  const Range block = block_at(key, id, half);
  const size_t end = block.at + block.size;
  return {has_size_and_magic(chip, block) && read_le(chip, end - 8, 4) == own_magic(key, chip) &&
              read_le(chip, end - 4, pick(key, 1, 1, 2)) == id &&
              crc(&chip[block.at], block.size - footer_size(key)) == read_le(chip, end - 2, 2),
          read_le(chip, end - pick(key, 20, 20, 16), 4), key == "hgss" ? 0 : read_le(chip, end - 16, 4)};
}

/// The newer of two valid copies, or the only one.
size_t newer(const Pair& copies) {
  if (!copies[0].valid || !copies[1].valid) return copies[0].valid ? 0 : 1;
  if (beats(copies[0].save_counter, copies[1].save_counter)) return 0;
  return beats(copies[1].save_counter, copies[0].save_counter) ||
                 beats(copies[1].block_counter, copies[0].block_counter)
             ? 1
             : 0;
}

std::optional<Halves> halves_of(const std::string& key, const Bytes& chip) {
  return live_halves(key, {read_block(key, chip, 0, 0), read_block(key, chip, 0, 1)},
                     {read_block(key, chip, 1, 0), read_block(key, chip, 1, 1)});
}

Map map(const std::string& key) {
  const size_t trainer = pick(key, 0x64, 0x68, 0x64), day_care = pick(key, 0x141C, 0x1654, 0x15FC);
  const size_t party = pick(key, 0x98, 0xA0, 0x98);
  Table t;
  t.each("trainer.", "tid sid", trainer + 0x10, 2);
  t.add("trainer.money", trainer + 0x14, 4);
  t.each("trainer.", "gender language badges avatar game", trainer + 0x18, 1);
  t.packed("trainer.", "story_finished national_pokedex", trainer + 0x1D, 1, 1);
  if (key == "hgss") t.add("trainer.kanto_badges", trainer + 0x1F, 1);
  t.each("", "trainer.coins play_time.hours", trainer + 0x20, 2);
  t.each("play_time.", "minutes seconds", trainer + 0x24, 1);
  t.add("day_care.steps.0", day_care + 0xE8, 4);
  t.each("day_care.", "steps.1 egg_pid", day_care + 0x1D4, 4);
  t.add("day_care.step_counter", day_care + 0x1DC, 1);
  t.add("current_box", kStorage + pick(key, 0, 0, 0x12000), 4);
  t.each("wallpapers.", "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17", kStorage + pick(key, 0x121B4, 0x121B4, 0x122D8),
         1);
  Map m = {4,      0,
           t.rows, {{"trainer.name", trainer, 16}},
           {},     {{"party:1", 6, party, 236, Number{"", party - 4, 4, 0xFFFFFFFF}}}};
  for (size_t box = 0; box < 18; ++box) {
    m.rows.push_back({"box:" + std::to_string(box + 1) + ":1",
                      30,
                      kStorage + (key == "hgss" ? 0x1000 * box : 4 + 0xFF0 * box),
                      136,
                      {}});
    m.names.push_back(
        {"box_names." + std::to_string(box), kStorage + pick(key, 0x11EE4, 0x11EE4, 0x12008) + 40 * box, 40});
  }
  m.rows.push_back({"daycare:1", 1, day_care, 136, {}});
  m.rows.push_back({"daycare:2", 1, day_care + 236, 136, {}});
  return m;
}

std::optional<Loaded> load_chip(const std::string& key, const Bytes& chip) {
  const std::optional<Halves> halves = halves_of(key, chip);
  if (!halves) return std::nullopt;
  Loaded loaded = {Bytes(kStorage + 0x12310), {}};
  for (const size_t id : {0, 1}) {
    const Range block = block_at(key, id, id == 0 ? halves->first : halves->second);
    copy_range(chip, {block.at, block.size - footer_size(key)}, loaded.memory, id * kStorage);
    loaded.owned.push_back({block.at, block.size - footer_size(key)});
    loaded.owned.push_back({block.at + block.size - 2, 2});
  }
  return loaded;
}

std::optional<std::string> detect_game(const Bytes& chip) {
  std::vector<std::string> matches;
  for (const std::string& key : gen4_format().keys) {
    if (has_size_and_magic(chip, block_at(key, 0, 0)) || has_size_and_magic(chip, block_at(key, 0, 1)))
      matches.push_back(key);
  }
  return matches.size() == 1 ? std::optional(matches[0]) : std::nullopt;
}

/// A full save. HeartGold and SoulSilver skip each box that is not marked as changed, yet sum it as it is in memory.
std::vector<Write> save_again(const std::string& key, const Bytes& chip, const Bytes& memory) {
  const Halves live = halves_of(key, chip).value();
  const uint32_t save_counter = read_block(key, chip, 0, live.first).save_counter + 1;
  std::vector<Write> writes;
  for (const size_t id : {0, 1}) {
    const size_t half = id == 0 ? live.first : live.second;
    const Range target = block_at(key, id, 1 - half);
    Bytes block = slice(memory, id * kStorage, target.size);
    write_le(block, target.size - 16, 4, read_block(key, chip, id, half).block_counter + 1);
    write_le(block, target.size - footer_size(key), 4, save_counter);
    write_le(block, target.size - 12, 4, target.size);
    write_le(block, target.size - 8, 4, own_magic(key, chip));
    write_le(block, target.size - 4, 2, id);
    write_le(block, target.size - 2, 2, crc(block.data(), target.size - footer_size(key)));
    for (size_t box = 0; box < 18 && key == "hgss" && id == 1; ++box) {
      if ((read_le(block, 0x12004, 4) >> box) % 2 == 0)
        overwrite(block, 0x1000 * box, slice(chip, target.at + 0x1000 * box, 0x1000));
    }
    writes.push_back({target.at, block});
  }
  return writes;
}

std::vector<Range> footers(const std::string& key) {
  std::vector<Range> all;
  for (size_t n = 0; n < 4; ++n) {
    const Range block = block_at(key, n / 2, n % 2);
    all.push_back({block.at + block.size - footer_size(key), footer_size(key)});
  }
  return all;
}

void reseal_blocks(const std::string& key, Bytes& chip) {
  for (size_t n = 0; n < 4; ++n) {
    const Range block = block_at(key, n / 2, n % 2);
    if (has_size_and_magic(chip, block))
      write_le(chip, block.at + block.size - 2, 2, crc(&chip[block.at], block.size - footer_size(key)));
  }
}

std::vector<Range> sums(const std::string& key) {
  std::vector<Range> all = footers(key);
  for (Range& footer : all) footer = {footer.at + footer.size - 2, 2};
  return all;
}

}  // namespace gen4

uint16_t crc(const uint8_t* bytes, size_t size) {
  const auto shifted = [](uint16_t value, int bits) {
    for (int i = 0; i < bits; ++i) value = value >= 0x8000 ? value * 2 ^ 0x1021 : value * 2;
    return value;
  };
  // Sixteen bytes at a time, or the laws would spend their lives here: what each leaves once the others have passed.
  static const auto left_by = [&] {
    std::array<std::array<uint16_t, 256>, 16> tables{};
    for (int n = 0; n < 16 * 256; ++n) tables[n / 256][n % 256] = shifted(n % 256 * 256, 8 * (16 - n / 256));
    return tables;
  }();
  uint16_t value = 0xFFFF;
  for (; size >= 16; bytes += 16, size -= 16) {
    uint16_t rest = 0;
#pragma GCC unroll 14
    for (size_t i = 2; i < 16; ++i) rest ^= left_by[i][bytes[i]];
    value = rest ^ left_by[0][value / 256 ^ bytes[0]] ^ left_by[1][value % 256 ^ bytes[1]];
  }
  for (size_t i = 0; i < size; ++i) value = shifted(value ^ 256 * bytes[i], 8);
  return value;
}

std::optional<Halves> live_halves(const std::string& key, const gen4::Pair& general, const gen4::Pair& storage) {
  using namespace gen4;
  const auto count = [](const Pair& copies) {
    return std::to_string((copies[0].valid ? 1 : 0) + (copies[1].valid ? 1 : 0));
  };
  const std::string row = count(general) + ", " + count(storage);
  const size_t G = newer(general), S = newer(storage);
  const auto if_they_match = [&](size_t g, size_t s) {
    const bool match = general[g].save_counter == (storage[s].valid ? storage[s].save_counter : 0);
    return match ? std::optional(Halves{g, s}) : std::nullopt;
  };
  if (key == "hgss") {
    if (row == "2, 2" || row == "2, 1") {
      const std::optional<Halves> offered = if_they_match(G, G) ? Halves{G, G} : if_they_match(1 - G, 1 - G);
      return offered && storage[offered->second].valid ? offered : std::nullopt;  // Else Continue fails.
    }
    if (row == "1, 2") return if_they_match(G, G);
    if (row == "1, 1" && G == S) return Halves{G, S};
  } else {
    if (row == "2, 2" || row == "2, 1") return if_they_match(G, S).value_or(Halves{1 - G, S});
    if (row == "1, 2") return if_they_match(G, S) ? Halves{G, S} : if_they_match(G, 1 - S);
    if (row == "1, 1") return Halves{G, S};
  }
  return std::nullopt;
}

const Format& gen4_format() {
  using namespace gen4;
  static const Format format = {
      {"dp", "platinum", "hgss"}, map, load_chip, detect_game, save_again, reseal_blocks, footers, sums};
  return format;
}

}  // namespace oracle
