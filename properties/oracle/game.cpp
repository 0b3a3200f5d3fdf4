#include "properties/oracle/game.h"

namespace oracle {
namespace {

size_t checksum_at(const Slot& slot) { return slot.generation == 3 ? 0x1C : 0x06; }

bool is_in_blocks(const Slot& slot, size_t at) {
  return slot.generation == 3 ? at >= 0x20 && at < 0x50 : at >= 0x08 && at < 0x88;
}

/// Where a plain offset lies among the shuffled blocks.
size_t shuffled(const Slot& slot, size_t at) {
  if (!is_in_blocks(slot, at)) return at;
  const size_t start = slot.generation == 3 ? 0x20 : 0x08;
  const size_t size = slot.generation == 3 ? 12 : 32;
  const char position = inverse_of(slot.generation, read_le(slot.bytes, 0, 4))[(at - start) / size];
  return start + (position - 'A') * size + (at - start) % size;
}

Number shuffled(const Slot& slot, Number number) {
  number.at = shuffled(slot, number.at);
  return number;
}

void crypt(Slot& slot) {
  crypt_data(slot.generation, slot.bytes);
  crypt_tail(slot.bytes);
}

void update_checksum(Slot& slot) {
  write_le(slot.bytes, checksum_at(slot), 2, sum_of_data(slot.generation, slot.bytes));
}

/// Decrypts, and marks the record if it fails.
bool decrypt_and_check(Slot& slot) {
  crypt(slot);
  if (sum_of_data(slot.generation, slot.bytes) == read_le(slot.bytes, checksum_at(slot), 2)) return true;
  if (slot.generation == 3) {
    slot.bytes[0x13] |= 0x05;
    slot.bytes[shuffled(slot, 0x4B)] |= 0x40;
  } else {
    slot.bytes[0x04] |= 0x04;
  }
  return false;
}

}  // namespace

uint32_t Slot::read(const Number& number, const std::string& game,
                    const std::function<std::optional<uint32_t>(uint32_t)>& ratio_of) {
  const bool reads_species_first = number.at >= 0x5A && game != "rs";
  const bool checks = generation == 3 ? is_in_blocks(*this, number.at) || reads_species_first : !is_open(bytes);
  if (checks) decrypt_and_check(*this);
  if (number.name == "stored_gender" && game != "dp") {
    const std::optional<uint32_t> ratio = ratio_of(read_le(bytes, shuffled(*this, 0x08), 2));
    if (ratio) shuffled(*this, number).write(bytes, gender(4, bytes, *ratio));
    update_checksum(*this);
  }
  uint32_t answer = shuffled(*this, number).read(bytes);
  const bool bad_egg = (generation == 3 ? bytes[0x13] & 1 : bytes[0x04] & 4) != 0;
  if (bad_egg && number.name == "species") answer = generation == 3 ? 412 : 494;
  if (bad_egg && number.name == "is_egg" && generation == 4) answer = 1;
  if (checks) crypt(*this);
  return answer;
}

bool Slot::write(const Number& number, uint32_t value) {
  const bool checks = generation == 3 ? is_in_blocks(*this, number.at) : !is_open(bytes);
  if (checks && !decrypt_and_check(*this)) {
    crypt_data(generation, bytes);
    return false;
  }
  shuffled(*this, number).write(bytes, value);
  if (generation == 3 && number.name == "species") Number{"", 0x13, 1, 0x02}.write(bytes, value != 0 ? 1 : 0);
  if (generation == 3 && number.name == "is_egg") Number{"", 0x13, 1, 0x04}.write(bytes, value);
  if (checks) {
    update_checksum(*this);
    crypt(*this);
  }
  return true;
}

bool Slot::open() {
  if (is_open(bytes)) return false;
  bytes[0x04] |= bytes.size() == 236 ? 0x03 : 0x02;
  crypt(*this);
  return true;
}

bool Slot::close() {
  if (!is_open(bytes)) return false;
  bytes[0x04] &= bytes.size() == 236 ? 0xFC : 0xFD;
  update_checksum(*this);
  crypt(*this);
  return true;
}

}  // namespace oracle
