#include <algorithm>
#include <map>

#include "properties/oracle/formats.h"

namespace oracle {
namespace {

const Format& format_of(const std::string& key) {
  for (const Format* format : {&gen2_format(), &gen3_format(), &gen5_format()}) {
    if (std::ranges::count(format->keys, key) != 0) return *format;
  }
  return gen4_format();
}

std::vector<Range> pieces(const Map& map, const Row& row, size_t i) {
  const size_t K = row.capacity, R = row.record_size, N = map.name_size;
  if (map.generation != 2) return {{row.at + i * R, R}};
  if (K == 1) return {{row.at + 2 * N, R}, {row.at + N, N}, {row.at, N}};
  return {{row.at + K + 2 + i * R, R},
          {row.at + K + 2 + K * R + i * N, N},
          {row.at + K + 2 + K * (R + N) + i * N, N},
          {row.at + 1 + i, 1}};
}

}  // namespace

size_t column(const std::string& key) {
  static std::string last;  // Every offset asks, and nearly always about the same layout.
  static size_t number = 0;
  if (!std::ranges::equal(key, last, [](char a, char b) { return a == b; })) {
    const std::vector<std::string>& keys = format_of(last = key).keys;
    number = std::ranges::find(keys, key) - keys.begin();
  }
  return number;
}

const Map& map_of(const std::string& key) {
  static std::map<std::string, Map> maps;
  if (!maps.contains(key)) maps.emplace(key, format_of(key).map(key));
  return maps.at(key);
}

uint32_t most_in(const Map& map, const Number& number) {
  const std::string& name = number.name;
  if (name == "trainer.money" && map.generation == 5) return 9999999;
  if (name == "open_boxes") return 24;
  if (name == "trainer.money" || name == "trainer.mom_money") return 999999;
  if (name == "trainer.coins" && map.generation != 4) return 9999;
  if (name == "trainer.gender") return 1;
  if (name == "play_time.hours" && map.generation == 2) return 999;
  if (name == "play_time.minutes" || name == "play_time.seconds" || name == "play_time.frames") return 59;
  if (name.starts_with("tm_hm.")) return 99;
  if (name.starts_with("unown.letters.")) return 26;
  if (name == "current_box")
    return std::ranges::count_if(map.rows, [](const Row& row) { return row.first.starts_with("box"); }) - 1;
  return number.mask / (number.mask & -number.mask);
}

Bytes read_slot(const Map& map, const Row& row, size_t index, const Bytes& memory) {
  if (map.generation != 2) return slice(memory, row.at + index * row.record_size, row.record_size);
  Bytes record;
  record.reserve(80);
  for (const Range& piece : pieces(map, row, index)) {
    record.insert(record.end(), &memory.at(piece.at), &memory.at(piece.at + piece.size - 1) + 1);
  }
  if (row.capacity == 1) record.push_back(row.first == "daycare:3" ? 0xFD : record[0]);
  return record;
}

void write_slot(const Map& map, const Row& row, size_t index, Bytes& memory, const Bytes& record) {
  size_t from = 0;
  for (const Range& piece : pieces(map, row, index)) {
    overwrite(memory, piece.at, slice(record, from, piece.size));
    from += piece.size;
  }
}

std::optional<Loaded> load(const std::string& key, const Bytes& chip) { return format_of(key).load(key, chip); }

std::optional<std::string> detect(int generation, const Bytes& chip) {
  return (generation == 2   ? gen2_format()
          : generation == 3 ? gen3_format()
          : generation == 4 ? gen4_format()
                            : gen5_format())
      .detect(chip);
}

std::vector<Write> next_save(const std::string& key, const Bytes& chip, const Bytes& memory) {
  return format_of(key).next_save(key, chip, memory);
}

void reseal_save(const std::string& key, Bytes& chip) { format_of(key).reseal(key, chip); }

const std::vector<Range>& landmarks(const std::string& key) {
  static std::map<std::string, std::vector<Range>> all;
  if (!all.contains(key)) all.emplace(key, format_of(key).landmarks(key));
  return all.at(key);
}

const std::vector<Range>& checksums(const std::string& key) {
  static std::map<std::string, std::vector<Range>> all;
  if (!all.contains(key)) all.emplace(key, format_of(key).checksums(key));
  return all.at(key);
}

}  // namespace oracle
