#include "codec/save/slots.h"

#include "codec/game/cipher.h"
#include "codec/game/error.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_lists.h"

namespace badegg {
namespace {

constexpr unsigned kGen2EggSlot = 3;

bool is_gen2_list(const Save& save, const SlotRange& range) {
  return save.generation() == II && range.first.area != Area::daycare;
}

/// Such a slot counts only while its flag is 1, since a vacant one keeps its old record.
bool is_gen5_day_care(const Save& save, const SlotRange& range) {
  return save.generation() == V && range.first.area == Area::daycare;
}

const Layout& layout_on(const Save& save, const SlotRange& range) {
  const Size size = size_in(range.first.area, save.generation());
  return save.generation() == II ? list_entry_layout(*save.charset, size) : record_layout(save.generation(), size);
}

const SlotRange& range_of(const Save& save, const SlotId& where) {
  for (const SlotRange& range : save.layout->slot_ranges) {
    if (where >= range.first && where <= slot_in(range, range.capacity - 1)) return range;
  }
  reject({.code = Reason::no_such_slot, .text = to_string(where)});
}

void write_slot(Save& save, const SlotRange& range, size_t index, const AnyStored& record) {
  for (const Piece& piece : pieces_of(save, range, index)) {
    paste(save.contents, piece.at, record.bytes().subspan(piece.in_record, piece.size));
  }
}

std::optional<Cartridge> cartridge_of(const Save& save) {
  if (save.generation() < IV) return std::nullopt;
  constexpr uint32_t kDiamond = 10;  // Diamond and Pearl do not record which they are.
  const uint32_t game = get_number(save.contents, data_field(*save.layout, "trainer.game"));
  return Cartridge{get_number(save.contents, data_field(*save.layout, "trainer.language")),
                   game != 0 ? game : kDiamond};
}

AnyStored fitted(const Save& save, const SlotId& where, const AnyStored& record) {
  const Layout& layout = slot_layout(save, where);
  const bool compatible =
      record.generation() == layout.generation() && record.layout().resized(Box).bytes() == layout.resized(Box).bytes();
  if (!compatible) reject({.code = Reason::record_mismatch, .text = to_string(where)});
  AnyPlain plain = decrypt(record);
  if (layout.is_party() != record.layout().is_party()) {
    plain = layout.is_party() ? withdraw(plain, cartridge_of(save)) : resized(plain, Box);
  }
  if (save.generation() == II && where.area == Area::daycare && is_egg(plain) != (where.slot == kGen2EggSlot)) {
    reject({Reason::egg_in_wrong_slot});
  }
  if (save.generation() == II && where.area != Area::daycare && plain.get("list_species") == 0xFF) {
    reject({.code = Reason::species_ends_list, .text = to_string(where)});
  }
  return AnyStored::from(layout, encrypt(plain).bytes());
}

/// Generation II keeps mail by party position, apart from the Pokémon.
void refuse_to_move_mail(const Save& save, const SlotId& from, const AnyStored& record) {
  if (save.generation() == II && from.area == Area::party && is_gen2_mail(decrypt(record).get("held_item"))) {
    reject({.code = Reason::would_move_mail, .text = to_string(from)});
  }
}

/// The same goes for a holder that an edit puts into another slot.
void refuse_to_part_from_mail(const Save& save, const AnyStored& record, const std::optional<AnyStored>& replaced) {
  const auto is_same = [&](const std::optional<AnyStored>& other) {
    return other &&
           std::ranges::all_of(FieldNames{"species", "held_item", "tid", "dvs.atk", "dvs.def", "dvs.spe", "dvs.spc"},
                               [&](FieldName name) { return decrypt(*other).get(name) == decrypt(record).get(name); });
  };
  if (save.generation() != II || is_same(replaced)) return;
  const SlotRange& party = save.layout->slot_ranges[0];
  for (size_t index = 0; index < length_of(save, party); ++index) {
    if (is_same(slot_at(save, party, index))) refuse_to_move_mail(save, slot_in(party, index), record);
  }
}

void set_length(Save& save, const SlotRange& range, size_t length) {
  set_number(save.contents, *range.count, length);
  if (is_gen2_list(save, range)) save.contents[range.at + 1 + length] = 0xFF;
}

void refuse_to_move_mail_up(const Save& save, const SlotRange& range, const Slots& slots) {
  const auto gap = std::find(slots.begin(), slots.end(), std::nullopt);
  for (size_t index = gap - slots.begin(); index < length_of(save, range); ++index) {
    if (slots[index]) refuse_to_move_mail(save, slot_in(range, index), *slots[index]);
  }
}

bool is_vacant(const std::optional<AnyStored>& record) {
  return !record || (inspect(*record).verdict == Verdict::empty && !is_zero_filled(*record));
}

void edit_range(Save& save, const SlotRange& range, const Edits& edits) {
  Slots slots = slots_on(save, range);
  slots.resize(range.capacity);
  bool changed = false;
  for (size_t index = 0; index < slots.size(); ++index) {
    const auto edit = edits.find(slot_in(range, index));
    if (edit == edits.end() || (edit->second && edit->second == slots[index])) continue;
    std::optional<AnyStored> next = edit->second;
    if (next) next = fitted(save, edit->first, *next);
    if (next == slots[index] || (!next && !range.count && is_vacant(slots[index]))) continue;
    changed = true;
    slots[index] = range.count && is_vacant(next) ? std::nullopt : next;
    if (!range.count) write_slot(save, range, index, next.value_or(empty_slot(layout_on(save, range))));
  }
  if (!changed || !range.count) return;
  refuse_to_move_mail_up(save, range, slots);
  refill(save, range, slots);
}

size_t count_zero_filled(const Save& save, const SlotRange& range) {
  const size_t size = layout_on(save, range).bytes();
  if (save.generation() < IV || is_zero_until_used(range.first.area)) return 0;
  size_t zero_filled = 0;
  const size_t length = length_of(save, range);
  for (size_t index = 0; index < length; ++index) {
    const ByteView slot = ByteView(save.contents).subspan(range.at + index * size, frame_of(IV).box_size());
    if (load32(slot, 8) == 0 && filled_with(slot, 0) && slot_at(save, range, index)) ++zero_filled;
  }
  return zero_filled;
}

}  // namespace

std::vector<Piece> pieces_of(const Save& save, const SlotRange& range, size_t index) {
  const Layout& layout = layout_on(save, range);
  if (save.generation() != II) return {{0, range.at + index * layout.bytes(), layout.bytes()}};
  if (is_gen2_list(save, range)) {
    const std::array<Piece, 4> pieces = entry_pieces(layout, range.at, range.capacity, index);
    return {pieces.begin(), pieces.end()};
  }
  const size_t name = gen2_name_size(*save.charset);
  return {{0, range.at + 2 * name, 32}, {32, range.at + name, name}, {32 + name, range.at, name}};
}

std::optional<AnyStored> slot_at(const Save& save, const SlotRange& range, size_t index) {
  const Layout& layout = layout_on(save, range);
  if (layout.generation() != II) {
    const size_t at = range.at + index * layout.bytes();
    if (!save.covers(at, layout.bytes())) return std::nullopt;
    return AnyStored::within(layout, save.contents, at);
  }
  AnyStored record(layout);
  for (const Piece& piece : pieces_of(save, range, index)) {
    if (!save.covers(piece.at, piece.size)) return std::nullopt;
    paste(record.bytes(), piece.in_record, ByteView(save.contents).subspan(piece.at, piece.size));
  }
  if (range.first.area == Area::daycare)
    record.bytes().back() = range.first.slot == kGen2EggSlot ? kGen2EggMark : record.bytes().front();
  return record;
}

SlotId slot_in(const SlotRange& range, size_t index) {
  return {range.first.area, range.first.box, static_cast<unsigned>(range.first.slot + index)};
}

std::vector<LocatedRecord> records_of(const Save& save) {
  std::vector<LocatedRecord> records;
  for (const SlotRange& range : save.layout->slot_ranges) {
    const Slots slots = uncleared_slots_on(save, range);
    for (size_t index = 0; index < slots.size(); ++index) {
      // A Generation II list has no empty slot: what it counts is a member.
      if (slots[index] && (is_gen2_list(save, range) || inspect(*slots[index]).verdict != Verdict::empty))
        records.push_back({*slots[index], slot_in(range, index)});
    }
  }
  return records;
}

const Layout& slot_layout(const Save& save, const SlotId& where) { return layout_on(save, range_of(save, where)); }

std::optional<AnyStored> record_at(const Save& save, const SlotId& where) {
  const SlotRange& range = range_of(save, where);
  const size_t index = where.slot - range.first.slot;
  return index < length_of(save, range) ? slot_at(save, range, index) : std::nullopt;
}

void apply_edits(Save& save, const Edits& edits) {
  std::vector<const SlotRange*> touched;
  for (const auto& [where, record] : edits) {
    const SlotRange* range = &range_of(save, where);
    if (record && record->generation() == II) refuse_to_part_from_mail(save, *record, record_at(save, where));
    if (touched.empty() || touched.back() != range) touched.push_back(range);
  }
  for (const SlotRange* range : touched) edit_range(save, *range, edits);
}

size_t length_of(const Save& save, const SlotRange& range) {
  if (is_gen2_list(save, range)) return list_length(save.contents, range.at, range.capacity);
  if (is_gen5_day_care(save, range)) return get_number(save.contents, *range.count) == 1 ? 1 : 0;
  return range.count ? std::min(get_number(save.contents, *range.count), range.capacity) : range.capacity;
}

Slots slots_on(const Save& save, const SlotRange& range) {
  Slots slots(length_of(save, range));
  for (size_t index = 0; index < slots.size(); ++index) slots[index] = slot_at(save, range, index);
  return slots;
}

Slots uncleared_slots_on(const Save& save, const SlotRange& range) {
  if (range.count) return slots_on(save, range);
  const AnyStored cleared = empty_slot(layout_on(save, range));
  const ByteView pattern = cleared.bytes();
  Slots slots(range.capacity);
  for (size_t index = 0; index < slots.size(); ++index) {
    if (!same_bytes(ByteView(save.contents).subspan(range.at + index * pattern.size(), pattern.size()), pattern))
      slots[index] = slot_at(save, range, index);
  }
  return slots;
}

void refill(Save& save, const SlotRange& range, const Slots& slots) {
  const AnyStored cleared = empty_slot(layout_on(save, range));
  const size_t old_length = length_of(save, range);
  size_t length = 0;
  for (const std::optional<AnyStored>& record : slots) {
    if (record || !range.count) write_slot(save, range, length++, record ? *record : cleared);
  }
  if (range.count) set_length(save, range, length);
  if (save.generation() == II) return;
  for (; length < old_length; ++length) write_slot(save, range, length, cleared);
}

Stretch bytes_of_slot(const Save& save, const SlotId& where) {
  const SlotRange& range = range_of(save, where);
  return bytes_of_slot(save, range, where.slot - range.first.slot);
}

Stretch bytes_of_slot(const Save& save, const SlotRange& range, size_t index) {
  const Layout& layout = layout_on(save, range);
  if (is_gen2_list(save, range)) return {range.at, list_size(layout, range.capacity)};
  return {range.at + index * layout.bytes(), layout.bytes()};
}

bool has_sound_count(const Save& save, const SlotRange& range) {
  if (!range.count || !save.covers(range.count->byte(), range.count->size()) || is_gen5_day_care(save, range))
    return true;
  const uint32_t count = get_number(save.contents, *range.count);
  if (is_gen2_list(save, range))
    return is_well_formed(save.contents, range.at, range.capacity) && length_of(save, range) == count;
  if (count >= range.capacity || save.generation() == II) return count <= range.capacity;
  // The game clears the slots past the count. Editors of DS saves may not.
  const std::optional<AnyStored> next = slot_at(save, range, count);
  return (count != 0 && save.generation() != III) || !next || inspect(*next).verdict != Verdict::ok;
}

void note_slot_ranges(Save& save) {
  size_t zero_filled = 0;
  for (size_t index = 0; index < save.layout->slot_ranges.size(); ++index) {
    const SlotRange& range = save.layout->slot_ranges[index];
    zero_filled += count_zero_filled(save, range);
    if (has_sound_count(save, range)) continue;
    const bool is_overloaded = range.first.area == Area::party && save.generation() == II && save.loads;
    save.symptoms.push_back({is_overloaded ? Sign::overloaded_party : Sign::broken_list, {}, index});
  }
  if (zero_filled != 0) save.symptoms.push_back({Sign::zero_filled, {}, zero_filled});
}

}  // namespace badegg
