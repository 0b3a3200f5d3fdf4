#include "tools/conform/save_variants.h"

#include "codec/game/cipher.h"
#include "codec/game/ids.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/gen3_layouts.h"
#include "codec/save/gen4_layouts.h"
#include "codec/save/slots.h"
#include "corpus/generators/records.h"
#include "corpus/generators/saves.h"
#include "tools/conform/alphabet.h"
#include "tools/containers/containers.h"
#include "tools/containers/samples.h"

namespace badegg::conform {
namespace {

Save loaded(ByteView file) { return load_save(file).value(); }

/// Short names in the record's own script, with the rest of an older name behind the terminator.
AnyPlain with_leftovers(AnyPlain record) {
  const Charset& charset = charset_of(record);
  const bool japanese = record.generation() == II ? charset.name() == "japanese" : record.get("language") == 1;
  for (const FieldName key : FieldNames{"nickname", "ot_name"}) {
    const AnyField& field = record.layout().at(key);
    record.set(key, japanese ? "タマ" : charset.name() == "korean" ? "알" : "Ab");
    const ByteSpan name = record.bytes().subspan(field.byte(), field.size());
    paste(name, 4 * charset.code_size(), name.first(charset.code_size()));
  }
  return sealed(record);
}

/// Fills the party, the first two boxes and the last, with a Bad Egg in the first, and writes outside the save.
void crowd(Choices& choices, Bytes& file) {
  Generation generation{};
  edit_save(file, [&](Save& save) {
    generation = save.generation();
    Edits edits;
    const std::vector<SlotRange>& slot_ranges = save.layout->slot_ranges;
    const unsigned last_box =
        std::ranges::max(slot_ranges, {}, [](const SlotRange& s) { return s.first.box; }).first.box;
    for (const SlotRange& range : slot_ranges) {
      if (range.first.area >= Area::daycare) continue;
      const unsigned count = range.first.box <= 2 || range.first.box == last_box ? range.capacity : 1;
      for (SlotId where = range.first; where.slot <= count; ++where.slot) {
        edits[where] = encrypt(with_leftovers(ordinary_record(choices, slot_layout(save, where))));
      }
    }
    AnyStored& odd_one = *edits.at({Area::box, 1, 2});
    if (generation == II) odd_one.bytes().back() = kGen2EggMark;
    if (generation != II) flip_bit(odd_one.bytes(), 8 * 0x24);
    apply_edits(save, edits);
  });
  if (generation != III)
    return choices.fill(ByteSpan(file).subspan(generation == II ? 0x10 : generation == IV ? 0x3F000 : 0x7F000, 16));
  // The Hall of Fame, whose sectors have their checksum where a slot's have their id.
  for (const size_t index : {28, 29}) {
    const ByteSpan sector = ByteSpan(file).subspan(index * kSectorSize, kSectorSize);
    std::ranges::fill(sector, 0);
    choices.fill(sector.first(120));
    store16(sector, kIdAt, section_sum(sector.first(kGen3Payload)));
    store32(sector, kSignatureAt, kSignature);
  }
}

/// Fills the boxes, from the first slot on, with Pokémon whose names go through every character.
void spell_alphabet(Choices& choices, Save& save) {
  Edits edits;
  SlotId where = {Area::box, 1, 1};
  const bool has_two_tables = save.generation() == III;
  for (const uint32_t language :
       has_two_tables ? std::vector<uint32_t>{kEnglish, kJapanese} : std::vector<uint32_t>{kEnglish}) {
    const std::vector<Bytes> names = names_through(has_two_tables ? gen3_charset(language) : *save.charset);
    for (size_t i = 0; i < names.size(); i += 2) {
      AnyPlain record = ordinary_record(choices, slot_layout(save, where));
      if (save.generation() != II) record.set("language", language);
      write_name(record, "nickname", names[i]);
      write_name(record, "ot_name", names[(i + 1) % names.size()]);
      edits[where] = encrypt(sealed(record));
      where = where.slot < save.layout->slot_ranges[1].capacity ? SlotId{Area::box, where.box, where.slot + 1}
                                                                : SlotId{Area::box, where.box + 1, 1};
    }
  }
  apply_edits(save, edits);
}

/// Fills every pocket, and half the Pokédex, with its first and its last entry.
void collect(Choices& choices, Save& save) {
  for (const ItemList& list : save.layout->item_lists) {
    std::vector<Item> items(list.capacity);
    for (Item& item : items)
      item = {static_cast<uint8_t>(choices.between(1, 249)),
              static_cast<uint8_t>(list.has_quantities ? choices.between(1, 99) : 1)};
    write_items(save.contents, list, items);
  }
  for (const AnyField& field : save.layout->data) {
    for (size_t bit = 0; field.type == Type::bit_set && bit < field.width; ++bit)
      set_bit(save.contents, field.first_bit + bit, bit % (field.width - 1) == 0 || choices.one_in(2));
  }
}

/// Puts first a section that has data past the length of section 0.
void rotate(Choices& choices, Bytes& file) {
  edit_save(file, [&](Save& save) {
    for (size_t id = 1; id <= 3; ++id) store32(save.contents, (id + 1) * kGen3Payload - 4, choices.word() | 1);
  });
  const size_t first = choices.between(1, 3);
  for (const size_t slot : {size_t{0}, kSlotSize}) {
    const ByteSpan sectors = ByteSpan(file).subspan(slot, kSlotSize);
    while (load16(sectors, kIdAt) != first) std::rotate(sectors.begin(), sectors.begin() + kSectorSize, sectors.end());
  }
}

/// A game that has been saved once has only its second slot or half.
void save_once(Choices& choices, Bytes& file, Damage blank) {
  set_counters(file, 0, 1);
  damage_copy(choices, file, false, blank);
}

ByteSpan live_sector(Choices& choices, Bytes& file) {
  return ByteSpan(file).subspan(loaded(file).extents[choices.between(1, 13)].chip_at, kSectorSize);
}

/// The general block was saved again without the storage block.
void split_halves(Choices& /*choices*/, Bytes& file) {
  set_counters(file, 4, 5);
  const Extent general = gen4_layout(loaded(file).layout->game).blocks[0];
  store32(file, general.size - 20, 5);
  store32(file, general.size - 16, 6);
}

void damage_block(Bytes& file, size_t id) { flip_bit(file, 8 * (loaded(file).extents[id].chip_at + 0x200)); }

/// The language of a Generation III save shows only in the last two bytes of the trainer's name.
void rename_trainer(Bytes& file, const Bytes& name) {
  Save before = loaded(file);
  Save after = before;
  paste(after.contents, 0, name);
  paste(before.contents, 6, ByteView(name).last(2));  // Or the writer would keep the language.
  file = write_save(file, before, after);
}

/// Ruby and Sapphire keep their Battle Tower record where the later games have a game code or a key.
void enter_battle_tower(Choices& choices, Bytes& file) {
  edit_save(file, [&](Save& save) {
    for (size_t at = 0xA8; at < 0x890; at += 4) store32(save.contents, at, choices.word() | 2);
  });
}

void leave_box_unsaved(Choices& /*choices*/, Bytes& file) {
  const size_t copy = gen2_layout(loaded(file).layout->key).box_copy;
  file[copy + 1] = file[copy + 2 + loaded(file).layout->slot_ranges[1].capacity] = file[copy + 1] % 250 + 1;
}

/// Small numbers, as a clock's are.
void add_clock(Choices& choices, Bytes& file, size_t size) {
  for (size_t i = 0; i < size; ++i) file.push_back(i % 4 == 0 ? choices.between(1, 9) : 0);
}

}  // namespace

const std::vector<SaveVariant>& save_variants() {
  using C = Choices&;
  constexpr std::string_view kAll = "gen2 gen3 gen4 gen5", kTwoSlots = "gen3 gen4", kCopy = "save-copy";
  // No one saves two billion times, and an editor may rightly refuse what a game would load with a warning.
  constexpr Latitude kAny = Latitude::any, kMayRefuse = Latitude::may_refuse;
  static const std::vector<SaveVariant> variants = {
      {"ordinary", kAll, "", [](C, Bytes&) {}},
      {"crowded", kAll, "", crowd},
      {"first-is-newer", kTwoSlots, kCopy, [](C, Bytes& f) { set_counters(f, 0x10000, 0xFFFF); }},
      {"second-is-newer", kTwoSlots, kCopy, [](C, Bytes& f) { set_counters(f, 0x17E, 0x17F); }},
      {"backup-is-newer", "gen5", kCopy, [](C, Bytes& f) { set_counters(f, 0x17E, 0x17F); }, kAny},
      {"huge-counter", kTwoSlots, kCopy, [](C, Bytes& f) { set_counters(f, 0x7FFFFFFE, 0x80000001); }, kAny},
      {"counter-wrap", kTwoSlots, kCopy, [](C, Bytes& f) { set_counters(f, 0, UINT32_MAX); }, kAny},
      {"counter-wrap-back", "gen4", kCopy, [](C, Bytes& f) { set_counters(f, UINT32_MAX, 0); }, kAny},
      {"saved-once", kTwoSlots, kCopy, [](C c, Bytes& f) { save_once(c, f, Damage::erased); }},
      {"saved-once-over-zeros", kTwoSlots, kCopy, [](C c, Bytes& f) { save_once(c, f, Damage::zeroed); }, kAny},
      {"newer-damaged", "gen2 gen3 gen5", kCopy, [](C c, Bytes& f) { damage_copy(c, f, true, Damage::flipped); }, kAny},
      {"older-damaged", kAll, kCopy, [](C c, Bytes& f) { damage_copy(c, f, false, Damage::flipped); }, kMayRefuse},
      {"general-damaged", "gen4", kCopy, [](C, Bytes& f) { damage_block(f, 0); }, kAny},
      {"storage-damaged", "gen4", kCopy, [](C, Bytes& f) { damage_block(f, 1); }, kAny},
      {"split-halves", "dp platinum", kCopy, split_halves},
      {"rotated", "gen3", "save-rotation", rotate},
      {"section-id-14", "gen3", kCopy, [](C c, Bytes& f) { store16(live_sector(c, f), kIdAt, 14); }, kAny},
      {"section-id-huge", "gen3", kCopy, [](C c, Bytes& f) { store16(live_sector(c, f), kIdAt, 0xFFFF); }, kAny},
      {"section-missing", "gen3", kCopy, [](C c, Bytes& f) { std::ranges::fill(live_sector(c, f), 0xFF); }, kAny},
      {"japanese", "gen3", "save-language", [](C, Bytes& f) { rename_trainer(f, {0x60, 0x6F, 0xFF, 9, 9, 9, 0, 0}); }},
      {"zeros-after-name", "gen3", "save-language",
       [](C, Bytes& f) { rename_trainer(f, {0xBB, 0xFF, 0, 0, 0, 0, 0, 0xFF}); }},
      {"zero-ends-name", "gen3", "save-language",
       [](C, Bytes& f) { rename_trainer(f, {0xBB, 0xFF, 0, 0, 0, 0, 0xFF, 0}); }},
      {"battle-tower", "rs", "save-battle-tower", enter_battle_tower},
      {"unsaved-box", "gen2", "save-current-box", leave_box_unsaved},
      {"clock-16", "gen2 gen3", "save-clock", [](C c, Bytes& f) { add_clock(c, f, 16); }},
      {"clock-44", "gs crystal", "save-clock", [](C c, Bytes& f) { add_clock(c, f, 44); }},
      {"clock-48", "gen2", "save-clock", [](C c, Bytes& f) { add_clock(c, f, 48); }},
      {"desmume", "gen4 gen5", "save-desmume", [](C, Bytes& f) { f = newly_wrapped(Wrapper::desmume, f); }, kMayRefuse,
       ".dsv"},
      {"action-replay", "dp", "save-action-replay", [](C, Bytes& f) { f = newly_wrapped(Wrapper::action_replay, f); },
       kMayRefuse, ".duc"},
      {"action-replay-long", "hgss", "save-action-replay",
       [](C, Bytes& f) { f = newly_wrapped(Wrapper::action_replay, f, true); }, kMayRefuse, ".duc"},
      {"nocash", "dp", "save-nocash", [](C, Bytes& f) { f = newly_wrapped(Wrapper::nocash, f); }, kMayRefuse},
      {"nocash-packed", "platinum", "save-nocash", [](C, Bytes& f) { f = newly_wrapped(Wrapper::nocash, f, true); },
       kMayRefuse},
      {"switch-online", "gs", "save-switch-online", [](C, Bytes& f) { f = newly_wrapped(Wrapper::switch_online, f); },
       kMayRefuse, ".sram"},
      {"switch-online-clock", "crystal", "save-switch-online",
       [](C, Bytes& f) { f = newly_wrapped(Wrapper::switch_online, f, true); }, kMayRefuse, ".sram"},
      {"alphabet", kAll, "", [](C c, Bytes& f) { edit_save(f, [&](Save& save) { spell_alphabet(c, save); }); }},
      {"collector", "gen2", "", [](C c, Bytes& f) { edit_save(f, [&](Save& save) { collect(c, save); }); }},
  };
  return variants;
}

}  // namespace badegg::conform
