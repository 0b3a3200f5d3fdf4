#include "tools/recovery/sightings.h"

#include <functional>

#include "codec/bulk/scan.h"
#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/ids.h"
#include "codec/game/plausibility.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"

namespace badegg {
namespace {

ByteView box_part(const Sighting& one) {
  return one.record.bytes().first(record_layout(one.record.generation(), Box).bytes());
}

/// Two Pokémon have different keys, so hardly a word of their stored data is the same.
bool is_damaged_twin(const Sighting& a, const Sighting& b) {
  const ByteView first = box_part(a), second = box_part(b);
  size_t same = 0;
  for (size_t at = 0; at < first.size(); at += 4) same += load32(first, at) == load32(second, at) ? 4 : 0;
  if (a.record.generation() == II) return a.species == b.species && 2 * same >= first.size();
  if (5 * same >= 3 * first.size()) return true;
  if (count_flips(first.first(4), second) > kFewFlips) return false;
  // A tool that makes Pokémon may give them all one PID.
  constexpr size_t kAnother = 96;
  const AnyPlain one = decrypt(a.record), other = decrypt(b.record);
  return a.where == b.where || a.species == b.species || species_of(one) == nullptr || species_of(other) == nullptr ||
         !is_legible(one) || !is_legible(other) ||
         count_flips(one.bytes().first(first.size()), other.bytes()) < kAnother;
}

}  // namespace

Identity identity_of(const AnyPlain& plain) {
  if (plain.generation() == II)
    return {0, plain.get("tid"), load16(plain.bytes(), plain.layout().at("dvs.atk").byte())};
  // A Shedinja shares all the rest with the Ninjask that it came from.
  const bool is_shedinja = species_of(plain) != nullptr && species_of(plain)->national == kShedinja;
  const uint32_t ivs = load32(plain.bytes(), plain.layout().at("ivs.hp").byte()) & 0x3FFFFFFF;
  return {plain.get("pid"), plain.get("sid") << 16 | plain.get("tid"), is_shedinja ? ~ivs : ivs};
}

Sighting sighting_of(const SlotRange& range, size_t index, const AnyStored& record, bool is_doubtful) {
  const AnyPlain plain = decrypt(record);
  return {&range,
          index,
          slot_in(range, index),
          record,
          is_sound(record) && is_legible(plain),
          is_doubtful,
          plain.get("species"),
          identity_of(plain)};
}

std::vector<Sighting> sightings_in(const Copy& copy) {
  std::vector<Sighting> all;
  for (const SlotRange& range : copy.save.layout->slot_ranges) {
    if (range.count && copy.gaps.overlaps(stretch_of(*range.count)) && range.capacity == 1) continue;
    const Slots slots = uncleared_slots_on(copy.save, range);
    for (size_t index = 0; index < slots.size(); ++index) {
      if (!slots[index]) continue;
      const AnyStored& record = *slots[index];
      const Stretch bytes = record_in(copy.save, range, index);
      const bool is_empty = record.generation() != II && !is_damaged(record) && !is_sound(record) &&
                            (copy.is_sure(bytes) || remains_of(record) == Remains::nothing);
      if (is_empty || copy.gaps.overlaps(bytes) || (is_zero_until_used(range.first.area) && is_zero_filled(record)))
        continue;
      all.push_back(sighting_of(range, index, record, copy.doubtful.overlaps(bytes)));
      all.back().bytes = bytes;
      all.back().is_whole = copy.gaps.empty() || !touches(copy.gaps, copy.save, range, index);
    }
  }
  return all;
}

size_t lost_slots(const Copy& copy) {
  size_t lost = 0;
  for (const SlotRange& range : copy.save.layout->slot_ranges) {
    if (range.first.area > Area::box || !copy.gaps.overlaps(slots_in(copy.save, range))) continue;
    for (size_t index = 0; index < range.capacity; ++index) lost += touches(copy.gaps, copy.save, range, index) ? 1 : 0;
  }
  return lost;
}

std::vector<LocatedRecord> lodgers_in(const Copy& copy) {
  const Generation generation = copy.save.generation();
  std::vector<LocatedRecord> all;
  for (const auto& [area, at, size] : copy.save.layout->lodgings) {
    const ByteView bytes = copy.bytes({at, size});
    for (unsigned number = 0; const size_t offset : scan_for_records(generation, bytes))
      all.push_back({AnyStored::within(record_layout(generation, Box), bytes, offset), SlotId{area, 0, ++number}});
  }
  return all;
}

bool is_same_pokemon(const Sighting& a, const Sighting& b) {
  if (!a.is_sound || !b.is_sound) return false;
  const auto apart = [&](size_t i) -> size_t { return std::popcount(a.identity[i] ^ b.identity[i]); };
  if (a.record.generation() != II) {
    const size_t in_key = apart(0) + apart(1);
    const bool is_alike = a.species == b.species && (in_key == 0 || std::max(in_key, apart(2)) <= kFewFlips);
    return is_alike || (in_key <= kFewFlips && count_flips(box_part(a), box_part(b)) <= kFewFlips);
  }
  // Sixteen bits of DVs come close by chance.
  return (a.identity == b.identity && a.species == b.species) ||
         (apart(1) + apart(2) <= kFewFlips && count_flips(box_part(a), box_part(b)) <= 12);
}

int likeness(const Sighting& a, const Sighting& b, const std::vector<Sighting>& older) {
  if (!a.is_sound || !b.is_sound) return same_bytes(box_part(a), box_part(b)) ? 4 : is_damaged_twin(a, b) ? 1 : 0;
  // A flip in the key can garble the data and leave the checksum right.
  const size_t word = a.identity[0] != b.identity[0] ? 0 : 1;
  const size_t flips = std::popcount(a.identity[word] ^ b.identity[word]);
  const auto are_odd = [&] { return count_violations(decrypt(a.record)) + count_violations(decrypt(b.record)) > 1; };
  const bool is_garbled = a.record.generation() != II && flips != 0 &&
                          (a.where == b.where || word == 1 ? flips <= kFewFlips : flips == 1 && are_odd());
  if (a.identity != b.identity) return is_garbled || is_same_pokemon(a, b) ? 1 : 0;
  if (a.species == b.species) return same_bytes(box_part(a), box_part(b)) ? 4 : 3;
  // It has evolved, unless a tool made many Pokémon alike.
  return a.where == b.where || a.species - b.species <= 2 ||
                 std::ranges::count(older, a.identity, &Sighting::identity) == 1
             ? 2
             : 0;
}

Twins pair_up(const std::vector<Sighting>& newer, const std::vector<Sighting>& older) {
  Twins twins(newer.size());
  std::vector<bool> is_taken(older.size());
  const auto pair = [&](size_t one, size_t other) {
    if (twins[one] || is_taken[other]) return;
    twins[one] = other;
    is_taken[other] = true;
  };
  for (size_t i = 0; i < newer.size(); ++i) {  // Most have not moved or changed.
    const auto there = std::ranges::lower_bound(older, newer[i].where, {}, &Sighting::where);
    if (there != older.end() && there->where == newer[i].where && there->record == newer[i].record)
      pair(i, there - older.begin());
  }
  std::multimap<int, std::pair<size_t, size_t>, std::greater<>> closest;
  for (size_t i = 0; i < newer.size(); ++i) {
    for (size_t j = 0; !twins[i] && j < older.size(); ++j) {
      if (const int score = is_taken[j] ? 0 : likeness(newer[i], older[j], older); score != 0)
        closest.emplace(2 * score + (newer[i].where == older[j].where ? 1 : 0), std::pair(i, j));
    }
  }
  for (const auto& [score, both] : closest) pair(both.first, both.second);
  return twins;
}

std::vector<AnyPlain> relatives_among(const std::vector<Sighting>& sightings) {
  std::vector<AnyPlain> relatives;
  for (const Sighting& one : sightings) {
    if (one.is_sound) relatives.push_back(decrypt(one.record));
  }
  return relatives;
}

bool is_same_game(const Copy& a, const Copy& b) {
  const std::optional<Trainer> first = trainer_of(a), second = trainer_of(b);
  if (first && second && std::popcount(first->tid ^ second->tid) + std::popcount(first->sid ^ second->sid) <= 1)
    return true;
  std::vector<Sighting> ours = sightings_in(a), theirs = sightings_in(b);
  for (std::vector<Sighting>* some : {&ours, &theirs}) std::erase_if(*some, std::not_fn(&Sighting::is_sound));
  if (std::ranges::any_of(pair_up(ours, theirs), [](const auto& twin) { return twin.has_value(); })) return true;
  if (first && second) return false;
  // A copy without its trainer is another game's only if it has Pokémon, and none that the other trainer caught.
  const std::optional<Trainer>& known = first ? first : second;
  const std::vector<Sighting>& nameless = first ? theirs : ours;
  return !known || nameless.empty() ||
         std::ranges::any_of(nameless, [&](const Sighting& one) { return (one.identity[1] & 0xFFFF) == known->tid; });
}

}  // namespace badegg
