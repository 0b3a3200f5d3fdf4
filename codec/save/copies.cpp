#include "codec/save/copy_formats.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen3_sectors.h"

namespace badegg::inline save {
namespace {

const CopyFormat& format_of(const Save& save) {
  return *std::array{&kGen2Copies, &kGen3Copies, &kGen4Copies, &kGen5Copies}[index_of(save.generation())];
}

/// The bytes that the two copies need.
size_t needed_size(const Save& save) { return save.generation() == II ? kGen2Size : save.chip.size; }

}  // namespace

bool Copy::holds(const Part& part) const {
  return has(part) &&
         part.checksum == format_of(save).sum(ByteView(save.contents).subspan(part.place.at, part.place.size));
}

bool Copy::is_whole() const {
  return !parts.empty() && std::ranges::all_of(parts, [&](const Part& part) { return holds(part); });
}

Copy empty_copy(const Save& like, std::string name) {
  Copy copy;
  copy.save.layout = like.layout;
  copy.save.charset = like.charset;
  copy.save.chip = like.chip;
  copy.save.copy = std::move(name);
  return copy;
}

void add_extent(Save& save, Extent extent) {
  const size_t end = save.chip.period < save.chip.size ? save.chip.size : save.chip.present;
  extent.size = std::min(extent.size, end - std::min(end, extent.chip_at));
  if (extent.size != 0) save.extents.push_back(extent);
}

std::vector<Copy> copies_of(ByteView image, const Save& save) {
  Bytes scratch;
  std::vector<Copy> copies = format_of(save).find(whole_chip(image, save.chip, scratch), save);
  std::erase_if(copies, [](const Copy& copy) { return copy.save.extents.empty(); });
  return copies;
}

Copy blank_copy(const Save& like) {
  const Bytes image = make_save(like.layout->key);
  Save made = like;
  made.chip = {image.size(), image.size(), image.size()};
  Copy blank = copies_of(image, made).front();
  for (const AnyField& field : like.layout->data) {
    if (field.type == Type::text) set_value(blank.save.contents, field, *like.charset, "");
  }
  return blank;
}

Copy rekeyed(Copy donor, const Copy& copy) {
  if (copy.save.generation() == III) set_gen3_key(donor.save, gen3_key(copy.save));
  return donor;
}

std::optional<Trainer> trainer_of(const Save& save) {
  const auto number = [&](DataName name) { return get_number(save.contents, data_field(*save.layout, name)); };
  const AnyField& field = data_field(*save.layout, "trainer.name");
  const ByteView name = ByteView(save.contents).subspan(field.byte(), field.size());
  const size_t end = data_field(*save.layout, "play_time.seconds").byte() + 1;
  if (!save.covers(field.byte(), end - field.byte()) || filled_with(name, 0)) return std::nullopt;
  const uint32_t hours = number("play_time.hours");
  const uint32_t minutes = number("play_time.minutes");
  const uint32_t seconds = number("play_time.seconds");
  // One oddity may be a flipped bit.
  const std::array usual = {is_terminated(name, *save.charset), hours <= 999, minutes < 60, seconds < 60};
  if (std::ranges::count(usual, false) > 1) return std::nullopt;
  return Trainer{save.charset->decode(name), number("trainer.tid"), save.generation() == II ? 0 : number("trainer.sid"),
                 3600 * hours + 60 * minutes + seconds};
}

uint32_t seconds_played(const Save& save) {
  const std::optional<Trainer> trainer = trainer_of(save);
  return trainer ? trainer->seconds_played : 0;
}

Bytes full_image(ByteView image, const Save& save) {
  if (save.chip.present >= needed_size(save) && save.chip.period == save.chip.size) return to_bytes(image);
  Bytes scratch;
  Bytes full = to_bytes(whole_chip(image, save.chip, scratch).first(needed_size(save)));
  // The end of a mirrored chip only repeats the save, where the game expects its Hall of Fame.
  if (save.chip.period < save.chip.size) std::fill(full.begin() + 2 * kSlotSize, full.end(), 0xFF);
  append(full, image.subspan(save.chip.present));
  return full;
}

void write_copy(ByteSpan chip, const Copy& copy) { format_of(copy.save).write(chip, copy); }
void mirror_copy(ByteSpan chip, const Copy& copy) { format_of(copy.save).mirror(chip, copy); }
void promote_copy(ByteSpan chip, const Copy& copy) { format_of(copy.save).promote(chip, copy); }

std::optional<Save> load_remains(ByteView image, const SaveOptions& options) {
  for (const CopyFormat* format : {&kGen5Copies, &kGen4Copies, &kGen3Copies, &kGen2Copies}) {
    const std::optional<Save> like = format->recognise(image, options);
    if (!like) continue;
    std::vector<Copy> copies = copies_of(image, *like);
    if (copies.size() <= (options.other_copy ? 1 : 0)) continue;
    Save save = std::move(copies[options.other_copy ? 1 : 0].save);
    if (save.generation() == III) toggle_gen3_money(save);
    save.reason = options.other_copy ? "it was asked for" : "the game loads nothing, and this is the best that is left";
    save.findings = like->findings;
    if (save.chip.present < needed_size(save) && save.chip.period == save.chip.size) {
      save.findings.push_back(
          {"cut-short", "The file is cut short, after " + std::to_string(save.chip.present) + " bytes.", true});
    }
    return save;
  }
  return std::nullopt;
}

}  // namespace badegg::inline save
