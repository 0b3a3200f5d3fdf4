#include "tools/containers/run_lengths.h"

#include "tools/containers/container.h"
#include "tools/text/input_limits.h"

namespace badegg {

Bytes unpack_runs(ByteView& rest, size_t room) {
  Bytes image;
  for (uint8_t lead = take(rest, 1)[0]; lead != 0; lead = take(rest, 1)[0]) {
    if (lead < 0x80) {
      append(image, take(rest, lead));
    } else {
      const uint8_t value = take(rest, 1)[0];
      image.resize(image.size() + (lead == 0x80 ? load16(take(rest, 2), 0) : lead - 0x80), value);
    }
    require_room(image.size(), room);
  }
  return image;
}

Bytes pack_runs(ByteView image) {
  const auto run_at = [&](size_t at, size_t most) {
    size_t length = 1;
    while (length < most && at + length < image.size() && image[at + length] == image[at]) ++length;
    return length;
  };
  Bytes runs;
  for (size_t at = 0, length = 0; at < image.size(); at += length) {
    length = run_at(at, 0xFFFF);
    if (length >= 0x80) {
      append(runs, Bytes{0x80, image[at], static_cast<uint8_t>(length), static_cast<uint8_t>(length >> 8)});
    } else if (length >= 3) {
      append(runs, Bytes{static_cast<uint8_t>(0x80 + length), image[at]});
    } else {
      while (length < 0x7F && at + length < image.size() && run_at(at + length, 3) < 3) ++length;
      runs.push_back(length);
      append(runs, image.subspan(at, length));
    }
  }
  runs.push_back(0);
  return runs;
}

}  // namespace badegg
