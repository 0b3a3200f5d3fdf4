// Generation II: a primary copy, and a backup of the same save.

#include "codec/game/error.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"

namespace badegg {
namespace {

/// The file does not name its language, but the preset name of the first games' hero gives it away, except in French.
std::string_view guess_charset(const Gen2Layout& layout, ByteView contents) {
  if (layout.charset != "english") return layout.charset;
  const auto red =
      std::get<std::string>(get_value(contents, data_field(layout.save, "names.red"), gen2_charset("english")));
  return red == "ROT" ? "french_german" : red == "ROSSO" || red == "ROJO" ? "italian_spanish" : "english";
}

void note_copies(Save& save, ByteView chip, const Gen2Place& primary, const Gen2Place& backup) {
  const bool primary_ok = primary.sum_holds(chip);
  const bool backup_ok = backup.sum_holds(chip);
  if (!primary.is_marked(chip) && !backup.is_marked(chip)) {
    save.symptoms.push_back({Sign::no_markers});
  } else if (!primary.is_marked(chip) || !backup.is_marked(chip)) {
    save.symptoms.push_back({Sign::damaged_marker});
  }
  if (!primary_ok && !backup_ok) {
    save.symptoms.push_back({Sign::unloadable});
  } else if (primary_ok && !primary.is_sound(chip) && backup.is_sound(chip)) {
    save.symptoms.push_back({Sign::zeroed_primary});
  } else if (!primary_ok) {
    save.symptoms.push_back({Sign::failed_primary});
  } else if (!backup_ok) {
    save.symptoms.push_back({Sign::failed_backup});
  } else if (std::ranges::any_of(backup.data, [&](const Extent& piece) {
               return !same_bytes(chip.subspan(piece.at, piece.size), chip.subspan(piece.chip_at, piece.size));
             })) {
    save.symptoms.push_back({Sign::stale_backup});
  }
}

Save read_as(const Gen2Layout& layout, ByteView image, const SaveOptions& options) {
  Save save;
  save.layout = &layout.save;
  save.chip = gen2_chip(layout, image);
  const Gen2Place& primary = layout.primary;
  const Gen2Place& backup = layout.backup;
  const bool primary_ok = primary.sum_holds(image);
  const bool falls_back = !primary_ok && backup.sum_holds(image);
  const bool use_backup = falls_back != options.other_copy;

  save.extents = {{0, 0, save.chip.present}};
  if (use_backup) save.extents.insert(save.extents.end(), backup.data.begin(), backup.data.end());
  if ((!primary.is_marked(image) && backup.is_marked(image)) || (use_backup && options.other_copy)) {
    save.extents.push_back({kGen2Options, backup.options, kGen2OptionsSize});
  }
  gather(save, image, layout.chip_size);
  save.charset = &gen2_charset(options.charset.value_or(std::string(guess_charset(layout, save.contents))));
  save.loads =
      (primary.is_marked(image) || backup.is_marked(image)) && (primary_ok || falls_back) && !options.other_copy;
  save.copy = {use_backup ? 1U : 0U};
  save.grounds = {options.other_copy ? Grounds::asked_for
                  : !save.loads      ? Grounds::nothing_loads
                  : falls_back       ? Grounds::fallback
                                     : Grounds::first_choice};
  note_copies(save, image, primary, backup);
  return save;
}

constexpr int kLoads = 10;

/// 0 if the image is not of this layout. The checksums alone cannot tell: three layouts share their places.
int fit(const Gen2Layout& layout, ByteView image) {
  if (!layout.primary.is_marked(image) && !layout.backup.is_marked(image)) return 0;
  const bool is_zeroed = layout.primary.sum_holds(image) && !layout.primary.is_sound(image);
  const Save save = read_as(layout, image, {.other_copy = is_zeroed && layout.backup.is_sound(image)});
  const bool has_party = is_well_formed(save.contents, layout.save.slot_ranges[0].at, 6);
  // A glitch can overload the party, and the game then saves that in both copies.
  if (!has_party && !(layout.primary.is_sound(image) && layout.backup.is_sound(image))) return 0;
  const auto pockets = std::ranges::count_if(layout.save.item_lists,
                                             [&](const ItemList& list) { return is_well_formed(save.contents, list); });
  return (!save.loads && !is_zeroed ? 1 : has_party ? kLoads + 5 : kLoads) + static_cast<int>(pockets);
}

const Gen2Layout* detect(ByteView image, const SaveOptions& options) {
  if (options.layout) return &gen2_layout(*options.layout);
  const Gen2Layout* best = nullptr;
  const Gen2Layout* rival = nullptr;
  int best_fit = 0;
  for (const Gen2Layout& layout : gen2_layouts()) {
    if (!fits_options(layout, options)) continue;
    const int next_fit = fit(layout, image);
    if (next_fit == best_fit && best != nullptr) rival = &layout;
    if (next_fit <= best_fit) continue;
    best = &layout;
    rival = nullptr;
    best_fit = next_fit;
  }
  if (rival != nullptr && best_fit >= kLoads) {
    reject(
        {.code = Reason::ambiguous_layout, .text = std::string(best->save.key), .other = std::string(rival->save.key)});
  }
  return best;
}

/// The game keeps some things twice, or crashes unless two of them agree.
void keep_in_step(const Gen2Layout& layout, const Save& loaded, Save& edited) {
  const auto field = [&](DataName name) -> const AnyField& { return data_field(layout.save, name); };
  const auto value = [&](DataName name) { return get_number(edited.contents, field(name)); };
  const auto changed = [&](DataName name) { return value(name) != get_number(loaded.contents, field(name)); };

  if (layout.save.game == Game::crystal && changed("trainer.gender") && !changed("trainer.palette")) {
    set_number(edited.contents, field("trainer.palette"), value("trainer.gender"));
  }
  if (changed("lucky_number"))
    store16(edited.contents, layout.lucky_cache, load16(edited.contents, field("lucky_number").byte()));

  const size_t owns_unown = field("pokedex.owned").first_bit + 200;
  if (test_bit(edited.contents, owns_unown) && !test_bit(loaded.contents, owns_unown)) {
    if (value("unown.letters.0") == 0) set_number(edited.contents, field("unown.letters.0"), 1);
    if (value("unown.first_seen") == 0)
      set_number(edited.contents, field("unown.first_seen"), value("unown.letters.0"));
  }

  const SlotRange& box = current_box(edited);
  const size_t size = list_size(list_entry_layout(*edited.charset, Box), box.capacity);
  if (changed("current_box") || differs(loaded, edited, box.at, size)) {
    paste(edited.contents, layout.box_copy, ByteView(edited.contents).subspan(box.at, size));
  }
}

}  // namespace

std::optional<Save> load_gen2(ByteView image, const SaveOptions& options) {
  if (image.size() < kGen2Size) return std::nullopt;
  const Gen2Layout* layout = detect(image, options);
  if (layout == nullptr) return std::nullopt;
  Save save = read_as(*layout, image, options);
  if (gen2_name_size(*save.charset) != gen2_name_size(gen2_charset(layout->charset))) {
    reject({.code = Reason::charset_mismatch,
            .text = std::string(save.charset->name()),
            .other = std::string(layout->save.key)});
  }
  if (save.chip.present < save.chip.size) save.symptoms.push_back({Sign::lacks_gender});
  for (size_t pocket = 0; pocket < layout->save.item_lists.size(); ++pocket) {
    if (!is_well_formed(save.contents, layout->save.item_lists[pocket]))
      save.symptoms.push_back({Sign::odd_pocket, {}, pocket});
  }
  return save;
}

void store_gen2(ByteSpan chip, const Save& loaded, Save edited) {
  const Gen2Layout& layout = gen2_layout(loaded.layout->key);
  keep_in_step(layout, loaded, edited);
  paste(chip, 0, ByteView(edited.contents).first(loaded.chip.present));
  layout.primary.write(chip, edited.contents);
  layout.backup.write(chip, edited.contents);
}

Bytes make_gen2(std::string_view layout_key) {
  const Gen2Layout& layout = gen2_layout(layout_key);
  const Charset& charset = gen2_charset(layout.charset);
  Bytes contents(layout.chip_size);
  paste(contents, kGen2Options, Bytes{0x03, 0x01, 0x00, 0x01, 0x40, 0x01});
  for (const AnyField& field : layout.save.data) {
    if (field.type == Type::text) set_value(contents, field, charset, layout.charset == "japanese" ? "タマゴ" : "EGG");
  }
  for (const ItemList& list : layout.save.item_lists) contents[list.at + 1] = 0xFF;
  for (const SlotRange& range : layout.save.slot_ranges) {
    if (range.first.area != Area::daycare) contents[range.at + 1] = 0xFF;
  }
  contents[layout.box_copy + 1] = 0xFF;
  Bytes chip = contents;
  layout.primary.write(chip, contents);
  layout.backup.write(chip, contents);
  return chip;
}

}  // namespace badegg
