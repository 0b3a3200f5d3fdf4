#include "tools/lab/salvage.h"

#include "codec/record/cipher.h"
#include "codec/record/derived.h"
#include "codec/record/model.h"
#include "codec/record/stats.h"
#include "tools/lab/examine.h"

namespace badegg {
namespace {

using Shelves = std::vector<SurvivingShelf>;

bool is_free(const std::optional<Stored>& slot) {
  return !slot || (remains_of(*slot) == Remains::nothing && !is_sound(*slot));
}

bool is_hurt(const SurvivingShelf& shelf) { return !shelf.lost.empty() || shelf.was_recounted; }

std::string shelf_text(const Shelf& shelf) {
  return shelf.first.area == Area::party ? "the party" : "box " + std::to_string(shelf.first.box);
}

std::vector<Placed> pokemon_on(const Shelves& shelves) {
  std::vector<Placed> pokemon;
  for (const SurvivingShelf& shelf : shelves) {
    for (size_t index = 0; index < shelf.slots.size(); ++index) {
      if (!is_free(shelf.slots[index])) pokemon.push_back({*shelf.slots[index], where_on(*shelf.shelf, index)});
    }
  }
  return pokemon;
}

/// "box:1:1 to box:2:20, daycare:1".
std::string lost_text(const Shelves& shelves) {
  std::vector<std::pair<Where, Where>> runs;
  bool continues = false;
  for (const SurvivingShelf& shelf : shelves) {
    for (size_t index = 0; index < shelf.slots.size(); ++index) {
      const Where where = where_on(*shelf.shelf, index);
      const bool is_lost = std::ranges::count(shelf.lost, where) != 0;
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
class Reshelving {
 public:
  explicit Reshelving(Salvage& salvage) : salvage_(salvage), shelves_(surviving_shelves(salvage.copy)) {}

  /// Only then does it show that a Pokémon was released or traded away, and not lost.
  bool is_complete() const {
    return std::ranges::all_of(shelves_,
                               [](const SurvivingShelf& shelf) { return shelf.is_vouched_for && !is_hurt(shelf); });
  }

  void report() {
    for (const SurvivingShelf& shelf : shelves_) {
      if (!shelf.was_recounted) continue;
      const size_t count = std::ranges::count_if(shelf.slots, std::not_fn(is_free));
      salvage_.changes.push_back(shelf_text(*shelf.shelf) + ": count it again, as " + std::to_string(count));
      if (count == 0)
        salvage_.unrecovered.push_back("any Pokémon that no other copy has, in " + shelf_text(*shelf.shelf));
    }
    if (const std::string lost = lost_text(shelves_); !lost.empty())
      salvage_.unrecovered.push_back("any Pokémon that no other copy has, at " + lost);
  }

  /// Gives each damaged record its likeliest original.
  void mend(const std::vector<Placed>& others, bool empties) {
    Witnesses witnesses(pokemon_on(shelves_), others);
    for (SurvivingShelf& shelf : shelves_) {
      for (size_t index = 0; index < shelf.slots.size(); ++index) {
        if (shelf.slots[index]) mend_slot(shelf, index, witnesses, empties);
      }
    }
  }

  /// Brings back the Pokémon that only `source` has: to their old slots if those are free, else to free box slots.
  void rescue(const std::vector<Placed>& pokemon, const std::string& source) {
    std::vector<Placed> strays = missing_from(pokemon_on(shelves_), pokemon);
    for (Placed& stray : strays) {
      if (is_sound(stray.record) || remains_of(stray.record) != Remains::pokemon) continue;
      const Diagnosis diagnosis = diagnose(stray.record);
      if (diagnosis.can_restore()) stray.record = diagnosis.candidates[0].record;
    }
    strays = sound_among(std::move(strays));
    std::erase_if(strays, [&](const Placed& stray) { return stray.where && put_in_old_slot(stray, source); });
    for (const Placed& stray : strays) {
      for (SurvivingShelf& shelf : shelves_) {
        const size_t index = std::ranges::find_if(shelf.slots, is_free) - shelf.slots.begin();
        if (shelf.shelf->first.area == Area::box && put(shelf, index, stray, source)) break;
      }
    }
  }

  /// The games cannot be played with an empty party.
  void lead_the_party() {
    if (!is_hurt(shelves_[0]) || !std::ranges::all_of(shelves_[0].slots, is_free)) return;
    for (SurvivingShelf& shelf : shelves_) {
      for (std::optional<Stored>& slot : shelf.slots) {
        if (!slot || !is_sound(*slot) || is_egg(decrypt(*slot)) || species_of(decrypt(*slot)) == nullptr) continue;
        salvage_.changes.push_back("party:1: " + title_of(*slot) + ", so that the party is not empty");
        shelves_[0].slots[0] = encrypt(withdraw(decrypt(*std::exchange(slot, std::nullopt))));
        return;
      }
    }
  }

  void write_back() {
    Save& save = salvage_.copy.save;
    for (const SurvivingShelf& shelf : shelves_) {
      // What lies past the end of a hurt list could later be taken for a member.
      const Slots cleared(shelf.slots.size(), empty_slot(slot_layout(save, shelf.shelf->first)));
      if (is_hurt(shelf)) refill(save, *shelf.shelf, cleared);
      refill(save, *shelf.shelf, shelf.slots);
    }
  }

 private:
  void mend_slot(SurvivingShelf& shelf, size_t index, Witnesses& witnesses, bool empties) {
    const Placed placed = {*shelf.slots[index], where_on(*shelf.shelf, index)};
    const Diagnosis diagnosis = witnesses.examine(placed).diagnosis;
    if (diagnosis.findings.empty()) return;
    const std::string place = to_string(*placed.where);
    salvage_.certain = salvage_.certain && diagnosis.certain;
    if (diagnosis.can_restore()) {
      shelf.slots[index] = diagnosis.candidates[0].record;
      salvage_.changes.push_back(place + ": " + diagnosis.candidates[0].why);
    } else if (remains_of(placed.record) == Remains::nothing || empties) {
      shelf.slots[index].reset();
      if (placed.where->area == Area::party) shelf.lost.push_back(*placed.where);
      salvage_.changes.push_back(place + ": empty the slot");
    } else {
      salvage_.unrecovered.push_back(place + " stays a Bad Egg, since nothing restores it");
    }
  }

  bool put_in_old_slot(const Placed& stray, const std::string& source) {
    for (SurvivingShelf& shelf : shelves_) {
      const Where first = shelf.shelf->first;
      const size_t index = stray.where->slot - first.slot;
      if (stray.where->area != first.area || stray.where->box != first.box || index >= shelf.slots.size()) continue;
      // It left a party or a day care that is intact.
      return (first.area == Area::box || is_hurt(shelf)) && put(shelf, index, stray, source);
    }
    return false;
  }

  bool put(SurvivingShelf& shelf, size_t index, const Placed& stray, const std::string& source) {
    if (index >= shelf.slots.size() || !is_free(shelf.slots[index])) return false;
    const Where where = where_on(*shelf.shelf, index);
    shelf.slots[index] = encrypt(resized(decrypt(stray.record), where.area == Area::party ? Size::party : Size::box));
    salvage_.changes.push_back(to_string(where) + ": bring back " + title_of(stray.record) + " from " + source);
    return true;
  }

  Salvage& salvage_;
  Shelves shelves_;
};

}  // namespace

bool can_salvage(const Copy& copy, const std::vector<Copy>& donors) {
  const auto has_more_than_boxes = [](const Copy& one) {
    return trainer_of(one.save) || std::ranges::any_of(surviving_shelves(one)[0].slots,
                                                       [](const auto& slot) { return slot && is_sound(*slot); });
  };
  return !copy.parts.empty() && (has_more_than_boxes(copy) || std::ranges::any_of(donors, has_more_than_boxes));
}

Salvage salvage(const Copy& copy, const std::vector<Copy>& donors, const Holdings& strays, SalvagePlan plan) {
  Salvage salvage = {copy};
  Reshelving slots(salvage);
  const bool gathers = plan.gathers_every_pokemon || !slots.is_complete();
  std::vector<Holdings> sources = holdings_of(donors);
  const auto has_trainer = [](const Holdings& source) { return source.trainer.has_value(); };
  const bool lacks_trainer = !trainer_of(copy.save) && std::ranges::none_of(sources, has_trainer);
  slots.report();
  fill_gaps(salvage, donors);
  slots.mend(sources.empty() ? std::vector<Placed>() : sources[0].pokemon, plan.empties_hopeless_slots);
  if (gathers) {
    // A record that straddles two sections can have one end in each copy.
    if (copy.save.generation() == 3 && !sources.empty())
      sources.push_back({"both copies", std::nullopt, missing_from(sources[0].pokemon, records_of(salvage.copy.save))});
    sources.push_back(strays);
    for (const Holdings& source : sources) slots.rescue(source.pokemon, source.copy);
  }
  slots.lead_the_party();
  slots.write_back();
  if (lacks_trainer || !trainer_of(salvage.copy.save)) name_trainer(salvage);
  return salvage;
}

}  // namespace badegg
