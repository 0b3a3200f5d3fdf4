#include "tools/recovery/textures.h"

#include <bitset>

#include "codec/save/formats.h"

namespace badegg {
namespace {

/// A flipped bit or two do not end a blank run.
size_t end_of_run(const Copy& copy, const Stretch& rest) {
  const ByteView bytes = copy.save.contents;
  const uint8_t fill = bytes[rest.at];
  const auto is_flipped = [&](size_t at) {
    const ByteView next = copy.bytes(rest.within({at, 9}));
    size_t flips = 0;
    for (const uint8_t byte : next) flips += std::popcount<uint8_t>(byte ^ fill);
    // The games write small numbers among zeros.
    return fill == 0xFF ? flips <= 2 : fill == 0 && flips <= 2 && filled_with(next.subspan(1), 0);
  };
  size_t end = rest.at;
  while (end < rest.end() && (bytes[end] == fill || is_flipped(end))) ++end;
  return end;
}

}  // namespace

std::vector<Stretch> blank_runs(const Copy& copy, const Stretch& bounds) {
  std::vector<Stretch> runs;
  for (const Extent& extent : copy.save.extents) {
    const Stretch piece = bounds.within({extent.at, extent.size});
    for (size_t at = piece.at, end = at; at < piece.end(); at = end) {
      end = end_of_run(copy, {at, piece.end() - at});
      const uint8_t fill = copy.save.contents[at];
      const bool is_first = at == piece.at,
                 is_last = end == piece.end() || end - extent.at + extent.chip_at == copy.save.chip.present;
      if (fill == 0) {
        const size_t shift = extent.chip_at - extent.at;
        const size_t from = is_first ? at : at + -(at + shift) % kPage,
                     to = is_last ? end : end - (end + shift) % kPage;
        if (from < to && to <= end) runs.push_back({from, to - from});
      } else if (end - at >= (fill != 0xFF ? kPage : is_first || is_last ? 4 : kCell)) {
        runs.push_back({at, end - at});
      }
    }
  }
  return runs;
}

/// Of 32 random bytes about 30 differ. What the games write repeats itself more.
bool looks_random(ByteView cell) {
  std::bitset<256> seen;
  for (const uint8_t byte : cell) seen.set(byte);
  return seen.count() >= 24;
}

}  // namespace badegg
