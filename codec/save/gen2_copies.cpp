// What survives of a Generation II save: the primary copy, the backup, and the working copy of the current box.

#include "codec/save/copy_formats.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/slots.h"

namespace badegg::inline save {
namespace {

constexpr size_t kFirstBox = 0x4000;

/// The boxes are stored once, so both copies have them.
Copy copy_at(ByteView chip, const Save& like, const Gen2Place& place, const char* name) {
  const Gen2Layout& layout = gen2_layout(like.layout->key);
  Copy copy = empty_copy(like, name);
  Part data = {"the data", {kGen2Data, place.data[0].chip_at, layout.data_end - kGen2Data}, std::nullopt};
  if (place.checksum + 2 <= like.chip.present) data.checksum = load16(chip, place.checksum);
  copy.parts = {data};
  add_extent(copy.save, {layout.box_copy, layout.box_copy, layout.chip_size - layout.box_copy});
  for (const Extent& piece : place.data) {
    if (!is_blank(chip.subspan(piece.chip_at, piece.size)) || place.is_sound(chip)) add_extent(copy.save, piece);
  }
  if (!is_blank(chip.subspan(place.options, kGen2OptionsSize)))
    add_extent(copy.save, {kGen2Options, place.options, kGen2OptionsSize});
  gather(copy.save, chip, layout.chip_size);
  return copy;
}

Copy working_copy(ByteView chip, const Copy& of) {
  const Gen2Layout& layout = gen2_layout(of.save.layout->key);
  const SlotRange& box = current_box(of.save);
  Copy copy = empty_copy(of.save, "the working copy of the current box");
  add_extent(copy.save, {box.at, layout.box_copy, list_size(slot_layout(of.save, box.first), box.capacity)});
  gather(copy.save, chip, layout.chip_size);
  if (!has_sound_count(copy.save, box)) copy.save.extents.clear();
  return copy;
}

std::vector<Copy> find(ByteView chip, const Save& like) {
  const Gen2Layout& layout = gen2_layout(like.layout->key);
  std::vector<Copy> copies = {copy_at(chip, like, layout.primary, "the primary copy"),
                              copy_at(chip, like, layout.backup, "the backup")};
  // The two hold the same save, unless the power failed while the primary copy was written.
  const auto rank = [](const Copy& copy) { return std::pair(copy.is_whole(), trainer_of(copy.save).has_value()); };
  const bool is_later = seconds_played(copies[0].save) > seconds_played(copies[1].save);
  if (!is_later && rank(copies[1]) > rank(copies[0])) std::swap(copies[0], copies[1]);
  copies.push_back(working_copy(chip, copies[0]));
  return copies;
}

/// How much speaks for one of the two copies lying here.
int signs_of(const Copy& copy) {
  const Save& save = copy.save;
  const auto pockets = std::ranges::count_if(save.layout->item_lists,
                                             [&](const ItemList& list) { return is_well_formed(save.contents, list); });
  return static_cast<int>(pockets) + (copy.is_whole() ? 1 : 0) +
         (count_played(save, save.layout->slot_ranges[0]) != 0 ? 2 : 0);
}

/// Other games' saves may have a list or two in the same places, but not four.
bool has_boxes(const Save& save) {
  return std::ranges::count_if(save.layout->slot_ranges, [&](const SlotRange& range) {
           return range.first.area == Area::box && save.covers(range.at, 2) &&
                  (has_sound_count(save, range) || count_played(save, range) != 0);
         }) >= 4;
}

bool holds_a_pokemon(const Save& save) {
  return std::ranges::any_of(save.layout->slot_ranges, [&](const SlotRange& range) {
    return range.first.area == Area::box && count_played(save, range) != 0;
  });
}

std::optional<Save> recognise(ByteView image, const SaveOptions& options) {
  constexpr int kEnough = 6;
  if (image.size() > 0x20000 + 48) return std::nullopt;
  std::optional<Save> best;
  int most = kEnough - 1;
  for (const Gen2Layout& layout : gen2_layouts()) {
    if (!fits_options(layout, options)) continue;
    Save like = {&layout.save, &gen2_charset(options.charset.value_or(std::string(layout.charset))),
                 gen2_chip(layout, image)};
    if (gen2_name_size(*like.charset) != gen2_name_size(gen2_charset(layout.charset))) continue;
    Bytes scratch;
    const ByteView chip = whole_chip(image, like.chip, scratch);
    const std::vector<Copy> copies = find(chip, like);
    const int in_copies = signs_of(copies[0]) + signs_of(copies[1]);
    const int marks = (layout.primary.is_marked(chip) ? 2 : 0) + (layout.backup.is_marked(chip) ? 2 : 0);
    const int in_boxes = !has_boxes(copies[0].save) ? 0 : holds_a_pokemon(copies[0].save) ? kEnough : kEnough - 2;
    if (in_copies + marks + in_boxes <= most) continue;
    most = in_copies + marks + in_boxes;
    const bool has_trainer = trainer_of(copies[0].save) || trainer_of(copies[1].save);
    like.findings = {{"unloadable",
                      has_trainer ? "Neither copy is whole, so the game loads nothing."
                                  : "Only the boxes are left, which do not say whether it was Gold, Silver or Crystal.",
                      true}};
    best = like;
  }
  return best;
}

void write(ByteSpan chip, const Copy& copy) {
  const Gen2Layout& layout = gen2_layout(copy.save.layout->key);
  Bytes contents = copy.save.contents;
  if (layout.save.game == Game::crystal) {
    // The gender has no backup, but the palette follows it.
    uint8_t& gender = contents[data_field(layout.save, "trainer.gender").byte()];
    if (gender == 0xFF || copy.save.chip.present < kFirstBox)
      gender = get_number(contents, data_field(layout.save, "trainer.palette")) == 1 ? 1 : 0;
  }
  const size_t end = std::min(chip.size(), contents.size());
  paste(chip, layout.box_copy, ByteView(contents).subspan(layout.box_copy, end - layout.box_copy));
  layout.primary.write(chip, contents);
  layout.backup.write(chip, contents);
}

/// Writing a copy has made both the same already.
void leave(ByteSpan /*chip*/, const Copy& /*copy*/) {}

}  // namespace

const CopyFormat kGen2Copies = {recognise, find, byte_sum, write, leave, leave};

}  // namespace badegg::inline save
