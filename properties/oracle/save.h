#pragma once

#include "properties/oracle/oracle.h"

/// Saves. A `key` names a layout, such as "crystal_japanese", and a `chip` is the cartridge's whole memory.
namespace oracle {

struct Range {
  size_t at;
  size_t size;
};

/// What the game holds after loading. In Generation II it has the chip's own addresses. In III it is the trainer, the
/// world at kWorld and the storage at kStorage; in IV the general block, and the storage at kStorage; in V a copy.
struct Loaded {
  Bytes memory;
  std::vector<Range> owned;  ///< The parts of the chip that belong to this copy.
};

inline constexpr size_t kWorld = 0x1000, kStorage = 0x10000;

/// A party, a box or a day-care slot.
struct Row {
  std::string first;  ///< The first slot, as in "box:3:1".
  size_t capacity;
  size_t at;
  size_t record_size;
  std::optional<Number> count;
};

/// Where things lie in `Loaded::memory`.
struct Map {
  int generation;
  size_t name_size;  ///< Generation II.
  std::vector<Number> numbers;
  std::vector<Name> names;
  std::vector<Name> lists;  ///< Generation II: the pockets and the two halves of the Pokédex.
  std::vector<Row> rows;
};

const Map& map_of(const std::string& key);

/// The largest value that the game lets a number reach.
uint32_t most_in(const Map& map, const Number& number);

/// A Generation II slot comes as the record, the OT name, the nickname and the list's species byte.
Bytes read_slot(const Map& map, const Row& row, size_t index, const Bytes& memory);
void write_slot(const Map& map, const Row& row, size_t index, Bytes& memory, const Bytes& record);

/// Nothing if the game loads nothing.
std::optional<Loaded> load(const std::string& key, const Bytes& chip);

/// The layout that the specifications' detection gives, where it gives just one.
std::optional<std::string> detect(int generation, const Bytes& chip);

/// Every byte that the game writes when it next saves `memory`, in order.
struct Write {
  size_t at;
  Bytes bytes;
};
std::vector<Write> next_save(const std::string& key, const Bytes& chip, const Bytes& memory);

/// Makes every checksum and CRC of the save itself right.
void reseal_save(const std::string& key, Bytes& chip);

/// The markers, footers and checksums.
const std::vector<Range>& landmarks(const std::string& key);

/// The two bytes of each checksum and CRC.
const std::vector<Range>& checksums(const std::string& key);

/// Generation IV: which halves the general and the storage block are loaded from.
struct Block {
  bool valid;
  uint32_t save_counter, block_counter;
};
using Halves = std::pair<size_t, size_t>;
std::optional<Halves> live_halves(const std::string& key, const std::array<Block, 2>& general,
                                  const std::array<Block, 2>& storage);

uint16_t crc(const uint8_t* bytes, size_t size);

/// Generation II: where the working copy of the current box lies.
size_t box_copy_at(const std::string& key);

}  // namespace oracle
