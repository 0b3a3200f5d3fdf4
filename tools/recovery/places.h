#pragma once

#include <set>

#include "tools/recovery/sightings.h"

namespace badegg {

/// Whether the last save has lost a place where any Pokémon may have been.
enum class Room : uint8_t { none, perhaps, surely };

/// The slots of a copy that is being rebuilt. A list keeps its gaps until `write_back`, so that no slot changes its
/// name.
class Places {
 public:
  /// `found` is the copy before its gaps were filled, and `seen` are its sightings.
  Places(Copy& copy, const Copy& found, const std::vector<Sighting>& seen);

  std::optional<AnyStored>& at(const SlotRange& range, size_t index);
  Room room() const;
  /// Puts it in its old slot if that is free and may have been its own. Else in a place that was destroyed, or in any
  /// box. Nothing if every slot is taken.
  std::optional<SlotId> bring_back(const AnyStored& record, const Sighting& was);
  void write_back();

 private:
  bool is_vacant(const SlotRange& range, size_t index) const;
  /// Whether the last save may have had a Pokémon there that can no longer be seen.
  bool is_open(const SlotRange& range, size_t index) const;
  bool put(const AnyStored& record, const SlotRange& range, size_t index);

  Copy& copy_;
  const Copy& found_;
  const std::vector<Sighting>& seen_;
  std::map<const SlotRange*, Slots> slots_;
  std::set<const SlotRange*> is_changed_;
};

}  // namespace badegg
