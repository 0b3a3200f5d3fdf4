// A save of Generation I has the size of II. It is recognised only to be refused by name.

#include <numeric>

#include "codec/save/formats.h"
#include "codec/save/gen2_lists.h"

namespace badegg {

bool is_gen1_save(ByteView image) {
  const auto matches = [&](size_t checksum_at, size_t party_at, size_t box_at, unsigned box_capacity) {
    const ByteView summed = image.subspan(0x2598, checksum_at - 0x2598);
    return is_well_formed(image, party_at, 6) && is_well_formed(image, box_at, box_capacity) &&
           image[checksum_at] == 255 - std::accumulate(summed.begin(), summed.end(), 0U) % 256;
  };
  return image.size() >= 0x8000 && (matches(0x3523, 0x2F2C, 0x30C0, 20) || matches(0x3594, 0x2ED5, 0x302D, 30));
}

}  // namespace badegg
