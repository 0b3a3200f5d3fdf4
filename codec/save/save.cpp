#include "codec/save/save.h"

#include "codec/record/refusal.h"
#include "codec/record/tables.h"
#include "codec/save/copies.h"
#include "codec/save/formats.h"
#include "codec/save/shelves.h"

namespace badegg {
namespace {

/// Carries the chip's changes into the file, to every place where the file repeats them.
Bytes fold_into(ByteView image, const Chip& chip, ByteView before, ByteView after) {
  Bytes file = to_bytes(image);
  constexpr size_t kPage = 256;  // Few pages change, and comparing a whole one is quick.
  for (size_t page = 0; page < chip.size; page += kPage) {
    if (same_bytes(before.subspan(page, kPage), after.subspan(page, kPage))) continue;
    for (size_t changed = page; changed < page + kPage; ++changed) {
      if (before[changed] == after[changed]) continue;
      const size_t first = changed % chip.period;
      if (first >= chip.present) throw Refusal("the file is cut short before bytes that this edit must change");
      for (size_t at = first; at < chip.present; at += chip.period) file[at] = after[changed];
    }
  }
  return file;
}

void require_present(const Save& loaded, const Save& edited) {
  Bytes reachable = loaded.contents;
  for (const Extent& extent : loaded.extents) {
    paste(reachable, extent.at, ByteView(edited.contents).subspan(extent.at, extent.size));
  }
  if (reachable != edited.contents)
    throw Refusal("the part of the save that this edit changes is missing from the file");
}

}  // namespace

bool Save::covers(size_t at, size_t size) const {
  const auto has = [&](size_t byte) {
    return std::ranges::any_of(extents, [&](const Extent& e) { return byte >= e.at && byte - e.at < e.size; });
  };
  return has(at) && has(at + size - 1);
}

ByteView whole_chip(ByteView image, const Chip& chip, Bytes& scratch) {
  if (chip.present == chip.size) return image.first(chip.size);
  scratch.assign(chip.size, 0xFF);
  for (size_t at = 0; at < chip.size; at += chip.period) paste(scratch, at, image.first(chip.present));
  return scratch;
}

void gather(Save& save, ByteView chip, size_t contents_size) {
  save.contents.resize(contents_size);
  for (const Extent& extent : save.extents) paste(save.contents, extent.at, chip.subspan(extent.chip_at, extent.size));
}

void scatter(const Save& save, ByteSpan chip) {
  for (const Extent& extent : save.extents) {
    paste(chip, extent.chip_at, ByteView(save.contents).subspan(extent.at, extent.size));
  }
}

bool differs(const Save& a, const Save& b, size_t at, size_t size) {
  return !same_bytes(ByteView(a.contents).subspan(at, size), ByteView(b.contents).subspan(at, size));
}

bool is_blank(ByteView bytes) { return filled_with(bytes, 0xFF) || filled_with(bytes, 0); }

bool is_terminated(ByteView name, const Charset& charset) {
  for (size_t at = 0; at < name.size(); at += charset.code_size()) {
    if ((charset.code_size() == 2 ? load16(name, at) : name[at]) == charset.terminator()) return true;
  }
  return false;
}

bool is_newer(uint32_t counter, uint32_t other) {
  if (counter == 0 && other == UINT32_MAX) return true;
  if (counter == UINT32_MAX && other == 0) return false;
  return counter > other;
}

const Field& data_field(const SaveLayout& layout, std::string_view name) {
  const auto found = std::ranges::find(layout.data, name, &Field::name);
  if (found == layout.data.end()) throw Refusal("this save has no \"" + std::string(name) + "\"");
  return *found;
}

std::optional<Save> load_save(ByteView image, const SaveOptions& options) {
  // The generation that was asked for goes first, in case the bytes also look like another's.
  const std::optional<int> asked = options.asked_generation();
  std::optional<Save> save = asked == 2   ? load_gen2(image, options)
                             : asked == 3 ? load_gen3(image, options)
                                          : std::nullopt;
  if (!save) save = load_gen4(image, options);
  if (!save && is_gen5_save(image)) throw Refusal("this is a Generation V save; badegg reads Generations II-IV");
  if (!save) save = load_gen3(image, options);
  if (!save) save = load_gen2(image, options);
  if ((!save || !save->loads) && is_gen1_save(image)) {
    throw Refusal("this is a Generation I save; badegg reads Generations II-IV");
  }
  if (!save) save = load_remains(image, options);
  if (!save) return save;
  if (asked && asked != save->generation()) {
    throw Refusal("this is a Generation " + std::string(roman(save->generation())) + " save, not one of Generation " +
                  std::string(roman(*asked)));
  }
  note_shelves(*save);
  return save;
}

Bytes write_save(ByteView image, const Save& loaded, const Save& edited) {
  if (loaded.contents == edited.contents) return to_bytes(image);
  if (!loaded.loads) throw Refusal("the game would not load this save, so it is not edited; try badegg repair");
  require_present(loaded, edited);
  Bytes scratch;
  const ByteView before = whole_chip(image, loaded.chip, scratch);
  Bytes after = to_bytes(before);
  const int generation = loaded.generation();
  (generation == 2 ? store_gen2 : generation == 3 ? store_gen3 : store_gen4)(after, loaded, edited);
  return fold_into(image, loaded.chip, before, after);
}

std::vector<std::string_view> save_layout_keys() {
  std::vector<std::string_view> keys(kGameKeys.begin(), kGameKeys.end());
  for (const char* key : {"gs_japanese", "crystal_japanese", "gs_korean"}) keys.emplace_back(key);
  return keys;
}

Bytes make_save(std::string_view layout_key) {
  const std::vector<std::string_view> keys = save_layout_keys();
  if (std::ranges::count(keys, layout_key) == 0)
    throw Refusal("there is no layout \"" + std::string(layout_key) + "\"");
  const Game game = game_from_key(layout_key.substr(0, layout_key.find('_')));
  if (generation_of(game) == 2) return make_gen2(layout_key);
  return generation_of(game) == 3 ? make_gen3(game) : make_gen4(game);
}

}  // namespace badegg
