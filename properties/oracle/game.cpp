#include "properties/oracle/game.h"

#include <algorithm>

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

/// Generation V's party accessor decrypts the tail even where the box flag has left the data open.
void crypt_lone_tail(Slot& slot) {
  if (slot.bytes.size() == 220 && slot.bytes[4] % 4 == 2) crypt_tail(slot.bytes);
}

bool was_opened(const Slot& slot) { return (slot.bytes[4] & (slot.bytes.size() == 136 ? 2 : 1)) != 0; }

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
  if (slot.generation == 5) update_checksum(slot);
  return false;
}

uint32_t peek(const Slot& slot, size_t at, size_t size) { return read_le(slot.bytes, shuffled(slot, at), size); }
void poke(Slot& slot, size_t at, size_t size, uint32_t value) { write_le(slot.bytes, shuffled(slot, at), size, value); }

bool is_later_ds_game(const std::string& game) { return game == "platinum" || game == "hgss"; }
bool stores_gender(const std::string& game) { return is_later_ds_game(game) || game == "bw" || game == "b2w2"; }
bool is_location(const Number& number) { return number.name.find("_location") != std::string::npos; }

/// Where a location lies for Diamond, and for the later games.
std::pair<size_t, size_t> places_of(const Number& location) {
  return location.name[0] == 'e' ? std::pair(0x7E, 0x44) : std::pair(0x80, 0x46);
}

void store_gender(Slot& slot, const Number& number, const std::string& game, const Facts& facts) {
  const std::optional<Species> row = row_of(game, peek(slot, 0x08, 2), 0, facts);
  if (row) shuffled(slot, number).write(slot.bytes, gender(4, slot.bytes, row->gender_ratio));
}

/// 0 where the stored stat stands.
uint32_t deoxys_stat(const Slot& slot, const Number& number, const std::string& game) {
  const Bytes plain = to_plain(3, slot.bytes);
  if (read_le(plain, 0x20, 2) != 410 || (plain[0x13] & 1) != 0) return 0;
  Species form = {{50, 95, 90, 180, 95, 90}, "slow", 255};
  if (game == "frlg") form.base = {50, 180, 20, 150, 180, 20};
  if (game == "leafgreen") form.base = {50, 70, 160, 90, 70, 160};
  return stats(3, plain, form, plain[0x54])[(number.at - 0x58) / 2];
}

void assign(Slot& slot, const Number& number, uint32_t value, const std::string& game, const Facts& facts) {
  if (is_later_ds_game(game) && is_location(number)) {
    const bool is_known = value < 112 || (value > 1999 && value < 2011) || (value > 2999 && value < 3077);
    poke(slot, places_of(number).first, 2, is_known ? value : 3002);
    poke(slot, places_of(number).second, 2, value);
  } else if (game == "b2w2" && number.name.starts_with("evs.")) {
    int room = 510;
    for (size_t at = 0x18; at < 0x1E; ++at) room -= at == number.at ? 0 : static_cast<int>(peek(slot, at, 1));
    poke(slot, number.at, 1, std::clamp(room, 0, static_cast<int>(value)));
  } else if (stores_gender(game) && number.name == "stored_gender") {
    store_gender(slot, number, game, facts);
  } else if (game == "hgss" && number.name == "ball") {
    if (value >= 1 && value <= 24) poke(slot, 0x83, 1, value > 16 ? 4 : value);
    if (value >= 1 && value <= 24) poke(slot, 0x86, 1, value);
  } else {
    const Number place = shuffled(slot, number);
    place.write(slot.bytes,
                game == "dp" && number.name.starts_with("ribbons.") ? value | place.read(slot.bytes) : value);
  }
  if (slot.generation == 3 && number.name == "species") Number{"", 0x13, 1, 0x02}.write(slot.bytes, value != 0 ? 1 : 0);
  if (slot.generation == 3 && number.name == "is_egg") Number{"", 0x13, 1, 0x04}.write(slot.bytes, value);
}

/// What every setter does around its assignment to the bytes at `at`.
bool guarded(Slot& slot, size_t at, const std::function<void()>& assignment) {
  const bool checks = slot.generation == 3 ? is_in_blocks(slot, at) : !is_open(slot.bytes);
  if (checks && !decrypt_and_check(slot)) {
    slot.generation == 5 ? crypt(slot) : crypt_data(slot.generation, slot.bytes);
    return false;
  }
  crypt_lone_tail(slot);
  assignment();
  crypt_lone_tail(slot);
  if (checks) {
    update_checksum(slot);
    crypt(slot);
  }
  return true;
}

Bytes spelled(int generation, const std::string& text) {
  Bytes codes;
  for (const char character : text) {
    codes.push_back(code_of(generation, character) % 256);
    if (generation >= 4) codes.push_back(code_of(generation, character) / 256);
  }
  return codes;
}

Bytes in_japanese_font(const Bytes& codes, const std::string& game) {
  constexpr size_t kLengths[] = {1, 2, 2, 2, 4, 2, 2, 1, 2, 1, 1, 3, 2, 2, 2, 1, 3, 2, 2, 2, 2, 1, 1};
  Bytes written = {0xFC, 0x15};
  for (size_t i = 0; i < codes.size() && i < (game == "rs" ? 10 : game == "emerald" ? 5 : 6); ++i) {
    if (game != "rs" || codes[i] != 0xFC) written.push_back(codes[i]);
    if (game == "rs" && codes[i] == 0xFC && i + 1 < codes.size() && codes[i + 1] <= 0x16) i += kLengths[codes[i + 1]];
  }
  written.push_back(0xFC);
  written.push_back(0x16);
  return written;
}

}  // namespace

uint32_t Slot::read(const Number& number, const std::string& game, const Facts& facts) {
  const bool reads_species_first = generation == 3 && number.at >= 0x5A && game != "rs";
  const bool checks = generation == 3 ? is_in_blocks(*this, number.at) || reads_species_first : !is_open(bytes);
  if (checks) decrypt_and_check(*this);
  if (number.name == "stored_gender" && stores_gender(game)) {
    store_gender(*this, number, game, facts);
    update_checksum(*this);
  }
  crypt_lone_tail(*this);
  uint32_t answer = shuffled(*this, number).read(bytes);
  crypt_lone_tail(*this);
  if (generation == 5 && number.name == "held_item" && answer > (game == "bw" ? 626 : 638)) answer = 0;
  if (is_later_ds_game(game) && is_location(number)) {
    const uint32_t old = peek(*this, places_of(number).first, 2), extended = peek(*this, places_of(number).second, 2);
    answer = old == 3002 && extended != 0 ? extended : old;
  }
  if (game == "hgss" && number.name == "ball" && peek(*this, 0x86, 1) != 0) {
    if (peek(*this, 0x5F, 1) == 7 || peek(*this, 0x5F, 1) == 8) answer = peek(*this, 0x86, 1);
  }
  const bool bad_egg = (generation == 3 ? bytes[0x13] & 1 : bytes[0x04] & 4) != 0;
  if (bad_egg && number.name == "species") answer = generation == 3 ? 412 : generation == 4 ? 494 : 650;
  if (bad_egg && number.name == "is_egg" && generation >= 4) answer = 1;
  if (checks) crypt(*this);
  const uint32_t as_deoxys = reads_species_first ? deoxys_stat(*this, number, game) : 0;
  return as_deoxys != 0 ? as_deoxys : answer;
}

bool Slot::write(const Number& number, uint32_t value, const std::string& game, const Facts& facts) {
  return guarded(*this, number.at, [&] { assign(*this, number, value, game, facts); });
}

Bytes Slot::read(const Name& name, const std::string& game) {
  if (generation >= 4 && !is_open(bytes)) {
    decrypt_and_check(*this);
    crypt(*this);
  }
  const Bytes plain = to_plain(generation, bytes);
  const size_t width = generation == 3 ? 1 : 2, most = generation == 3 ? name.size : name.size - 2;
  Bytes codes = slice(plain, name.at, most);
  for (size_t at = most; at > 0; at -= width) {
    if (slice(plain, name.at + at - width, width) == Bytes(width, 0xFF)) codes.resize(at - width);
  }
  if (name.name != "nickname") return codes;
  if (generation >= 4) return (bytes[0x04] & 4) != 0 ? spelled(generation, game == "bw" ? "Egg" : "Bad Egg") : codes;
  if ((bytes[0x13] & 5) != 0) return spelled(3, (bytes[0x13] & 1) != 0 ? "Bad EGG" : "EGG");
  return bytes[0x12] == 1 ? in_japanese_font(codes, game) : codes;
}

bool Slot::write(const Name& name, const Bytes& codes) {
  return guarded(*this, name.at, [&] { overwrite(bytes, shuffled(*this, name.at), codes); });
}

bool Slot::open() {
  if (was_opened(*this)) return false;
  is_open(bytes) ? crypt_tail(bytes) : crypt(*this);
  bytes[0x04] |= bytes.size() > 136 ? 0x03 : 0x02;
  return true;
}

bool Slot::close() {
  if (!was_opened(*this)) return false;
  bytes[0x04] &= bytes.size() > 136 ? 0xFC : 0xFD;
  update_checksum(*this);
  crypt(*this);
  return true;
}

}  // namespace oracle
