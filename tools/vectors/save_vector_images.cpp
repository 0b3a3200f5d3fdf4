#include <nlohmann/json.hpp>

#include "codec/game/cipher.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/gen4_layouts.h"
#include "tools/formats/json_fields.h"
#include "tools/os/files.h"
#include "tools/text/hex.h"
#include "tools/vectors/save_vectors.h"

namespace badegg::vectors {
namespace {

uint8_t byte_from(const Json& value) { return whole_number(value, "a mark or a byte", 0, 255); }
uint32_t word_from(const Json& value) { return whole_number(value, "a counter or a rotation", 0, UINT32_MAX); }

void set_data(Bytes& contents, const SaveLayout& layout, std::initializer_list<DataName> names, uint32_t value) {
  for (const DataName name : names) set_number(contents, data_field(layout, name), value);
}

/// A save whose two copies both carry the mark.
Bytes gen2_marked(Game game, uint8_t mark) {
  const Bytes blank = make_save(game_key(game));
  const Save loaded = load_save(blank, {.game = game, .layout = std::string(game_key(game))}).value_or(Save());
  const SaveLayout& layout = *loaded.layout;
  Save save = loaded;
  paste(save.contents, kGen2Options, Bytes(kGen2OptionsSize));
  for (const AnyField& field : layout.data) {
    if (field.type == Type::text) paste(save.contents, field.byte(), Bytes(field.size()));
  }
  set_data(save.contents, layout, {"trainer.tid", "trainer.money"}, mark);
  paste(save.contents, data_field(layout, "trainer.name").byte(), Bytes{0x80, 0x50});
  const size_t party = layout.slot_ranges[0].at, record = party + 8, ot_names = record + size_t{6} * 48;
  paste(save.contents, party, Bytes{1, mark, 0xFF});
  save.contents[record] = mark;
  save.contents[record + 0x1F] = 5;
  save.contents[ot_names] = save.contents[ot_names + size_t{6} * 11] = 0x50;
  return write_save(blank, loaded, save);
}

Bytes gen2_base(const Json& base, Game game) {
  const size_t primary_end = game == Game::gs ? 0x2D6B : 0x2D0F;  // Past its checksum.
  const Bytes primary = gen2_marked(game, byte_from(base.at("primary")));
  Bytes chip = gen2_marked(game, byte_from(base.at("backup")));
  paste(chip, kGen2Data, ByteView(primary).subspan(kGen2Data, primary_end - kGen2Data));
  return chip;
}

Bytes gen3_contents(const SaveLayout& layout, uint8_t mark) {
  Bytes record(80);
  record[0x08] = record[0x14] = 0xFF;
  record[0x12] = record[0x13] = 2;
  record[0x1C] = record[0x20] = mark;
  Bytes contents(kSections * kGen3Payload);
  paste(contents, 0, Bytes{0xBB, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF});
  if (layout.game != Game::rs) contents[layout.game == Game::frlg ? 0xAC : 0x900] = 1;
  set_data(contents, layout, {"trainer.tid", "trainer.money", "day_care.steps.0", "wallpapers.0"}, mark);
  contents[layout.slot_ranges[0].at - 4] = 1;
  paste(contents, layout.slot_ranges[0].at, record);
  for (size_t index = 0; index <= 400; index += 50) paste(contents, layout.slot_ranges[1].at + 80 * index, record);
  return contents;
}

Bytes gen3_base(const Json& base, Game game) {
  const Gen3Layout& layout = gen3_layout(game);
  Bytes chip(0x20000, 0xFF);
  for (const size_t number : {0, 1}) {
    const Json& slot = base.at("slots").at(number);
    if (slot.is_null()) continue;
    const Bytes contents = gen3_contents(layout.save, byte_from(slot.at("mark")));
    for (size_t id = 0; id < kSections; ++id) {
      Bytes sector(kSectorSize);
      write_section(sector, id, ByteView(contents).subspan(id * kGen3Payload, kGen3Payload),
                    word_from(slot.at("counter")));
      paste(chip, (number * kSections + (id + word_from(slot.at("rotation"))) % kSections) * kSectorSize, sector);
    }
  }
  return chip;
}

Bytes gen4_contents(const Gen4Layout& layout, uint8_t mark) {
  const Game game = layout.save.game;
  Bytes contents(kGen4Storage + layout.blocks[1].size);
  paste(contents, data_field(layout.save, "trainer.name").byte(), Bytes{0x2B, 0x01, 0xFF, 0xFF});
  set_data(contents, layout.save, {"trainer.tid", "trainer.money", "day_care.steps.0", "wallpapers.0"}, mark);
  set_data(contents, layout.save, {"trainer.language"}, 2);
  set_data(contents, layout.save, {"trainer.game"}, game == Game::dp ? 0 : game == Game::platinum ? 12 : 7);
  paste(contents, layout.save.slot_ranges[0].at - 8, Bytes{6, 0, 0, 0, 1});
  if (game == Game::hgss) contents[kGen4Storage + 0x12004] = 1;
  for (const SlotRange& range : layout.save.slot_ranges) {
    AnyPlain record(record_layout(IV, range.first.area == Area::party ? Party : Box));
    const AnyStored empty = encrypt(record);
    for (size_t i = 0; i < range.capacity; ++i) paste(contents, range.at + i * empty.bytes().size(), empty.bytes());
    record.set("species", uint32_t{mark});
    if (range.first.area != Area::daycare && range.first.box <= 1)
      paste(contents, range.at, encrypt(sealed(record)).bytes());
  }
  return contents;
}

Bytes gen4_base(const Json& base, Game game) {
  const Gen4Layout& layout = gen4_layout(game);
  Bytes chip(0x80000, 0xFF);
  for (const size_t id : {0, 1}) {
    for (const size_t half : {0, 1}) {
      const Json& copy = base.at(id == 0 ? "general" : "storage").at(half);
      if (copy.is_null()) continue;
      const Extent& extent = layout.blocks[id];
      const Bytes contents = gen4_contents(layout, byte_from(copy.at("mark")));
      Bytes block = to_bytes(ByteView(contents).subspan(extent.at, extent.size));
      const size_t footer = block.size() - layout.footer_size;
      store32(block, footer, word_from(copy.at("counter")));
      if (game != Game::hgss) store32(block, footer + 4, word_from(copy.at("block_counter")));
      write_footer(block, layout, id, kMagic);
      paste(chip, half * chip.size() / 2 + extent.chip_at, block);
    }
  }
  return chip;
}

Bytes real_base(const std::string& name, const std::string& folder) {
  if (name.find("..") != std::string::npos) throw Refusal("the base's file must lie inside BADEGG_REAL_FILES");
  try {
    return read_file(folder + "/" + name);
  } catch (const BadInput& refusal) {
    throw Refusal(folder + "/" + name + ": " + cause_of(refusal));
  }
}

void apply_patch(Bytes& image, const Json& patch) {
  const auto number = [&](size_t index, size_t highest) -> size_t {
    return whole_number(patch.at(index), "a patch's number", 0, static_cast<int64_t>(highest));
  };
  const Json& kind = patch.at(0);
  const size_t at = number(1, image.size());
  const size_t room = image.size() - at;
  if (kind == "flip" && room != 0) {
    flip_bit(image, 8 * at + number(2, 7));
  } else if (kind == "fill") {
    paste(image, at, Bytes(number(2, room), byte_from(patch.at(3))));
  } else if (kind == "copy") {
    const size_t size = number(2, room);
    paste(image, at, to_bytes(ByteView(image).subspan(number(3, image.size() - size), size)));
  } else {
    const std::optional<Bytes> bytes = kind == "set" ? from_hex(patch.at(2).get<std::string>()) : std::nullopt;
    if (!bytes || bytes->size() > room)
      throw Refusal("a patch is a flip, a set of hex, a fill or a copy, in the image");
    paste(image, at, *bytes);
  }
}

}  // namespace

std::optional<Bytes> save_vector_image(const Json& vector, Game game, const std::string& real_files) {
  const Json& base = vector.at("base");
  if (base.contains("file") && real_files.empty()) return std::nullopt;
  const Generation generation = generation_of(game);
  Bytes image = base.contains("file") ? real_base(base["file"].get<std::string>(), real_files)
                                      : (generation == II    ? gen2_base
                                         : generation == III ? gen3_base
                                                             : gen4_base)(base, game);
  for (const Json& patch : vector.at("patches")) apply_patch(image, patch);
  return image;
}

}  // namespace badegg::vectors
