// The two copies of a Generation II save, each with its checksum and markers.

#include <numeric>

#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"

namespace badegg {
namespace {

uint16_t sum_of(const Gen2Place& place, ByteView chip) {
  uint16_t total = 0;
  for (const Extent& piece : place.data) total += byte_sum(chip.subspan(piece.chip_at, piece.size));
  return total;
}

}  // namespace

uint16_t byte_sum(ByteView bytes) { return std::accumulate(bytes.begin(), bytes.end(), 0U); }

bool Gen2Place::is_marked(ByteView chip) const {
  return chip[marker] == kGen2Markers[0] && chip[checksum + 2] == kGen2Markers[1];
}

bool Gen2Place::sum_holds(ByteView chip) const { return sum_of(*this, chip) == load16(chip, checksum); }

bool Gen2Place::is_sound(ByteView chip) const {
  return sum_holds(chip) && !filled_with(chip.subspan(data[0].chip_at, data[0].size), 0);
}

void Gen2Place::write(ByteSpan chip, ByteView contents) const {
  paste(chip, options, contents.subspan(kGen2Options, kGen2OptionsSize));
  for (const Extent& piece : data) paste(chip, piece.chip_at, contents.subspan(piece.at, piece.size));
  chip[marker] = kGen2Markers[0];
  chip[checksum + 2] = kGen2Markers[1];
  store16(chip, checksum, sum_of(*this, chip));
}

bool fits_options(const Gen2Layout& layout, const SaveOptions& options) {
  if (options.layout) return layout.save.key == *options.layout;
  return !options.game || generation_of(*options.game) != II || layout.save.game == *options.game;
}

Chip gen2_chip(const Gen2Layout& layout, ByteView image) {
  const size_t present = image.size() >= layout.chip_size ? layout.chip_size : std::min(image.size(), kGen2Size);
  return {layout.chip_size, present, layout.chip_size};
}

const SlotRange& current_box(const Save& save) {
  const AnyField& field = data_field(*save.layout, "current_box");
  const uint32_t box = get_number(save.contents, field);
  return save.layout->slot_ranges[1 + (box <= field.limit ? box : 0)];
}

}  // namespace badegg
