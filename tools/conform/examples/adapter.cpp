// An adapter in C++. It reads Generation IV records.

#include <algorithm>
#include <array>
#include <cstdint>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

// Call your own decoder here.
std::string read(const std::vector<uint8_t>& stored) {
  const auto half = [&](size_t at) -> uint32_t { return stored[at] | stored[at + 1] << 8; };
  const uint32_t pid = half(0) | half(2) << 16;
  const bool is_open = (stored[4] & (stored.size() == 136 ? 2 : 1)) != 0;
  std::array order = {0, 1, 2, 3};
  for (uint32_t n = (pid >> 13 & 31) % 24; n > 0; --n) std::next_permutation(order.begin(), order.end());
  std::array<uint16_t, 64> words{};
  uint32_t state = half(6);
  for (size_t i = 0; i < words.size(); ++i) {
    state = state * 0x41C64E6D + 0x6073;
    words[order[i / 16] * 16 + i % 16] = half(8 + 2 * i) ^ (is_open ? 0 : state >> 16);
  }
  std::ostringstream pairs;
  pairs << "pid=" << pid << " species=" << words[0] << " held_item=" << words[1] << " moves.0=" << words[16];
  return pairs.str();
}

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    std::string verb, kind, hex;
    std::istringstream(line) >> verb >> kind >> hex;
    std::vector<uint8_t> stored;
    const bool is_ours = verb == "read" && kind == "gen4";
    for (size_t at = 0; is_ours && at < hex.size(); at += 2)
      stored.push_back(std::stoi(hex.substr(at, 2), nullptr, 16));
    std::cout << (is_ours ? "ok " + read(stored) : "unsupported") << '\n' << std::flush;
  }
}
