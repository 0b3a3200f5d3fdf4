#include "codec/save/save.h"

#include "codec/game/error.h"
#include "codec/game/tables.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen4_layouts.h"
#include "codec/save/gen5_layouts.h"
#include "codec/save/slots.h"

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
      if (first >= chip.present) reject({Reason::edit_past_the_end});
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
  if (reachable != edited.contents) reject({Reason::edit_in_missing_part});
}

}  // namespace

bool Save::covers(size_t at, size_t size) const {
  for (const size_t end = at + size; at < end;) {
    const auto holder = std::ranges::find_if(extents, [&](const Extent& e) { return at - e.at < e.size; });
    if (holder == extents.end()) return false;
    at = holder->at + holder->size;
  }
  return true;
}

std::optional<size_t> Save::chip_offset(size_t at) const {
  const auto holder =
      std::find_if(extents.rbegin(), extents.rend(), [&](const Extent& e) { return at - e.at < e.size; });
  return holder != extents.rend() ? std::optional(holder->chip_at + at - holder->at) : std::nullopt;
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

void add_extent(Save& save, Extent extent) {
  const size_t end = save.chip.period < save.chip.size ? save.chip.size : save.chip.present;
  extent.size = std::min(extent.size, end - std::min(end, extent.chip_at));
  if (extent.size != 0) save.extents.push_back(extent);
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

const AnyField* search_data(const SaveLayout& layout, std::string_view name) {
  const auto found = std::ranges::find(layout.data, name, &AnyField::name);
  return found == layout.data.end() ? nullptr : &*found;
}

const AnyField& data_field(const SaveLayout& layout, DataName name) {
  if (const AnyField* field = search_data(layout, name.text)) return *field;
  throw std::out_of_range(std::string(name.text));
}

bool has_save_footer(ByteView image) { return has_signature(image, 0) || gen4_game_of(image) || gen5_game_of(image); }

std::optional<Save> load_save(ByteView image, const SaveOptions& options) {
  // The generation that was asked for goes first, in case the bytes also look like another's.
  const std::optional<Generation> asked = options.asked_generation();
  std::optional<Save> save = asked == II    ? load_gen2(image, options)
                             : asked == III ? load_gen3(image, options)
                             : asked == IV  ? load_gen4(image, options)
                                            : std::nullopt;
  if (!save) save = load_gen5(image, options);
  if (!save) save = load_gen4(image, options);
  if (!save) save = load_gen3(image, options);
  if (!save) save = load_gen2(image, options);
  if ((!save || !save->loads) && is_gen1_save(image)) {
    reject({.code = Reason::foreign_generation, .text = "I"});
  }
  if (!save) return save;
  if (asked && asked != save->generation()) {
    reject({.code = Reason::other_generation,
            .text = std::string(roman(save->generation())),
            .other = std::string(roman(*asked))});
  }
  note_slot_ranges(*save);
  return save;
}

Bytes write_save(ByteView image, const Save& loaded, const Save& edited) {
  if (loaded.contents == edited.contents) return to_bytes(image);
  if (!loaded.loads) reject({Reason::unloadable});
  require_present(loaded, edited);
  Bytes scratch;
  const ByteView before = whole_chip(image, loaded.chip, scratch);
  Bytes after = to_bytes(before);
  switch (loaded.generation()) {
    case II: store_gen2(after, loaded, edited); break;
    case III: store_gen3(after, loaded, edited); break;
    case IV: store_gen4(after, loaded, edited); break;
    case V: store_gen5(after, loaded, edited); break;
  }
  return fold_into(image, loaded.chip, before, after);
}

const std::vector<const SaveLayout*>& save_layouts() {
  static const std::vector<const SaveLayout*> layouts = [] {
    std::vector<const SaveLayout*> all;
    for (const Gen2Layout& layout : gen2_layouts()) all.push_back(&layout.save);
    for (const Game game : {Game::rs, Game::emerald, Game::frlg}) all.push_back(&gen3_layout(game).save);
    for (const Game game : {Game::dp, Game::platinum, Game::hgss}) all.push_back(&gen4_layout(game).save);
    for (const Game game : {Game::bw, Game::b2w2}) all.push_back(&gen5_layout(game).save);
    return all;
  }();
  return layouts;
}

std::vector<std::string_view> save_layout_keys() {
  std::vector<std::string_view> keys;
  std::ranges::transform(save_layouts(), std::back_inserter(keys), &SaveLayout::key);
  return keys;
}

Bytes make_save(std::string_view layout_key) {
  const std::vector<std::string_view> keys = save_layout_keys();
  if (std::ranges::count(keys, layout_key) == 0)
    reject({.code = Reason::unknown_layout, .text = std::string(layout_key)});
  const Game game = game_from_key(layout_key.substr(0, layout_key.find('_')));
  if (generation_of(game) == II) return make_gen2(layout_key);
  return generation_of(game) == III ? make_gen3(game) : generation_of(game) == IV ? make_gen4(game) : make_gen5(game);
}

}  // namespace badegg
