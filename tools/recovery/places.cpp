#include "tools/recovery/places.h"

#include "codec/game/game_access.h"
#include "tools/diagnosis/diagnosis.h"
#include "tools/diagnosis/remains.h"

namespace badegg {

Places::Places(Copy& copy, const Copy& found, const std::vector<Sighting>& seen)
    : copy_(copy), found_(found), seen_(seen) {
  for (const SlotRange& range : copy.save.layout->slot_ranges) {
    slots_[&range] = slots_on(copy.save, range);
    for (size_t index = 0; range.count && index < slots_[&range].size(); ++index) {  // A list may count a lost slot.
      const auto is_here = [&](const Sighting& one) { return one.range == &range && one.index == index; };
      const Stretch bytes = record_in(copy.save, range, index);
      if ((copy.doubtful.overlaps(bytes) || copy.gaps.overlaps(bytes)) && std::ranges::none_of(seen, is_here))
        at(range, index).reset();
    }
  }
}

std::optional<AnyStored>& Places::at(const SlotRange& range, size_t index) {
  Slots& slots = slots_[&range];
  slots.resize(range.capacity);
  is_changed_.insert(&range);
  return slots[index];
}

bool Places::is_vacant(const SlotRange& range, size_t index) const {
  const Slots& slots = slots_.at(&range);
  return index >= slots.size() || !slots[index] ||
         (!range.count && !is_damaged(*slots[index]) && !is_sound(*slots[index]));
}

bool Places::is_open(const SlotRange& range, size_t index) const {
  if (!is_vacant(range, index)) return false;
  const bool is_counted = index < length_of(copy_.save, range) || copy_.doubtful.overlaps(stretch_of(*range.count)) ||
                          !copy_.is_sure(stretch_of(*range.count));
  const Stretch bytes = record_in(copy_.save, range, index);
  // Zeros written over a slot of Generation III leave nothing to see but a checksum that fails for no other cause.
  const auto hides_it = [&](const Part& part) {
    const auto explains_it = [&](const Sighting& one) { return !one.is_sound && part.overlaps(one.bytes); };
    return part.overlaps(bytes) && !part.is_sure && !part.has_only_flips && !part.checksums.empty() &&
           std::ranges::none_of(seen_, explains_it);
  };
  return is_counted && (copy_.doubtful.overlaps(bytes) || copy_.gaps.overlaps(bytes) ||
                        (copy_.save.generation() == III && !range.count && std::ranges::any_of(copy_.parts, hides_it)));
}

Room Places::room() const {
  Room most = Room::none;
  for (const SlotRange& range : copy_.save.layout->slot_ranges) {
    const Stretch bytes = slots_in(copy_.save, range);
    const bool is_hurt = copy_.doubtful.overlaps(bytes) || copy_.gaps.overlaps(bytes) || !copy_.is_sure(bytes);
    for (size_t index = 0; is_hurt && index < range.capacity; ++index) {
      if (!is_open(range, index)) continue;
      // Few Pokémon go to the day care, and zeros may always have been the empty slot of Generation III.
      const bool may_be_unharmed = copy_.save.generation() == III && range.first.area == Area::box &&
                                   filled_with(found_.bytes(record_in(copy_.save, range, index)), 0);
      if (range.first.area <= Area::box && !may_be_unharmed) return Room::surely;
      most = Room::perhaps;
    }
  }
  return most;
}

bool Places::put(const AnyStored& record, const SlotRange& range, size_t index) {
  if (!is_vacant(range, index)) return false;
  const std::optional<AnyStored> sized = in_size_of(slot_layout(copy_.save, range.first), record);
  if (sized) at(range, index) = sized;
  return sized.has_value();
}

std::optional<SlotId> Places::bring_back(const AnyStored& record, const Sighting& was) {
  if ((was.where.area == Area::box || is_open(*was.range, was.index)) && put(record, *was.range, was.index))
    return was.where;
  for (const int choice : {0, 1, 2, 3}) {
    for (const SlotRange& range : copy_.save.layout->slot_ranges) {
      if (choice == 0 ? &range != was.range : range.first.area != (choice == 3 ? Area::party : Area::box)) continue;
      for (size_t index = 0; index < range.capacity; ++index) {
        if ((choice >= 2 || is_open(range, index)) && put(record, range, index)) return slot_in(range, index);
      }
    }
  }
  return std::nullopt;
}

void Places::write_back() {
  for (const SlotRange& range : copy_.save.layout->slot_ranges) {
    const bool is_hurt = copy_.save.generation() != II && range.first.area == Area::party &&
                         copy_.doubtful.overlaps(slots_in(copy_.save, range));
    // What lies past the end of a list could later be taken for a member.
    if (is_hurt) refill(copy_.save, range, Slots(range.capacity, empty_slot(slot_layout(copy_.save, range.first))));
    if (is_hurt || is_changed_.contains(&range)) refill(copy_.save, range, slots_[&range]);
  }
}

}  // namespace badegg
