#include "codec/save/shelves.h"

#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "codec/record/refusal.h"
#include "codec/record/stats.h"
#include "codec/save/formats.h"
#include "codec/save/gen2_lists.h"
#include "codec/save/likeness.h"

namespace badegg {
namespace {

constexpr unsigned kGen2EggSlot = 3;

bool is_gen2_list(const Save& save, const Shelf& shelf) {
  return save.generation() == 2 && shelf.first.area != Area::daycare;
}

const Layout& layout_on(const Save& save, const Shelf& shelf) {
  const Size size = shelf.first.area == Area::party ? Size::party : Size::box;
  return save.generation() == 2 ? list_entry_layout(*save.charset, size) : record_layout(save.generation(), size);
}

const Shelf& shelf_of(const Save& save, const Where& where) {
  for (const Shelf& shelf : save.layout->shelves) {
    if (where >= shelf.first && where <= where_on(shelf, shelf.capacity - 1)) return shelf;
  }
  throw Refusal("this save has no " + to_string(where));
}

size_t length_of(const Save& save, const Shelf& shelf) {
  if (is_gen2_list(save, shelf)) return list_length(save.contents, shelf.at, shelf.capacity);
  return shelf.count ? std::min(get_number(save.contents, *shelf.count), shelf.capacity) : shelf.capacity;
}

/// Extents from a record's bytes (`at`) to the save's contents (`chip_at`).
std::vector<Extent> pieces_of(const Save& save, const Shelf& shelf, size_t index) {
  const Layout& layout = layout_on(save, shelf);
  if (save.generation() != 2) return {{0, shelf.at + index * layout.bytes(), layout.bytes()}};
  if (is_gen2_list(save, shelf)) {
    const std::array<Extent, 4> pieces = entry_pieces(layout, shelf.at, shelf.capacity, index);
    return {pieces.begin(), pieces.end()};
  }
  const size_t name = gen2_name_size(*save.charset);
  return {{32 + name, shelf.at, name}, {32, shelf.at + name, name}, {0, shelf.at + 2 * name, 32}};
}

std::optional<Stored> read_slot(const Save& save, const Shelf& shelf, size_t index) {
  Stored record(layout_on(save, shelf));
  for (const Extent& piece : pieces_of(save, shelf, index)) {
    if (!save.covers(piece.chip_at, piece.size)) return std::nullopt;
    paste(record.bytes(), piece.at, ByteView(save.contents).subspan(piece.chip_at, piece.size));
  }
  if (save.generation() == 2 && shelf.first.area == Area::daycare) {
    record.bytes().back() = shelf.first.slot == kGen2EggSlot ? kGen2EggMark : record.bytes().front();
  }
  return record;
}

void write_slot(Save& save, const Shelf& shelf, size_t index, const Stored& record) {
  for (const Extent& piece : pieces_of(save, shelf, index)) {
    paste(save.contents, piece.chip_at, record.bytes().subspan(piece.at, piece.size));
  }
}

std::optional<Cartridge> cartridge_of(const Save& save) {
  if (save.generation() != 4) return std::nullopt;
  constexpr uint32_t kDiamond = 10;  // Diamond and Pearl do not record which they are.
  const uint32_t game = get_number(save.contents, data_field(*save.layout, "trainer.game"));
  return Cartridge{get_number(save.contents, data_field(*save.layout, "trainer.language")),
                   game != 0 ? game : kDiamond};
}

Stored fitted(const Save& save, const Where& where, const Stored& record) {
  const Layout& layout = slot_layout(save, where);
  const bool compatible = record.generation() == layout.generation() &&
                          record.layout().resized(Size::box).bytes() == layout.resized(Size::box).bytes();
  if (!compatible) throw Refusal("a record of another generation or region does not fit " + to_string(where));
  Plain plain = decrypt(record);
  if (layout.is_party() != record.layout().is_party()) {
    plain = layout.is_party() ? withdraw(plain, cartridge_of(save)) : resized(plain, Size::box);
  }
  if (save.generation() == 2 && where.area == Area::daycare && is_egg(plain) != (where.slot == kGen2EggSlot)) {
    throw Refusal("daycare:3 holds the egg, and the other two hold none");
  }
  if (save.generation() == 2 && where.area != Area::daycare && get(plain, "list_species") == 0xFF) {
    throw Refusal("species 255 would end the list at " + to_string(where));
  }
  return {layout, encrypt(plain).bytes()};
}

/// Generation II keeps mail by party position, apart from the Pokémon.
void refuse_to_move_mail(const Save& save, const Where& from, const Stored& record) {
  if (save.generation() == 2 && from.area == Area::party && is_gen2_mail(get(decrypt(record), "held_item"))) {
    throw Refusal("this edit would move " + to_string(from) + ", which holds mail; take the mail first");
  }
}

/// The same goes for a holder that an edit puts into another slot.
void refuse_to_part_from_mail(const Save& save, const Stored& record, const std::optional<Stored>& replaced) {
  const auto is_same = [&](const std::optional<Stored>& other) {
    return other && std::ranges::all_of(
                        std::array{"species", "held_item", "tid", "dvs.atk", "dvs.def", "dvs.spe", "dvs.spc"},
                        [&](const char* name) { return get(decrypt(*other), name) == get(decrypt(record), name); });
  };
  if (save.generation() != 2 || is_same(replaced)) return;
  const Shelf& party = save.layout->shelves[0];
  for (size_t index = 0; index < length_of(save, party); ++index) {
    if (is_same(read_slot(save, party, index))) refuse_to_move_mail(save, where_on(party, index), record);
  }
}

void set_length(Save& save, const Shelf& shelf, size_t length) {
  set_number(save.contents, *shelf.count, length);
  if (is_gen2_list(save, shelf)) save.contents[shelf.at + 1 + length] = 0xFF;
}

void refuse_to_move_mail_up(const Save& save, const Shelf& shelf, const Slots& slots) {
  const auto gap = std::find(slots.begin(), slots.end(), std::nullopt);
  for (size_t index = gap - slots.begin(); index < length_of(save, shelf); ++index) {
    if (slots[index]) refuse_to_move_mail(save, where_on(shelf, index), *slots[index]);
  }
}

bool is_vacant(const std::optional<Stored>& record) {
  return !record || (inspect(*record).verdict == Verdict::empty && !is_zero_filled(*record));
}

void edit_shelf(Save& save, const Shelf& shelf, const Edits& edits) {
  Slots slots = slots_on(save, shelf);
  slots.resize(shelf.capacity);
  bool changed = false;
  for (size_t index = 0; index < slots.size(); ++index) {
    const auto edit = edits.find(where_on(shelf, index));
    if (edit == edits.end()) continue;
    std::optional<Stored> next = edit->second;
    if (next) next = fitted(save, edit->first, *next);
    if (next == slots[index] || (!next && !shelf.count && is_vacant(slots[index]))) continue;
    changed = true;
    slots[index] = shelf.count && is_vacant(next) ? std::nullopt : next;
    if (!shelf.count) write_slot(save, shelf, index, next.value_or(empty_slot(layout_on(save, shelf))));
  }
  if (!changed || !shelf.count) return;
  refuse_to_move_mail_up(save, shelf, slots);
  refill(save, shelf, slots);
}

bool holds_a_pokemon(const Save& save, const Shelf& shelf, size_t index) {
  const std::optional<Stored> record = read_slot(save, shelf, index);
  return record && inspect(*record).verdict == Verdict::ok;
}

/// The count and the FF are two witnesses to the length. Past it lie leftovers, the first a copy of the last member.
size_t likeliest_gen2_length(const Save& save, const Shelf& shelf) {
  const ByteView species = ByteView(save.contents).subspan(shelf.at + 1, shelf.capacity + 1);
  const size_t count = save.contents[shelf.at];
  const size_t end = std::ranges::find(species, 0xFF) - species.begin();
  size_t listed = 0;
  for (; listed < shelf.capacity && read_slot(save, shelf, listed); ++listed) {
    if (species[listed] != kGen2EggMark && species[listed] != read_slot(save, shelf, listed)->bytes()[0]) break;
  }
  size_t played = count_played(save, shelf);
  const bool count_fits = count != 0 && count <= played;
  const bool end_fits =
      end <= std::min<size_t>(std::max(listed, played), shelf.capacity) && (end != 0 || count != 0xFF);
  if (count_fits && species[count] == 0xFF) return count;
  if (end_fits && (end != 0 || !count_fits)) return end;
  if (count_fits) return count;
  const auto record_of = [&](size_t index) { return to_bytes(read_slot(save, shelf, index)->bytes().first(32)); };
  while (played >= 2 && record_of(played - 1) == record_of(played - 2)) --played;
  return played;
}

size_t count_zero_filled(const Save& save, const Shelf& shelf) {
  const size_t size = layout_on(save, shelf).bytes();
  if (save.generation() != 4) return 0;
  size_t zero_filled = 0;
  const size_t length = length_of(save, shelf);
  for (size_t index = 0; index < length; ++index) {
    const ByteView slot = ByteView(save.contents).subspan(shelf.at + index * size, frame_of(4).box_size());
    if (load32(slot, 8) == 0 && filled_with(slot, 0) && read_slot(save, shelf, index)) ++zero_filled;
  }
  return zero_filled;
}

}  // namespace

Where where_on(const Shelf& shelf, size_t index) {
  return {shelf.first.area, shelf.first.box, static_cast<unsigned>(shelf.first.slot + index)};
}

std::vector<Placed> records_of(const Save& save) {
  std::vector<Placed> records;
  for (const Shelf& shelf : save.layout->shelves) {
    const size_t length = length_of(save, shelf);
    const Stored cleared = empty_slot(layout_on(save, shelf));  // Most slots are, and need no closer look.
    for (size_t index = 0; index < length; ++index) {
      const std::optional<Stored> record = read_slot(save, shelf, index);
      if (!record || same_bytes(record->bytes(), cleared.bytes()) || inspect(*record).verdict == Verdict::empty)
        continue;
      records.push_back({*record, where_on(shelf, index)});
    }
  }
  return records;
}

const Layout& slot_layout(const Save& save, const Where& where) { return layout_on(save, shelf_of(save, where)); }

std::optional<Stored> record_at(const Save& save, const Where& where) {
  const Shelf& shelf = shelf_of(save, where);
  const size_t index = where.slot - shelf.first.slot;
  return index < length_of(save, shelf) ? read_slot(save, shelf, index) : std::nullopt;
}

void apply_edits(Save& save, const Edits& edits) {
  std::vector<const Shelf*> touched;
  for (const auto& [where, record] : edits) {
    const Shelf* shelf = &shelf_of(save, where);
    if (record && record->generation() == 2) refuse_to_part_from_mail(save, *record, record_at(save, where));
    if (touched.empty() || touched.back() != shelf) touched.push_back(shelf);
  }
  for (const Shelf* shelf : touched) edit_shelf(save, *shelf, edits);
}

Slots slots_on(const Save& save, const Shelf& shelf) {
  Slots slots(length_of(save, shelf));
  for (size_t index = 0; index < slots.size(); ++index) slots[index] = read_slot(save, shelf, index);
  return slots;
}

void refill(Save& save, const Shelf& shelf, const Slots& slots) {
  const size_t old_length = length_of(save, shelf);
  size_t length = 0;
  for (const std::optional<Stored>& record : slots) {
    if (record || !shelf.count) write_slot(save, shelf, length++, record.value_or(empty_slot(layout_on(save, shelf))));
  }
  if (shelf.count) set_length(save, shelf, length);
  if (save.generation() == 2) return;
  for (; length < old_length; ++length) write_slot(save, shelf, length, empty_slot(layout_on(save, shelf)));
}

Extent bytes_of_slot(const Save& save, const Where& where) {
  const Shelf& shelf = shelf_of(save, where);
  const Layout& layout = layout_on(save, shelf);
  if (is_gen2_list(save, shelf)) return {shelf.at, 0, list_size(layout, shelf.capacity)};
  return {shelf.at + (where.slot - shelf.first.slot) * layout.bytes(), 0, layout.bytes()};
}

bool has_sound_count(const Save& save, const Shelf& shelf) {
  if (!shelf.count || !save.covers(shelf.count->byte(), shelf.count->size())) return true;
  const uint32_t count = get_number(save.contents, *shelf.count);
  if (is_gen2_list(save, shelf))
    return is_well_formed(save.contents, shelf.at, shelf.capacity) && length_of(save, shelf) == count;
  return count <= shelf.capacity && (count != 0 || save.generation() == 2 || !holds_a_pokemon(save, shelf, 0));
}

size_t count_played(const Save& save, const Shelf& shelf) {
  size_t played = 0;
  for (; played < shelf.capacity; ++played) {
    const std::optional<Stored> record = read_slot(save, shelf, played);
    if (!record || !looks_played(decrypt(*record))) break;
  }
  return played;
}

void recount(Save& save, const Shelf& shelf) {
  if (!shelf.count || shelf.first.area == Area::daycare || !save.covers(shelf.count->byte(), 1)) return;
  if (save.generation() == 2) {
    if (has_sound_count(save, shelf)) return;
    const size_t length = likeliest_gen2_length(save, shelf);
    set_length(save, shelf, length);
    for (size_t index = 0; index < length; ++index) {
      uint8_t& listed = save.contents[shelf.at + 1 + index];
      if (listed != kGen2EggMark) listed = read_slot(save, shelf, index)->bytes()[0];
    }
    return;
  }
  // The game clears the slots past the count, so a Pokémon there belongs to the party. Damage there does not.
  size_t length = length_of(save, shelf);
  for (size_t index = length; index < shelf.capacity; ++index) {
    if (holds_a_pokemon(save, shelf, index)) length = index + 1;
  }
  while (length > 0 && read_slot(save, shelf, length - 1) && is_vacant(read_slot(save, shelf, length - 1))) --length;
  set_length(save, shelf, length);
  if (save.generation() == 4) store32(save.contents, shelf.at - 8, shelf.capacity);
}

void note_shelves(Save& save) {
  size_t zero_filled = 0;
  for (const Shelf& shelf : save.layout->shelves) {
    zero_filled += count_zero_filled(save, shelf);
    if (has_sound_count(save, shelf)) continue;
    const std::string name = shelf.first.area == Area::party ? "the party" : "box " + std::to_string(shelf.first.box);
    save.findings.push_back({"broken-list", "The count of " + name + " does not fit its list.", true});
  }
  if (zero_filled != 0) {
    save.findings.push_back({"zero-filled",
                             std::to_string(zero_filled) +
                                 " slots are filled with zeros instead of the game's empty record. They count as "
                                 "empty here, but the game may show them as Bad Eggs.",
                             false});
  }
}

}  // namespace badegg
