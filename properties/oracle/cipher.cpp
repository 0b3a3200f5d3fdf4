#include <algorithm>

#include "properties/oracle/oracle.h"

namespace oracle {
namespace {

constexpr const char* kGen3Orders[24] = {"GAEM", "GAME", "GEAM", "GEMA", "GMAE", "GMEA", "AGEM", "AGME",
                                         "AEGM", "AEMG", "AMGE", "AMEG", "EGAM", "EGMA", "EAGM", "EAMG",
                                         "EMGA", "EMAG", "MGAE", "MGEA", "MAGE", "MAEG", "MEGA", "MEAG"};
constexpr const char* kGen4Orders[32] = {"ABCD", "ABDC", "ACBD", "ACDB", "ADBC", "ADCB", "BACD", "BADC",
                                         "BCAD", "BCDA", "BDAC", "BDCA", "CABD", "CADB", "CBAD", "CBDA",
                                         "CDAB", "CDBA", "DABC", "DACB", "DBAC", "DBCA", "DCAB", "DCBA",
                                         "ABCD", "ABDC", "ACBD", "ACDB", "ADBC", "ADCB", "BACD", "BADC"};
constexpr const char* kInverses[32] = {"ABCD", "ABDC", "ACBD", "ADBC", "ACDB", "ADCB", "BACD", "BADC",
                                       "CABD", "DABC", "CADB", "DACB", "BCAD", "BDAC", "CBAD", "DBAC",
                                       "CDAB", "DCAB", "BCDA", "BDCA", "CBDA", "DBCA", "CDBA", "DCBA",
                                       "ABCD", "ABDC", "ACBD", "ADBC", "ACDB", "ADCB", "BACD", "BADC"};

uint16_t next_word(uint64_t& state) {
  state = (state * 1103515245 + 24691) % 4294967296;
  return state / 65536;
}

void xor_stream(Bytes& record, size_t at, size_t end, uint64_t state) {
  for (uint8_t *next = &record.at(at), *last = &record.at(end - 1); next < last; next += 2) {
    const uint16_t word = next_word(state);
    next[0] ^= word % 256;
    next[1] ^= word / 256;
  }
}

}  // namespace

uint32_t read_le(const Bytes& bytes, size_t at, size_t size) {
  uint32_t value = 0;
  const uint8_t* last = &bytes.at(at + size - 1);
  for (size_t i = 0; i < size; ++i) value = 256 * value + *last--;
  return value;
}

void write_le(Bytes& bytes, size_t at, size_t size, uint32_t value) {
  for (size_t i = 0; i < size; ++i) bytes.at(at + i) = value >> (8 * i);
}

Bytes slice(const Bytes& bytes, size_t at, size_t size) { return {&bytes.at(at), &bytes.at(at + size - 1) + 1}; }

void overwrite(Bytes& bytes, size_t at, const Bytes& part) {
  std::copy_backward(part.begin(), part.end(), &bytes.at(at + part.size() - 1) + 1);
}

std::string order_of(int generation, uint32_t pid) {
  if (generation >= 4) return kGen4Orders[(pid & 0x3E000) >> 13];
  std::string order = kGen3Orders[pid % 24];
  for (char& block : order) block = block == 'G' ? 'A' : block == 'A' ? 'B' : block == 'E' ? 'C' : 'D';
  return order;
}

std::string inverse_of(int generation, uint32_t pid) {
  return kInverses[generation >= 4 ? (pid & 0x3E000) >> 13 : pid % 24];
}

std::vector<uint16_t> keystream(uint32_t key, size_t words) {
  std::vector<uint16_t> stream(words);
  uint64_t state = key;
  for (uint16_t& word : stream) word = next_word(state);
  return stream;
}

void crypt_data(int generation, Bytes& record) {
  if (generation >= 4) xor_stream(record, 0x08, 0x88, read_le(record, 0x06, 2));
  for (size_t at = 0x20; generation == 3 && at < 0x50; ++at) record[at] ^= record[at % 4] ^ record[4 + at % 4];
}

void crypt_tail(Bytes& record) {
  if (record.size() > 136) xor_stream(record, 0x88, record.size(), read_le(record, 0, 4));
}

uint16_t sum_of_data(int generation, const Bytes& record) {
  uint32_t sum = 0;
  for (size_t at = generation == 3 ? 0x20 : 0x08; at < (generation == 3 ? 0x50 : 0x88); at += 2)
    sum += read_le(record, at, 2);
  return sum % 65536;
}

bool is_open(const Bytes& record) {
  if (record.size() == 220) return record[4] % 4 != 0;
  return record.size() == 236 ? record[4] % 2 == 1 : record.size() == 136 && record[4] / 2 % 2 == 1;
}

Bytes to_plain(int generation, Bytes stored) {
  if (generation == 2) return stored;
  if (!is_open(stored)) crypt_data(generation, stored);
  if (stored[4] % 2 == 0) crypt_tail(stored);
  const size_t start = generation == 3 ? 0x20 : 0x08;
  const size_t size = generation == 3 ? 12 : 32;
  const std::string order = order_of(generation, read_le(stored, 0, 4));
  std::array<uint8_t, 128> blocks{};
  std::copy_n(&stored.at(start), 4 * size, blocks.begin());
  for (size_t i = 0; i < 4; ++i) std::copy_n(&blocks[i * size], size, &stored.at(start + (order[i] - 'A') * size));
  return stored;
}

bool checksum_holds(int generation, const Bytes& stored) {
  return sum_of_data(generation, to_plain(generation, stored)) == read_le(stored, generation == 3 ? 0x1C : 0x06, 2);
}

void reseal(int generation, Bytes& stored) {
  if (!is_open(stored)) crypt_data(generation, stored);
  write_le(stored, generation == 3 ? 0x1C : 0x06, 2, sum_of_data(generation, stored));
  if (!is_open(stored)) crypt_data(generation, stored);
}

bool is_record_at(int generation, const Bytes& memory, size_t at) {
  const size_t size = generation == 3 ? 80 : 136;
  if (at + size > memory.size()) return false;
  const uint32_t flags = generation == 3 ? memory[at + 0x13] : read_le(memory, at + 4, 2);
  if (generation == 3 ? (flags & 2) == 0 : flags != 0 && flags != 4) return false;
  const Bytes stored = slice(memory, at, size);
  const Bytes plain = to_plain(generation, stored);
  const uint32_t language = field(generation, plain, "language");
  const uint32_t species = field(generation, plain, "species");
  const bool real_language = (language >= 1 && language <= 5) || language == 7 || (generation >= 4 && language == 8);
  return real_language && species >= 1 &&
         species <= (generation == 3   ? 411
                     : generation == 4 ? 493
                                       : 649) &&
         checksum_holds(generation, stored);
}

}  // namespace oracle
