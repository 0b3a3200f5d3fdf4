// Generation II writes its data, its boxes, the data's checksum, and then a backup of the data. Both copies share the
// boxes, which no checksum covers.
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/recovery/format.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/sightings.h"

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
  for (const Gen2Place* place : {&layout.primary, &layout.backup}) {
    found.marks += chip[place->marker] == kGen2Markers[0] ? price::kMarkByte : 0;
    found.marks += chip[place->checksum + 2] == kGen2Markers[1] ? price::kMarkByte : 0;
  }
  return found;
}

std::vector<History> histories(ByteView /*chip*/, const Survey& /*survey*/) { return {{.newest = {0}}}; }

/// The working copy of the current box stands in for that box.
void lend_working_copy(Copy& older) {
  const SlotRange& box = current_box(older.save);
  const Stretch banked = slots_in(older.save, box);
  if (!older.gaps.overlaps(banked)) return;
  Save lent = older.save;
  paste(lent.contents, banked.at, older.bytes({gen2_layout(lent.layout->key).box_copy, banked.size}));
  if (!has_sound_count(lent, box) || length_of(lent, box) == 0) return;
  older.save = lent;
  older.gaps.remove(banked);
  older.doubtful.add(banked);
}

/// The boxes are of the last save. A member of the backup's party that is in one has been deposited since, unless the
/// party shows it to be a clone.
void doubt_deposits(Copy& older, const Copy& newest, bool is_same_save) {
  if (is_same_save && newest.gaps.overlaps(slots_in(newest.save, newest.save.layout->slot_ranges[0]))) return;
  Copy counted = older;
  recount(counted, newest);
  const std::vector<Sighting> all = sightings_in(counted), now = sightings_in(newest);
  for (const Sighting& boxed : all) {
    const auto is_member = [&](const Sighting& one) {
      return one.where.area != Area::box && is_same_pokemon(one, boxed);
    };
    if (boxed.where.area == Area::box && std::ranges::any_of(all, is_member) && std::ranges::none_of(now, is_member))
      older.doubtful.add(record_in(older.save, *boxed.range, boxed.index));
  }
}

/// Taking a Pokémon out of a box moves the rest up. A power cut can leave one record half moved: it begins as the next
/// does, and ends as the one before.
std::optional<Stretch> half_moved(const Copy& copy, const SlotRange& box) {
  const auto record = [&](size_t index) { return copy.bytes(record_in(copy.save, box, index)); };
  for (size_t index = 1; index + 1 < box.capacity && index < length_of(copy.save, box); ++index) {
    const ByteView before = record(index - 1), own = record(index), next = record(index + 1);
    const size_t cut = std::ranges::mismatch(own, next).in1 - own.begin();
    if (cut != 0 && cut < own.size() && !same_bytes(own, before) && same_bytes(own.subspan(cut), before.subspan(cut)))
      return record_in(copy.save, box, index);
  }
  return std::nullopt;
}

void settle(const Survey& /*survey*/, const History& /*history*/, Copy& newest, Copy& older) {
  lend_working_copy(older);
  const Part& data = newest.parts[0];
  Copy whole = newest;
  fill(whole, older);
  // The play time may be among the flipped bits.
  const bool is_same = is_same_save(newest, older) ||
                       (trainer_of(newest) && count_flips(whole.bytes(data), older.bytes(data)) <= kFewFlips);
  doubt_deposits(older, newest, is_same && older.parts[0].is_sure);
  if (is_same || data.is_sure || (data.checksums.empty() && !trainer_of(older))) return;
  for (const SlotRange& range : newest.save.layout->slot_ranges) {  // The save may not have got to the boxes.
    if (range.first.area != Area::box) continue;
    newest.doubtful.add(slots_in(newest.save, range));
    if (const std::optional<Stretch> record = half_moved(newest, range)) {
      for (Copy* copy : {&newest, &older}) copy->gaps.add(*record);
    }
  }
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
