#include <cmath>

#include "properties/oracle/game.h"

namespace oracle {
namespace {

int64_t threshold(int64_t n, const std::string& growth) {
  if (growth == "fast") return 4 * n * n * n / 5;
  if (growth == "slow") return 5 * n * n * n / 4;
  if (growth == "medium_fast") return n * n * n;
  if (growth == "medium_slow") return 6 * n * n * n / 5 - 15 * n * n + 100 * n - 140;
  if (growth == "fluctuating") return (n < 16 ? (n + 1) / 3 + 24 : n < 37 ? n + 14 : n / 2 + 32) * n * n * n / 50;
  if (n < 51) return (100 - n) * n * n * n / 50;
  if (n < 69) return (150 - n) * n * n * n / 100;
  return n < 99 ? ((1911 - 10 * n) / 3) * n * n * n / 500 : (160 - n) * n * n * n / 100;
}

std::array<uint32_t, 6> gen2_stats(const Bytes& plain, const Species& species, uint32_t at_level) {
  const uint32_t atk = plain[0x15] / 16, def = plain[0x15] % 16, spe = plain[0x16] / 16, spc = plain[0x16] % 16;
  const uint32_t dvs[6] = {atk % 2 * 8 + def % 2 * 4 + spe % 2 * 2 + spc % 2, atk, def, spe, spc, spc};
  std::array<uint32_t, 6> result{};
  for (size_t i = 0; i < 6; ++i) {
    const size_t at = 0x0B + 2 * std::min<size_t>(i, 4);
    const auto root = static_cast<uint32_t>(std::min(std::ceil(std::sqrt(256 * plain[at] + plain[at + 1])), 255.0));
    result[i] = (2 * (species.base[i] + dvs[i]) + root / 4) * at_level / 100 + (i == 0 ? at_level + 10 : 5);
  }
  return result;
}

}  // namespace

std::optional<Species> row_of(const std::string& game, uint32_t index, uint32_t form, const Facts& facts) {
  if (game == "gs" || game == "crystal") return facts(2, index, 0);
  if (game == "bw" || game == "b2w2")
    return index == 0 ? Species{{10, 10, 10, 10, 10, 10}, "slow", 255} : facts(5, index, form);
  if (index == 0) return Species{{}, "medium_fast", 0};
  if (game == "rs" || game == "frlg" || game == "emerald") {
    return index > 251 && index < 277 ? Species{{50, 150, 50, 150, 150, 50}, "medium_fast", 255} : facts(3, index, 0);
  }
  if (index <= 493) return facts(4, index, game == "dp" && index > 413 ? 0 : form);
  if (index <= 495) return Species{{10, 10, 10, 10, 10, 10}, "slow", 255};
  if (index <= 498) return facts(4, 386, index - 495);
  if (index <= 500) return facts(4, 413, index - 498);
  if (game == "dp" || index > 507) return std::nullopt;
  return index == 501 ? facts(4, 487, 1) : index == 502 ? facts(4, 492, 1) : facts(4, 479, index - 502);
}

std::optional<Species> row_for_stats(const std::string& game, const Bytes& plain, const Facts& facts) {
  if (game == "gs" || game == "crystal") return row_of(game, plain[0], 0, facts);
  if (plain.size() <= 100) return row_of(game, read_le(plain, 0x20, 2), 0, facts);
  return row_of(game, (plain[4] & 4) != 0 && game[0] != 'b' ? 494 : read_le(plain, 8, 2), plain[0x40] / 8, facts);
}

bool is_shiny(int generation, const Bytes& plain) {
  if (generation == 2) return (plain[0x15] & 0x2F) == 0x2A && plain[0x16] == 0xAA;
  const uint32_t mixed = read_le(plain, 0, 4) ^ read_le(plain, generation == 3 ? 0x04 : 0x0C, 4);
  return mixed / 65536 / 8 == mixed % 65536 / 8;
}

uint32_t gender(int generation, const Bytes& plain, uint32_t ratio) {
  if (ratio == 0 || ratio >= 254) return ratio == 0 ? 0 : ratio - 253;
  if (generation == 2) return (plain[0x15] & 0xF0U) + plain[0x16] / 16 > ratio ? 0 : 1;
  return plain[0] >= ratio ? 0 : 1;
}

uint32_t unown_letter(int generation, const Bytes& plain) {
  if (generation >= 4) return plain[0x40] / 8;
  if (generation == 3) return (plain[3] % 4 * 64 + plain[2] % 4 * 16 + plain[1] % 4 * 4 + plain[0] % 4) % 28;
  return (plain[0x15] / 32 % 4 * 64 + plain[0x15] / 2 % 4 * 16 + plain[0x16] / 32 % 4 * 4 + plain[0x16] / 2 % 4) / 10;
}

uint32_t level(int generation, uint32_t experience, const std::string& growth) {
  for (uint32_t n = 100; n >= 2; --n) {
    if (threshold(n, growth) <= experience) return n;
  }
  return generation == 3 && experience == 0 ? 0 : 1;
}

std::array<uint32_t, 6> stats(int generation, const Bytes& plain, const Species& species,
                              std::optional<uint32_t> given_level) {
  const uint32_t at_level =
      given_level.value_or(level(generation, field(generation, plain, "experience"), species.growth));
  if (generation == 2) return gen2_stats(plain, species, at_level);
  const uint32_t nature = generation == 5 ? plain[0x41] : read_le(plain, 0, 4) % 25;
  std::array<uint32_t, 6> result{};
  for (size_t i = 0; i < 6; ++i) {
    const uint32_t iv = read_le(plain, generation == 3 ? 0x48 : 0x38, 4) >> (5 * i) & 31;
    const uint32_t core = (2 * species.base[i] + iv + plain[(generation == 3 ? 0x38 : 0x18) + i] / 4) * at_level / 100;
    const uint32_t percent = nature > 24 ? 100 : 100 + (nature / 5 + 1 == i ? 10 : 0) - (nature % 5 + 1 == i ? 10 : 0);
    result[i] = i == 0 ? core + at_level + 10 : percent == 100 ? core + 5 : uint16_t((core + 5) * percent) / 100;
  }
  if (species.base[0] == 1) result[0] = 1;  // Shedinja
  return result;
}

}  // namespace oracle
