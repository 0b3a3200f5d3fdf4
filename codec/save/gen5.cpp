// Generation V: the game picks a table of CRCs, then takes each block from a copy in which it has that CRC.

#include "codec/bulk/crc.h"
#include "codec/game/ids.h"
#include "codec/save/formats.h"
#include "codec/save/gen5_layouts.h"

namespace badegg {
namespace {

constexpr size_t kTrainerBlock = 27, kInIntroductionAt = kGen5Trainer + 0x2C;

/// A copy, with the CRC of each block that bears out the one beside it.
struct Checked : Gen5Copy {
  std::vector<std::optional<uint16_t>> crcs{};

  explicit Checked(const Gen5Copy& copy) : Gen5Copy(copy) {
    for (size_t id = 0; id < layout.blocks.size(); ++id)
      crcs.push_back(crc16(block(id)) == stored_crc(id) ? std::optional(stored_crc(id)) : std::nullopt);
  }
};

using Both = std::array<Checked, 2>;

/// For each block, the copy that it comes from under the table of copy `table`. Nothing if one is in neither.
std::optional<std::vector<size_t>> sources_under(const Both& copies, size_t table) {
  if (!copies[table].has_valid_table()) return std::nullopt;
  std::vector<size_t> sources;
  for (size_t id = 0; id < copies[0].crcs.size(); ++id) {
    const uint16_t wanted = copies[table].listed_crc(id);
    sources.push_back(copies[table].crcs[id] == wanted ? table : 1 - table);
    if (copies[sources.back()].crcs[id] != wanted) return std::nullopt;
  }
  return sources;
}

size_t first_to_try(const Both& copies) {
  if (!copies[0].has_valid_table() || !copies[1].has_valid_table())
    return copies[1].has_valid_table() || is_blank(copies[0].bytes) ? 1 : 0;
  const bool has_wrapped = copies[0].counter() == 0 && copies[1].counter() == UINT32_MAX;
  return copies[1].counter() > copies[0].counter() && !has_wrapped ? 1 : 0;
}

void note_copy(Save& save, const Checked& copy, size_t number) {
  if (is_blank(copy.bytes)) return;
  const bool has_table = copy.has_valid_table();
  size_t failing = 0;
  for (size_t id = 0; id < copy.crcs.size(); ++id)
    failing += !copy.crcs[id] || (has_table && copy.crcs[id] != copy.listed_crc(id)) ? 1 : 0;
  if (!has_table) save.symptoms.push_back({Sign::failed_table, {number}});
  if (failing != 0) save.symptoms.push_back({Sign::failed_blocks, {number}, failing});
}

}  // namespace

std::optional<Game> gen5_game_of(ByteView image) {
  for (const size_t number : {0, 1}) {
    for (const Game game : {Game::b2w2, Game::bw}) {
      if (has_gen5_footer(image, gen5_layout(game), number)) return game;
    }
  }
  return std::nullopt;
}

std::optional<Save> load_gen5(ByteView image, const SaveOptions& options) {
  const std::optional<Game> detected = gen5_game_of(image);
  if (!detected) return std::nullopt;
  const Gen5Layout& layout = gen5_layout(options.game && generation_of(*options.game) == V ? *options.game : *detected);
  Save save = {&layout.save, &gen5_charset(), gen4_chip(image)};
  Bytes scratch;
  const ByteView chip = whole_chip(image, save.chip, scratch);
  const Both copies = {Checked({layout, chip, 0}), Checked({layout, chip, 1})};
  if (save.chip.present < 2 * layout.copy_size) save.symptoms.push_back({Sign::cut_short});
  for (const size_t number : {0, 1}) note_copy(save, copies[number], number);

  const size_t first = first_to_try(copies);
  size_t table = !sources_under(copies, first) && sources_under(copies, 1 - first) ? 1 - first : first;
  std::optional<std::vector<size_t>> sources = sources_under(copies, table);
  const bool is_in_introduction = sources && copies[(*sources)[kTrainerBlock]].bytes[kInIntroductionAt] == 1;
  save.loads = sources && !is_in_introduction && !options.other_copy;
  save.grounds = {options.other_copy ? Grounds::asked_for
                  : !save.loads      ? Grounds::nothing_loads
                  : table != first   ? Grounds::fallback
                                     : Grounds::first_choice,
                  copies[table].counter()};
  if (!sources || is_in_introduction) {
    save.symptoms.push_back({sources ? Sign::in_introduction : Sign::unloadable});
  } else if (table != first || std::ranges::count(*sources, 1 - table) != 0) {
    save.symptoms.push_back({table != first ? Sign::falls_back : Sign::borrows_blocks, {1 - first}});
  }
  if (options.other_copy) table = 1 - table;
  if (options.other_copy && is_blank(copies[table].bytes)) reject({Reason::other_copy_blank});
  save.copy = {table};
  for (size_t id = 0; id < layout.blocks.size(); ++id)
    add_extent(save, layout.block(id, sources && !options.other_copy ? (*sources)[id] : table));
  gather(save, chip, layout.table);
  const auto number = [&](DataName name) { return get_number(save.contents, data_field(layout.save, name)); };
  if (save.loads && number("current_box") >= number("open_boxes")) save.symptoms.push_back({Sign::locked_box});
  return save;
}

void store_gen5(ByteSpan chip, const Save& loaded, const Save& edited) {
  const Gen5Layout& layout = gen5_layout(loaded.layout->game);
  const size_t copy = loaded.copy.side;
  for (size_t id = 0; id < layout.blocks.size(); ++id) {
    const Extent block = layout.block(id, copy);
    if (!differs(loaded, edited, block.at, block.size)) continue;
    paste(chip, block.chip_at, ByteView(edited.contents).subspan(block.at, block.size));
    seal_gen5_block(chip, layout, id, copy);
  }
}

Bytes make_gen5(Game game) {
  const Gen5Layout& layout = gen5_layout(game);
  Bytes chip(kGen4ChipSize, 0xFF);
  const ByteSpan main = ByteSpan(chip).first(layout.copy_size);
  std::ranges::fill(main, 0);
  furnish(main, layout.save, gen5_charset(), game == Game::bw ? kBlack : kBlack2);
  set_number(main, data_field(layout.save, "open_boxes"), 24);
  store32(main, layout.footer, 1);
  for (size_t id = 0; id < layout.blocks.size(); ++id) seal_gen5_block(chip, layout, id, 0);
  paste(chip, layout.copy_size, main);
  return chip;
}

}  // namespace badegg
