#pragma once

#include <map>

#include "codec/save/save.h"

/// The records of a save: party, boxes and day care.
namespace badegg {

/// A record and where it was found: a slot in a save, an offset in memory, both, or neither.
struct LocatedRecord {
  AnyStored record;
  std::optional<SlotId> where{};
  std::optional<size_t> offset{};
};

/// Every slot that is not empty.
std::vector<LocatedRecord> records_of(const Save& save);

/// The layout of the records that go in a slot. Refuses a slot that the save lacks.
const Layout& slot_layout(const Save& save, const SlotId& where);

/// A slot's bytes, empty or not. Nothing for a slot past the end of a list.
std::optional<AnyStored> record_at(const Save& save, const SlotId& where);

/// New records by slot; nothing empties the slot.
using Edits = std::map<SlotId, std::optional<AnyStored>>;

/// Each slot is meant as it is before any of the edits; gaps in a list close afterwards. A box record that joins the
/// party gets its party part, and a party record that goes into a box loses it.
void apply_edits(Save& save, const Edits& edits);

/// How many slots a list says it has, or else the capacity.
size_t length_of(const Save& save, const SlotRange& range);

/// Each slot up to the end of the list; nothing for one whose bytes the file lacks.
using Slots = std::vector<std::optional<AnyStored>>;
Slots slots_on(const Save& save, const SlotRange& range);

/// The same, but outside a list also nothing for a slot that is as the game clears it. Most are.
Slots uncleared_slots_on(const Save& save, const SlotRange& range);

/// Writes them back as they are. Those that hold nothing are cleared, or left out of a list.
void refill(Save& save, const SlotRange& range, const Slots& slots);

/// Whatever lies in a slot, even past the end of its list. Nothing if the file lacks those bytes.
std::optional<AnyStored> slot_at(const Save& save, const SlotRange& range, size_t index);
/// The first is the record itself.
std::vector<Piece> pieces_of(const Save& save, const SlotRange& range, size_t index);
SlotId slot_in(const SlotRange& range, size_t index);

/// The bytes of the contents that a slot lies in. In a Generation II list they are those of the whole list.
Stretch bytes_of_slot(const Save& save, const SlotId& where);
Stretch bytes_of_slot(const Save& save, const SlotRange& range, size_t index);

bool has_sound_count(const Save& save, const SlotRange& range);

/// Adds the symptoms of the lists and slots themselves.
void note_slot_ranges(Save& save);

}  // namespace badegg
