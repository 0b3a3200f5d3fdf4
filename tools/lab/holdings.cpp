#include "tools/lab/holdings.h"

#include <fmt/format.h>

#include "codec/bulk/scan.h"
#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/gen3_sectors.h"
#include "codec/save/likeness.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
namespace {

/// How a slot fared in a part whose checksum fails.
enum class Fate : uint8_t { kept, torn, noise, gone };

Fate fate_of(const AnyStored& record) {
  const AnyPlain plain = decrypt(record);
  if (record.generation() != II && checksum_ok(plain)) return Fate::kept;
  const Remains remains = remains_of(record);
  if (record.generation() == II) return remains == Remains::pokemon ? Fate::kept : Fate::gone;
  const ByteView data = record.bytes().subspan(frame_of(record.generation()).data_at, 32);
  if (remains == Remains::nothing) return is_zero_filled(record) || filled_with(data, 0xFF) ? Fate::gone : Fate::torn;
  return remains == Remains::noise ? Fate::noise : count_violations(plain) > 2 ? Fate::torn : Fate::kept;
}

/// A record of Generation II has no checksum. It is gone if neither its level nor its list bears its species out.
bool is_overwritten_member(const Save& save, const SlotRange& range, size_t index, const AnyStored& record) {
  if (save.generation() != II || looks_played(decrypt(record))) return false;
  const uint8_t listed = save.contents[range.at + 1 + index], species = record.bytes()[0];
  return species == listed ? species == 0 || species == 0xFF
                           : listed != kGen2EggMark && std::popcount<uint8_t>(listed ^ species) > 2;
}

struct SlotFate {
  SurvivingRange* range;
  size_t index;
  Fate fate;
};

/// One spoilt slot may be a Pokémon with a few bad bits. Beside noise or a gap, it was overwritten with its neighbours.
void drop_overwritten(const std::vector<SlotFate>& slots) {
  const auto fate_at = [&](size_t i) { return i < slots.size() ? slots[i].fate : Fate::kept; };
  for (size_t i = 0; i < slots.size(); ++i) {
    const auto& [range, index, fate] = slots[i];
    const Fate neighbour = std::max(fate_at(i - 1), fate_at(i + 1));
    if (fate == Fate::gone || (std::min(fate, neighbour) != Fate::kept && std::max(fate, neighbour) >= Fate::noise)) {
      range->slots[index].reset();
      range->lost.push_back(slot_in(*range->range, index));
    }
  }
}

bool shares_a_pokemon(const Holdings& a, const Holdings& b) {
  return missing_from(a.pokemon, b.pokemon).size() < b.pokemon.size();
}

bool was_caught_by(const Holdings& holdings, const Trainer& trainer) {
  return std::ranges::any_of(holdings.pokemon, [&](const LocatedRecord& located) {
    return get(decrypt(located.record), "tid") == trainer.tid;
  });
}

}  // namespace

std::vector<SurvivingRange> surviving_ranges(const Copy& copy) {
  Save save = copy.save;
  std::vector<Extent> failing;
  for (const Part& part : copy.parts) {
    if (!copy.holds(part)) failing.push_back(part.place);
  }
  const auto is_vouched_for = [&](const Extent& bytes) {
    return std::ranges::none_of(failing, [&](const Extent& part) { return part.overlaps(bytes); });
  };
  std::vector<SurvivingRange> slot_ranges;
  slot_ranges.reserve(save.layout->slot_ranges.size());
  std::vector<SlotFate> fates;
  for (const SlotRange& range : save.layout->slot_ranges) {
    const bool was_broken = !has_sound_count(save, range);
    const size_t old_length = length_of(save, range);
    if (was_broken || (range.count && !is_vouched_for({range.count->byte(), 0, 1}))) recount(save, range);
    SurvivingRange& next = slot_ranges.emplace_back(SurvivingRange{&range, uncleared_slots_on(save, range)});
    next.was_recounted = was_broken || next.slots.size() != old_length;
    if (range.count && !save.covers(range.count->byte(), 1)) next.slots.resize(range.capacity);
    const Extent last = bytes_of_slot(save, range, range.capacity - 1);
    const Extent whole = {range.at, 0, last.at + last.size - range.at};
    next.is_vouched_for = is_vouched_for(whole);
    const auto fate_at = [&](size_t index) {
      const Extent bytes = bytes_of_slot(save, range, index);
      if (!next.slots[index]) return !range.count && save.covers(bytes.at, bytes.size) ? Fate::kept : Fate::gone;
      if (was_broken && is_overwritten_member(copy.save, range, index, *next.slots[index])) return Fate::gone;
      return is_vouched_for(bytes) ? Fate::kept : fate_of(*next.slots[index]);
    };
    const bool is_intact = !range.count && next.is_vouched_for && save.covers(whole.at, whole.size);
    for (size_t index = 0; index < next.slots.size(); ++index)
      fates.push_back({&next, index, is_intact ? Fate::kept : fate_at(index)});
    next.slots.resize(range.capacity);
  }
  drop_overwritten(fates);
  return slot_ranges;
}

Holdings holdings_of(const Copy& copy) {
  Holdings holdings = {copy.save.copy, trainer_of(copy.save), {}};
  for (const SurvivingRange& range : surviving_ranges(copy)) {
    for (size_t index = 0; index < range.slots.size(); ++index) {
      const std::optional<AnyStored>& record = range.slots[index];
      if (record && (is_sound(*record) || remains_of(*record) != Remains::nothing))
        holdings.pokemon.push_back({*record, slot_in(*range.range, index)});
    }
  }
  return holdings;
}

std::vector<Holdings> holdings_of(const std::vector<Copy>& copies) {
  std::vector<Holdings> all;
  all.reserve(copies.size());
  for (const Copy& copy : copies) all.push_back(holdings_of(copy));
  return all;
}

Holdings strays_of(ByteView image, const std::vector<Copy>& copies) {
  Holdings strays = {"a stray sector", std::nullopt, {}};
  if (copies.empty() || copies[0].save.generation() != III) return strays;
  const size_t period = copies[0].save.chip.period;
  Bytes rest = to_bytes(image.first(std::min({image.size(), period, 2 * kSlotSize})));
  for (const Copy& copy : copies) {
    // No checksum covers a section's id, and two sections cannot outvote a wrong one.
    if (std::ranges::count_if(copy.parts, [&](const Part& part) { return copy.holds(part); }) <= 2) continue;
    for (const Part& part : copy.parts) {
      const size_t at = std::min(part.place.chip_at % period, rest.size());
      if (copy.holds(part)) std::fill_n(rest.begin() + at, std::min(part.place.size, rest.size() - at), 0);
    }
  }
  for (const size_t at : scan_for_records(III, rest))
    strays.pokemon.push_back({AnyStored::within(record_layout(III, Box), rest, at)});
  for (const Copy& copy : copies) {
    if (!strays.pokemon.empty()) strays.pokemon = missing_from(holdings_of(copy).pokemon, strays.pokemon);
  }
  return strays;
}

bool is_same_game(const Holdings& a, const Holdings& b) {
  if (!a.trainer || !b.trainer) {
    const Holdings& nameless = a.trainer ? b : a;
    const std::optional<Trainer>& other = a.trainer ? a.trainer : b.trainer;
    return !other || nameless.pokemon.empty() || shares_a_pokemon(a, b) || was_caught_by(nameless, *other);
  }
  constexpr uint32_t kOneSitting = 10 * 3600;
  const auto [less, more] = std::minmax(a.trainer->seconds_played, b.trainer->seconds_played);
  const bool same_trainer = a.trainer->tid == b.trainer->tid && a.trainer->sid == b.trainer->sid;
  const bool is_close = more - less <= kOneSitting;
  // Where one of the two signs says no, the Pokémon decide.
  return same_trainer == is_close ? same_trainer : shares_a_pokemon(a, b);
}

bool was_played(const Holdings& holdings) {
  return holdings.trainer && (holdings.trainer->seconds_played != 0 || !holdings.pokemon.empty());
}

std::string game_text(const Holdings& holdings) {
  const Trainer& trainer = holdings.trainer.value();
  return fmt::format("the game of {} (ID {}, played {}:{:02}, {} Pokémon)", printable(trainer.name), trainer.tid,
                     trainer.seconds_played / 3600, trainer.seconds_played / 60 % 60, holdings.pokemon.size());
}

}  // namespace badegg::inline lab
