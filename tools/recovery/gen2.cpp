// Generation II writes its data, the current box from a working copy, the data's checksum, and then a backup of the
// data. The boxes are kept once, and no checksum covers them.
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "tools/recovery/format.h"
#include "tools/recovery/gen2_cut.h"
#include "tools/recovery/prices.h"

namespace badegg::gen2 {
namespace {

Chip chip_of(ByteView image, const SaveLayout& layout) { return gen2_chip(gen2_layout(layout.key), image); }

Copy copy_at(ByteView chip, const Save& like, size_t side) {
  const Gen2Layout& layout = gen2_layout(like.layout->key);
  const Gen2Place& place = side == 0 ? layout.primary : layout.backup;
  const Gen2Place& options = layout.primary.is_marked(chip) ? layout.primary : layout.backup;
  Copy copy = {like, {{{kGen2Data, layout.data_end - kGen2Data}, place.data[0].chip_at}}};
  if (!is_blank(chip.subspan(place.checksum, 3))) copy.parts[0].checksums = {load16(chip, place.checksum)};
  copy.save.copy = {side};
  copy.save.extents = place.data;
  copy.save.extents.push_back({layout.box_copy, layout.box_copy, layout.chip_size - layout.box_copy});
  copy.save.extents.push_back({kGen2Options, options.options, kGen2OptionsSize});
  read_parts(copy, chip);
  copy.parts[0].is_sure = copy.parts[0].is_sure && place.is_sound(chip);
  return copy;
}

Survey survey(ByteView chip, const Save& like) {
  const Gen2Layout& layout = gen2_layout(like.layout->key);
  Survey found = {{copy_at(chip, like, 0), copy_at(chip, like, 1)}};
  auto& [primary, backup] = found.sides;
  primary.may_be_torn = !is_same_save(primary, backup) && flips_between(primary, backup) > kFewFlips;
  for (const Gen2Place* place : {&layout.primary, &layout.backup}) {
    found.marks += chip[place->marker] == kGen2Markers[0] ? price::kMarkByte : 0;
    found.marks += chip[place->checksum + 2] == kGen2Markers[1] ? price::kMarkByte : 0;
  }
  return found;
}

std::vector<History> histories(ByteView /*chip*/, const Survey& survey) {
  const auto& [primary, backup] = survey.sides;
  const bool is_disputed =
      primary.parts[0].has_only_flips && backup.parts[0].has_only_flips && flips_between(primary, backup) <= kFewFlips;
  return is_disputed ? std::vector<History>{{{0}}, {{1}}} : std::vector<History>{{{0}}};
}

void settle(const Survey& /*survey*/, const History& /*history*/, Copy& newest, Copy& older) {
  settle_gen2_cut(newest, older);
}

void write(ByteSpan chip, const History& /*history*/, const Copy& newest, const Copy* /*spare*/) {
  const Gen2Layout& layout = gen2_layout(newest.save.layout->key);
  Bytes contents = newest.save.contents;
  if (layout.save.game == Game::crystal) {  // The gender has no backup, but the palette follows it.
    uint8_t& gender = contents[data_field(layout.save, "trainer.gender").byte()];
    if (gender > 1) gender = get_number(contents, data_field(layout.save, "trainer.palette")) == 1 ? 1 : 0;
  }
  const size_t end = std::min(chip.size(), contents.size());
  paste(chip, layout.box_copy, ByteView(contents).subspan(layout.box_copy, end - layout.box_copy));
  layout.primary.write(chip, contents);
  layout.backup.write(chip, contents);
}

}  // namespace
}  // namespace badegg::gen2

const badegg::Format badegg::kGen2Format = {0x20030,         gen2::chip_of, gen2::survey,
                                            gen2::histories, gen2::settle,  gen2::write};
