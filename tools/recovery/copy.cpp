#include "tools/recovery/copy.h"

#include "codec/bulk/crc.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_layouts.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/recovery/gen3_key.h"

namespace badegg {

bool Copy::is_sure(const Stretch& stretch) const {
  return std::ranges::none_of(parts, [&](const Part& part) { return !part.is_sure && part.overlaps(stretch); });
}

bool Copy::is_whole() const { return gaps.empty() && std::ranges::all_of(parts, &Part::is_sure); }

bool Copy::is_there() const {
  return std::ranges::any_of(parts, [&](const Part& part) { return !gaps.contains(part) && !is_blank(bytes(part)); });
}

void read_parts(Copy& copy, ByteView chip) {
  Save& save = copy.save;
  if (save.extents.empty()) {
    for (const Part& part : copy.parts) save.extents.push_back({part.at, part.chip_at, part.size});
  }
  size_t size = 0;
  for (const Extent& extent : save.extents) size = std::max(size, extent.at + extent.size);
  gather(save, chip, size);
  for (Part& part : copy.parts) {
    const uint16_t checksum = checksum_from(save.generation(), total_of(save.generation(), copy.bytes(part)));
    part.is_sure = std::ranges::count(part.checksums, checksum) != 0;
  }
}

uint32_t total_of(Generation generation, ByteView data) {
  if (generation == II) return byte_sum(data);
  return generation == III ? word_sum(data) : crc16(data);
}

uint16_t checksum_from(Generation generation, uint32_t total) { return generation == III ? folded(total) : total; }

void fill(Copy& copy, const Copy& donor) {
  if (copy.gaps.empty()) return;
  const Bytes contents = rekeyed(donor, copy);
  Stretches known = copy.gaps;
  for (const Stretch& gap : donor.gaps) known.remove(gap);
  for (const Stretch& gap : known) {
    paste(copy.save.contents, gap.at, ByteView(contents).subspan(gap.at, gap.size));
    copy.gaps.remove(gap);
    copy.filled.add(gap);
    copy.doubtful.add(gap);
  }
}

size_t flips_between(const Copy& a, const Copy& b) {
  Stretches shared;
  shared.add(a.parts[0]);
  for (const Copy* copy : {&a, &b}) {
    for (const Stretch& gap : copy->gaps) shared.remove(gap);
  }
  size_t flips = 0;
  for (const Stretch& run : shared) flips += count_flips(a.bytes(run), b.bytes(run));
  return flips;
}

Copy blank_copy(const Copy& like) {
  const SaveLayout& layout = *like.save.layout;
  Copy blank = {load_save(make_save(layout.key)).value()};
  for (const AnyField& field : layout.data) {
    if (field.type == Type::text) set_value(blank.save.contents, field, *blank.save.charset, "");
  }
  return blank;
}

Save surviving_save(const Copy& copy) {
  Save save = copy.save;
  save.extents.clear();
  for (const Extent& extent : copy.save.extents) {
    Stretches left;
    left.add({extent.at, extent.size});
    for (const Stretch& gap : copy.gaps) left.remove(gap);
    for (const Stretch& run : left) add_extent(save, {run.at, extent.chip_at + run.at - extent.at, run.size});
  }
  if (save.generation() == III) toggle_gen3_money(save);
  return save;
}

std::optional<Trainer> trainer_of(const Save& save) {
  const auto number = [&](DataName name) { return get_number(save.contents, data_field(*save.layout, name)); };
  const AnyField& field = data_field(*save.layout, "trainer.name");
  const ByteView name = ByteView(save.contents).subspan(field.byte(), field.size());
  if (!save.covers(field.byte(), play_time_in(*save.layout).end() - field.byte()) || filled_with(name, 0))
    return std::nullopt;
  // One oddity may be a flipped bit.
  const std::array usual = {is_terminated(name, *save.charset), number("play_time.hours") <= 999,
                            number("play_time.minutes") < 60, number("play_time.seconds") < 60};
  if (std::ranges::count(usual, false) > 1) return std::nullopt;
  return Trainer{save.charset->decode(name), number("trainer.tid"), save.generation() == II ? 0 : number("trainer.sid"),
                 seconds_in(save)};
}

std::optional<Trainer> trainer_of(const Copy& copy) {
  const SaveLayout& layout = *copy.save.layout;
  const bool is_lost =
      copy.gaps.overlaps(play_time_in(layout)) || copy.gaps.overlaps(stretch_of(data_field(layout, "trainer.tid")));
  return is_lost ? std::nullopt : trainer_of(copy.save);
}

Stretch play_time_in(const SaveLayout& layout) { return {data_field(layout, "play_time.hours").byte(), 4}; }

uint32_t seconds_in(const Save& save) {
  const auto number = [&](DataName name) { return get_number(save.contents, data_field(*save.layout, name)); };
  return 3600 * number("play_time.hours") + 60 * number("play_time.minutes") + number("play_time.seconds");
}

bool touches(const Stretches& bytes, const Save& save, const SlotRange& range, size_t index) {
  return std::ranges::any_of(pieces_of(save, range, index),
                             [&](const Piece& piece) { return bytes.overlaps({piece.at, piece.size}); });
}

Stretch record_in(const Save& save, const SlotRange& range, size_t index) {
  const size_t size = record_layout(save.generation(), Box).bytes();
  if (save.generation() == II) return {pieces_of(save, range, index)[0].at, size};
  return {bytes_of_slot(save, range, index).at, size};
}

Stretch slots_in(const Save& save, const SlotRange& range) {
  const Stretch last = bytes_of_slot(save, range, range.capacity - 1);
  return {range.at, last.at + last.size - range.at};
}

}  // namespace badegg
