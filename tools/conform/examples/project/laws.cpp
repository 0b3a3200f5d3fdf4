// A law of one's own: the codec's decryption leaves the header alone, and gives data that add up to the checksum.

#include <badegg/laws.hpp>

extern "C" {
#include "codec.h"
}

namespace {

using namespace badegg::laws;

const Law kAddsUp("a sound record adds up", [](Draw& draw) {
  const std::vector<uint8_t> stored = draw.record(3);
  std::vector<uint8_t> plain(stored.size());
  decrypt_record(stored.data(), plain.data(), stored.size());
  require(std::equal(stored.begin(), stored.begin() + 32, plain.begin()), "the header changed");
  uint16_t sum = 0;
  for (size_t at = 32; at < plain.size(); at += 2) sum += plain[at] | plain[at + 1] << 8;
  require(sum == (plain[28] | plain[29] << 8), "the sum is not the checksum");
});

}  // namespace
