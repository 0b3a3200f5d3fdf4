#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// A naive second reading of the format specifications. It includes nothing from codec/, on purpose: a wrong offset or
/// keystream round-trips happily, and only a second opinion shows it.
namespace oracle {

using Bytes = std::vector<uint8_t>;

uint32_t read_le(const Bytes& bytes, size_t at, size_t size);
void write_le(Bytes& bytes, size_t at, size_t size, uint32_t value);
Bytes slice(const Bytes& bytes, size_t at, size_t size);
void overwrite(Bytes& bytes, size_t at, const Bytes& part);

/// A number: the bits under `mask` of the word of `size` bytes at `at`.
struct Number {
  std::string name;
  size_t at;
  size_t size;
  uint32_t mask;
  bool big_endian = false;

  uint32_t read(const Bytes& bytes) const;
  void write(Bytes& bytes, uint32_t value) const;
};

struct Name {
  std::string name;
  size_t at;
  size_t size;
};

/// The fields of a plain party record. A box record has those that begin inside it.
const std::vector<Number>& record_numbers(int generation);
std::vector<Name> record_names(int generation);
uint32_t field(int generation, const Bytes& plain, const std::string& name);

/// The English code of a letter, a digit or a space.
uint16_t code_of(int generation, char character);

/// The blocks as stored, and where each is found, in the letters A-D.
std::string order_of(int generation, uint32_t pid);
std::string inverse_of(int generation, uint32_t pid);

std::vector<uint16_t> keystream(uint32_t key, size_t words);

/// XOR the blocks, or a Generation IV or V tail, where they lie.
void crypt_data(int generation, Bytes& record);
void crypt_tail(Bytes& record);

uint16_t sum_of_data(int generation, const Bytes& record);
bool is_open(const Bytes& record);  ///< Whether its data lie decrypted.
Bytes to_plain(int generation, Bytes stored);
bool checksum_holds(int generation, const Bytes& stored);

/// Makes the checksum right for the data as they decrypt.
void reseal(int generation, Bytes& stored);

/// Whether a scan of memory takes the bytes at `at` for a box record.
bool is_record_at(int generation, const Bytes& memory, size_t at);

}  // namespace oracle
