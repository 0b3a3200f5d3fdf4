#pragma once

#include <map>

#include "codec/save/save.h"

/// The records of a save: party, boxes and day care.
namespace badegg {

/// A record and where it was found: a slot in a save, an offset in memory, both, or neither.
struct Placed {
  Stored record;
  std::optional<Where> where{};
  std::optional<size_t> offset{};
};

/// Every slot that is not empty.
std::vector<Placed> records_of(const Save& save);

/// The layout of the records that go in a slot. Refuses a slot that the save lacks.
const Layout& slot_layout(const Save& save, const Where& where);

/// A slot's bytes, empty or not. Nothing for a slot past the end of a list.
std::optional<Stored> record_at(const Save& save, const Where& where);

/// New records by slot; nothing empties the slot.
using Edits = std::map<Where, std::optional<Stored>>;

/// Each slot is meant as it is before any of the edits; gaps in a list close afterwards. A box record that joins the
/// party gets its party part, and a party record that goes into a box loses it.
void apply_edits(Save& save, const Edits& edits);

/// Adds findings about the lists and slots themselves.
void note_shelves(Save& save);

}  // namespace badegg
