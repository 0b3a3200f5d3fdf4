#include "tools/lab/salvage.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/stats.h"
#include "tools/lab/examine.h"

namespace badegg::inline lab {
namespace {

using Ranges = std::vector<SurvivingRange>;

bool is_free(const std::optional<AnyStored>& slot) {
  return !slot || (remains_of(*slot) == Remains::nothing && !is_sound(*slot));
}

bool is_hurt(const SurvivingRange& range) { return !range.lost.empty() || range.was_recounted; }

std::string list_text(const SlotRange& range) {
  return range.first.area == Area::party ? "the party" : "box " + std::to_string(range.first.box);
}

std::vector<LocatedRecord> pokemon_on(const Ranges& slot_ranges) {
  std::vector<LocatedRecord> pokemon;
  for (const SurvivingRange& range : slot_ranges) {
    for (size_t index = 0; index < range.slots.size(); ++index) {
      if (!is_free(range.slots[index])) pokemon.push_back({*range.slots[index], slot_in(*range.range, index)});
    }
  }
  return pokemon;
}

/// "box:1:1 to box:2:20, daycare:1".
std::string lost_text(const Ranges& slot_ranges) {
  std::vector<std::pair<SlotId, SlotId>> runs;
  bool continues = false;
  for (const SurvivingRange& range : slot_ranges) {
    for (size_t index = 0; index < range.slots.size(); ++index) {
      const SlotId where = slot_in(*range.range, index);
      const bool is_lost = std::ranges::count(range.lost, where) != 0;
      if (is_lost && (!continues || runs.back().second.area != where.area)) runs.emplace_back(where, where);
      if (is_lost) runs.back().second = where;
      continues = is_lost;
    }
  }
  std::string text;
  for (const auto& [first, last] : runs)
    text += (text.empty() ? "" : ", ") + to_string(first) + (first == last ? "" : " to " + to_string(last));
  return text;
}

/// The slots of a salvage, which are written back into its copy at the end.
class SlotRebuild {
 public:
  explicit SlotRebuild(Salvage& salvage) : salvage_(salvage), slot_ranges_(surviving_ranges(salvage.copy)) {}

  /// Only then does it show that a Pokémon was released or traded away, and not lost.
  bool is_complete() const {
    return std::ranges::all_of(slot_ranges_,
                               [](const SurvivingRange& range) { return range.is_vouched_for && !is_hurt(range); });
  }

  void report() {
    for (const SurvivingRange& range : slot_ranges_) {
      if (!range.was_recounted) continue;
      const size_t count = std::ranges::count_if(range.slots, std::not_fn(is_free));
      salvage_.changes.push_back(list_text(*range.range) + ": count it again, as " + std::to_string(count));
      if (count == 0)
        salvage_.unrecovered.push_back("any Pokémon that no other copy has, in " + list_text(*range.range));
    }
    if (const std::string lost = lost_text(slot_ranges_); !lost.empty())
      salvage_.unrecovered.push_back("any Pokémon that no other copy has, at " + lost);
  }

  /// Gives each damaged record its likeliest original.
  void mend(const std::vector<LocatedRecord>& others, bool empties) {
    Witnesses witnesses(pokemon_on(slot_ranges_), others);
    for (SurvivingRange& range : slot_ranges_) {
      for (size_t index = 0; index < range.slots.size(); ++index) {
        if (range.slots[index]) mend_slot(range, index, witnesses, empties);
      }
    }
  }

  /// Brings back the Pokémon that only `source` has: to their old slots if those are free, else to free box slots.
  void rescue(const std::vector<LocatedRecord>& pokemon, const std::string& source) {
    std::vector<LocatedRecord> strays = missing_from(pokemon_on(slot_ranges_), pokemon);
    for (LocatedRecord& stray : strays) {
      if (is_sound(stray.record) || remains_of(stray.record) != Remains::pokemon) continue;
      const Diagnosis diagnosis = diagnose(stray.record);
      if (diagnosis.can_restore()) stray.record = diagnosis.candidates[0].record;
    }
    strays = sound_among(std::move(strays));
    std::erase_if(strays, [&](const LocatedRecord& stray) { return stray.where && put_in_old_slot(stray, source); });
    for (const LocatedRecord& stray : strays) {
      for (SurvivingRange& range : slot_ranges_) {
        const size_t index = std::ranges::find_if(range.slots, is_free) - range.slots.begin();
        if (range.range->first.area == Area::box && put(range, index, stray, source)) break;
      }
    }
  }

  /// The games cannot be played with an empty party.
  void lead_the_party() {
    if (!is_hurt(slot_ranges_[0]) || !std::ranges::all_of(slot_ranges_[0].slots, is_free)) return;
    for (SurvivingRange& range : slot_ranges_) {
      for (std::optional<AnyStored>& slot : range.slots) {
        if (!slot || !is_sound(*slot) || is_egg(decrypt(*slot)) || species_of(decrypt(*slot)) == nullptr) continue;
        salvage_.changes.push_back("party:1: " + title_of(*slot) + ", so that the party is not empty");
        slot_ranges_[0].slots[0] = encrypt(withdraw(decrypt(*std::exchange(slot, std::nullopt))));
        return;
      }
    }
  }

  void write_back() {
    Save& save = salvage_.copy.save;
    for (const SurvivingRange& range : slot_ranges_) {
      // What lies past the end of a hurt list could later be taken for a member.
      const Slots cleared(range.slots.size(), empty_slot(slot_layout(save, range.range->first)));
      if (is_hurt(range)) refill(save, *range.range, cleared);
      refill(save, *range.range, range.slots);
    }
  }

 private:
  void mend_slot(SurvivingRange& range, size_t index, Witnesses& witnesses, bool empties) {
    const LocatedRecord located = {*range.slots[index], slot_in(*range.range, index)};
    const Diagnosis diagnosis = witnesses.examine(located).diagnosis;
    if (diagnosis.findings.empty()) return;
    const std::string place = to_string(*located.where);
    salvage_.certain = salvage_.certain && diagnosis.certain;
    if (diagnosis.can_restore()) {
      range.slots[index] = diagnosis.candidates[0].record;
      salvage_.changes.push_back(place + ": " + diagnosis.candidates[0].why);
    } else if (remains_of(located.record) == Remains::nothing || empties) {
      range.slots[index].reset();
      if (located.where->area == Area::party) range.lost.push_back(*located.where);
      salvage_.changes.push_back(place + ": empty the slot");
    } else {
      salvage_.unrecovered.push_back(place + " stays a Bad Egg, since nothing restores it");
    }
  }

  bool put_in_old_slot(const LocatedRecord& stray, const std::string& source) {
    for (SurvivingRange& range : slot_ranges_) {
      const SlotId first = range.range->first;
      const size_t index = stray.where->slot - first.slot;
      if (stray.where->area != first.area || stray.where->box != first.box || index >= range.slots.size()) continue;
      // It left a party or a day care that is intact.
      return (first.area == Area::box || is_hurt(range)) && put(range, index, stray, source);
    }
    return false;
  }

  bool put(SurvivingRange& range, size_t index, const LocatedRecord& stray, const std::string& source) {
    if (index >= range.slots.size() || !is_free(range.slots[index])) return false;
    const SlotId where = slot_in(*range.range, index);
    range.slots[index] = encrypt(resized(decrypt(stray.record), size_in(where.area, stray.record.generation())));
    salvage_.changes.push_back(to_string(where) + ": bring back " + title_of(stray.record) + " from " + source);
    return true;
  }

  Salvage& salvage_;
  Ranges slot_ranges_;
};

}  // namespace

bool can_salvage(const Copy& copy, const std::vector<Copy>& donors) {
  const auto has_more_than_boxes = [](const Copy& one) {
    return trainer_of(one.save) || std::ranges::any_of(surviving_ranges(one)[0].slots,
                                                       [](const auto& slot) { return slot && is_sound(*slot); });
  };
  return !copy.parts.empty() && (has_more_than_boxes(copy) || std::ranges::any_of(donors, has_more_than_boxes));
}

Salvage salvage(const Copy& copy, const std::vector<Copy>& donors, const Holdings& strays, SalvagePlan plan) {
  Salvage salvage = {copy};
  SlotRebuild slots(salvage);
  const bool gathers = plan.gathers_every_pokemon || !slots.is_complete();
  std::vector<Holdings> sources = holdings_of(donors);
  const auto has_trainer = [](const Holdings& source) { return source.trainer.has_value(); };
  const bool lacks_trainer = !trainer_of(copy.save) && std::ranges::none_of(sources, has_trainer);
  slots.report();
  fill_gaps(salvage, donors);
  slots.mend(sources.empty() ? std::vector<LocatedRecord>() : sources[0].pokemon, plan.empties_hopeless_slots);
  if (gathers) {
    // A record that straddles two sections can have one end in each copy.
    if (copy.save.generation() == III && !sources.empty())
      sources.push_back({"both copies", std::nullopt, missing_from(sources[0].pokemon, records_of(salvage.copy.save))});
    sources.push_back(strays);
    for (const Holdings& source : sources) slots.rescue(source.pokemon, source.copy);
  }
  slots.lead_the_party();
  slots.write_back();
  if (lacks_trainer || !trainer_of(salvage.copy.save)) name_trainer(salvage);
  return salvage;
}

}  // namespace badegg::inline lab
