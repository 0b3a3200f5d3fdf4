// Generation III: two slots of 14 rotating sections, written in turn.

#include "codec/game/error.h"
#include "codec/save/formats.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen3_sectors.h"

namespace badegg {
namespace {

constexpr size_t kChipSize = 0x20000;

struct Slot {
  std::array<std::optional<size_t>, kSections> valid;  ///< The sector that holds each section.
  std::array<std::optional<size_t>, kSections> any;    ///< The same, falling back on sectors that fail.
  bool is_empty = true;
  uint32_t counter = 0;

  size_t valid_count() const {
    return std::ranges::count_if(valid, [](auto sector) { return sector.has_value(); });
  }
  bool is_good() const { return valid_count() == kSections; }
};

Slot read_slot(ByteView chip, size_t number, const Gen3Layout& layout) {
  Slot slot;
  for (size_t index = number * kSections; index < (number + 1) * kSections; ++index) {
    const Sector sector = sector_of(chip, index);
    if (!sector.is_signed()) continue;
    slot.is_empty = false;
    const size_t id = sector.id();
    if (id >= kSections) continue;
    if (sector.sum_holds(layout.section_size(id))) {
      slot.valid[id] = index;
      slot.counter = sector.counter();
    }
    slot.any[id] = slot.valid[id].value_or(index);
  }
  return slot;
}

bool is_shaped_like(Game game, ByteView trainer_section) {
  if (game == Game::frlg) return load32(trainer_section, 0xAC) == 1;
  return game == Game::rs || !filled_with(trainer_section.subspan(0x890, 0xF2C - 0x890), 0);
}

constexpr std::array kDetectionOrder = {Game::frlg, Game::emerald, Game::rs};

Game detect_game(ByteView chip) {
  for (const Game game : kDetectionOrder) {
    for (size_t index = 0; index < 2 * kSections; ++index) {
      const Sector sector = sector_of(chip, index);
      if (!sector.is_signed() || sector.id() != 0 || is_blank(sector.payload())) continue;
      if (is_shaped_like(game, sector.bytes) && sector.sum_holds(gen3_layout(game).trainer_size)) return game;
    }
  }
  return default_game(III);
}

/// The slot that the game loads, if any. It picks a counter, and then the slot by that counter's parity.
std::optional<size_t> choose(const std::array<Slot, 2>& slots, Grounds& grounds) {
  if (!slots[0].is_good() && !slots[1].is_good()) {
    grounds = {Grounds::nothing_loads};
    return std::nullopt;
  }
  const bool both = slots[0].is_good() && slots[1].is_good();
  const size_t winner = (both ? is_newer(slots[1].counter, slots[0].counter) : slots[1].is_good()) ? 1 : 0;
  const size_t loaded = slots[winner].counter % 2;
  grounds = {loaded != winner             ? Grounds::parity
             : both                       ? Grounds::first_choice
             : slots[1 - winner].is_empty ? Grounds::only_copy
                                          : Grounds::fallback,
             slots[winner].counter};
  return loaded;
}

void note_slots(Save& save, const std::array<Slot, 2>& slots, std::optional<size_t> loaded) {
  if (save.chip.period < kChipSize) {
    save.symptoms.push_back({Sign::small_chip});
  } else if (save.chip.present < 2 * kSlotSize) {
    save.symptoms.push_back({Sign::cut_short});
  }
  for (size_t number = 0; number < 2; ++number) {
    const Slot& slot = slots[number];
    if (slot.is_good() && slot.counter % 2 != number)
      save.symptoms.push_back({slots[loaded.value()].is_good() ? Sign::harmless_parity : Sign::wrong_parity, {number}});
    if (slot.is_good() || slot.is_empty) continue;
    size_t failed = 0;
    for (size_t id = 0; id < kSections; ++id) failed |= slot.valid[id] ? 0 : 1U << id;
    save.symptoms.push_back({Sign::failed_sections, {number}, failed, loaded});
  }
  if (!loaded) save.symptoms.push_back({Sign::unloadable});
}

void keep_language_recognisable(const Save& loaded, Save& edited) {
  const ByteSpan name = ByteSpan(edited.contents).first(8);
  if (looks_japanese(loaded.contents) == looks_japanese(name)) return;
  if (looks_japanese(loaded.contents)) reject({.code = Reason::name_too_long, .field = "trainer.name", .limit = 5});
  std::fill(std::ranges::find(name, 0xFF), name.end(), 0xFF);
}

}  // namespace

void toggle_gen3_money(Save& save) {
  const std::optional<Gen3Keyed>& keyed = gen3_layout(save.layout->game).keyed;
  const size_t at = data_field(*save.layout, "trainer.money").byte();
  if (!keyed || !save.covers(at, 6)) return;
  const uint32_t key = load32(save.contents, keyed->key);
  store32(save.contents, at, load32(save.contents, at) ^ key);
  store16(save.contents, at + 4, load16(save.contents, at + 4) ^ key);
}

Chip gen3_chip(ByteView image) {
  constexpr size_t kHalf = kChipSize / 2;
  constexpr size_t kLongestTrailer = 48;
  if (image.size() >= kHalf && image.size() <= kHalf + kLongestTrailer) return {kChipSize, kHalf, kHalf};
  if (image.size() < kChipSize) return {kChipSize, image.size(), kChipSize};
  return {kChipSize, kChipSize, same_bytes(image.first(kHalf), image.subspan(kHalf, kHalf)) ? kHalf : kChipSize};
}

std::optional<Save> load_gen3(ByteView image, const SaveOptions& options) {
  bool any_signed = false;
  for (size_t index = 0; index < 2 * kSections; ++index) any_signed = any_signed || has_signature(image, index);
  if (!any_signed) return std::nullopt;

  Save save;
  save.chip = gen3_chip(image);
  Bytes scratch;
  const ByteView chip = whole_chip(image, save.chip, scratch);
  const Gen3Layout& layout =
      gen3_layout(options.game && generation_of(*options.game) == III ? *options.game : detect_game(chip));
  save.layout = &layout.save;
  const std::array<Slot, 2> slots = {read_slot(chip, 0, layout), read_slot(chip, 1, layout)};
  const std::optional<size_t> loaded = choose(slots, save.grounds);
  size_t number = loaded.value_or(slots[0].is_empty || slots[1].valid_count() > slots[0].valid_count() ? 1 : 0);
  if (options.other_copy) {
    number = 1 - number;
    save.grounds = {Grounds::asked_for};
    if (slots[number].is_empty) reject({Reason::other_copy_blank});
  }
  save.copy = {number};
  save.loads = loaded == number;
  for (size_t id = 0; id < kSections; ++id) {
    if (const std::optional<size_t> sector = save.loads ? slots[number].valid[id] : slots[number].any[id]) {
      save.extents.push_back({id * kGen3Payload, *sector * kSectorSize, layout.section_size(id)});
    }
  }
  gather(save, chip, kSections * kGen3Payload);
  toggle_gen3_money(save);
  const bool japanese = options.charset ? *options.charset == "japanese" : looks_japanese(save.contents);
  save.charset = &gen3_charset(japanese ? 1 : 2);
  note_slots(save, slots, loaded);
  return save;
}

void store_gen3(ByteSpan chip, const Save& loaded, Save edited) {
  keep_language_recognisable(loaded, edited);
  toggle_gen3_money(edited);
  scatter(edited, chip);
  for (const Extent& section : edited.extents) {
    store16(chip, section.chip_at + kChecksumAt, section_sum(chip.subspan(section.chip_at, section.size)));
  }
}

Bytes make_gen3(Game game) {
  const Gen3Layout& layout = gen3_layout(game);
  Bytes contents(kSections * kGen3Payload);
  for (const AnyField& field : layout.save.data) {
    if (field.type == Type::text) set_value(contents, field, gen3_charset(2), "EGG");
  }
  std::fill(contents.begin() + 3, contents.begin() + 8, 0xFF);
  // What tells the games apart: a game code in FireRed/LeafGreen, and a longer section 0 in Emerald.
  if (game == Game::frlg) contents[0xAC] = 1;
  if (game == Game::emerald) contents[layout.trainer_size - 1] = 1;

  Bytes chip(kChipSize, 0xFF);
  for (const uint32_t counter : {1, 2}) {
    for (size_t id = 0; id < kSections; ++id) {
      const size_t index = counter % 2 * kSections + (id + counter) % kSections;
      const ByteSpan sector = ByteSpan(chip).subspan(index * kSectorSize, kSectorSize);
      std::ranges::fill(sector, 0);
      write_section(sector, id, ByteView(contents).subspan(id * kGen3Payload, layout.section_size(id)), counter);
    }
  }
  return chip;
}

}  // namespace badegg
