#include "tools/recovery/rebuild.h"

#include <set>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/restock.h"
#include "tools/recovery/sightings.h"
#include "tools/recovery/words.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

/// A slot that is of an earlier save than its copy may show a Pokémon that has moved on since.
std::vector<Sighting> without_echoes(std::vector<Sighting> all) {
  const std::vector<Sighting> seen = all;
  std::erase_if(all, [&](const Sighting& one) {
    return one.is_doubtful && std::ranges::any_of(seen, [&](const Sighting& other) {
             const bool is_just_before = other.range == one.range && other.index + 1 == one.index && one.range->count;
             const bool is_its_box = one.where.area == Area::party && other.where.area == Area::box;
             return (!other.is_doubtful || is_just_before || is_its_box) && is_same_pokemon(one, other);
           });
  });
  return all;
}

void leave_out(Rebuilt& rebuilt, const SlotId& where, const AnyStored& record, const std::string& why) {
  rebuilt.guesses.push_back(to_string(where) + ": leave out " + mention_of(record) + ", which is taken to " + why);
}

class Roll {
 public:
  Roll(Rebuilt& rebuilt, const Copy* older, bool falls_back)
      : rebuilt_(rebuilt), copy_(rebuilt.copy), older_(older), falls_back_(falls_back) {
    ours_ = sightings_in(copy_);
    if (older != nullptr) theirs_ = without_echoes(sightings_in(*older));
    for (const SlotRange& range : copy_.save.layout->slot_ranges) slots_[&range] = slots_on(copy_.save, range);
  }

  void run() {
    drop_debris();
    twins_ = pair_up(ours_, theirs_);
    is_kept_.assign(ours_.size(), true);
    drop_echoes();
    doubt_new_clones();
    for (size_t i = 0; i < ours_.size(); ++i) {
      if (is_kept_[i]) place(ours_[i], twins_[i] ? &theirs_[*twins_[i]] : nullptr);
    }
    take_lodgers();
    settle_the_departed();
    write_back();
  }

 private:
  std::optional<AnyStored>& slot(const SlotRange& range, size_t index) {
    Slots& slots = slots_[&range];
    slots.resize(range.capacity);
    is_changed_.insert(&range);
    return slots[index];
  }

  bool is_doubtful(const SlotRange& range, size_t index) const {
    return copy_.doubtful.overlaps(record_in(copy_.save, range, index));
  }

  /// What is left of a destroyed slot, and of an empty one, is no Pokémon.
  void drop_debris() {
    for (const SlotRange& range : copy_.save.layout->slot_ranges) {
      for (size_t index = 0; range.count && index < slots_[&range].size(); ++index) {
        const auto is_here = [&](const Sighting& one) { return one.range == &range && one.index == index; };
        const bool is_hurt = is_doubtful(range, index) || copy_.gaps.overlaps(record_in(copy_.save, range, index));
        if (is_hurt && std::ranges::none_of(ours_, is_here)) slot(range, index).reset();
      }
    }
    std::erase_if(ours_, [&](const Sighting& one) {
      const bool is_filled = copy_.filled.overlaps(record_in(copy_.save, *one.range, one.index));
      const auto is_it = [&](const Sighting& other) { return other.where == one.where && other.record == one.record; };
      const bool is_empty = is_damaged(one.record) && remains_of(one.record) == Remains::nothing;
      if (!is_empty && (one.is_sound || !is_filled || std::ranges::any_of(theirs_, is_it))) return false;
      slot(*one.range, one.index).reset();
      if (!is_filled) rebuilt_.changes.push_back(to_string(one.where) + ": write the game's empty slot");
      has_room_ = has_room_ || !is_empty;
      return true;
    });
  }

  /// Whether the older copy has lost that slot of a box. In Generation II they share their boxes.
  bool may_have_lost_its_twin(const Sighting& one) const {
    return older_ != nullptr && one.is_doubtful && one.where.area == Area::box && copy_.save.generation() != II &&
           touches(older_->gaps, copy_.save, *one.range, one.index);
  }

  void drop_echo(size_t echo, size_t kept) {
    if (!twins_[kept]) std::swap(twins_[echo], twins_[kept]);
    is_kept_[echo] = false;
    slot(*ours_[echo].range, ours_[echo].index).reset();
    leave_out(rebuilt_, ours_[echo].where, ours_[echo].record, "have moved to " + to_string(ours_[kept].where));
  }

  /// A Pokémon that has just come to one slot is not also in another that may be of an earlier save.
  void drop_echoes() {
    for (size_t i = 0; i < ours_.size(); ++i) {
      if (twins_[i] || may_have_lost_its_twin(ours_[i])) continue;
      for (size_t j = 0; !twins_[i] && is_kept_[i] && j < ours_.size(); ++j) {
        const bool is_new_too = !twins_[j] && j > i;
        if (i == j || !is_kept_[j] || (!ours_[i].is_doubtful && !ours_[j].is_doubtful)) continue;
        if (twins_[j] ? likeness(ours_[i], ours_[j], theirs_) == 0 : !is_same_pokemon(ours_[i], ours_[j])) continue;
        const size_t echo = ours_[j].is_doubtful && (twins_[j] || is_new_too || !ours_[i].is_doubtful) ? j : i;
        if (ours_[echo].is_doubtful) drop_echo(echo, i + j - echo);
      }
    }
  }

  /// Whether the last save surely had this very slot so.
  bool is_vouched_for(const Sighting& one) const {
    const Stretch bytes = record_in(copy_.save, *one.range, one.index);
    const auto hides_a_cut = [&](const Part& part) {
      return part.overlaps(bytes) && !part.is_sure && !part.has_only_flips;
    };
    return !one.is_doubtful && !copy_.may_be_torn && std::ranges::none_of(copy_.parts, hides_a_cut);
  }

  /// A pair that neither save vouches for is as likely to be one Pokémon that was being moved. One is left out, once.
  void doubt_new_clones() {
    std::set<Identity> doubted;
    for (size_t i = 0; i < ours_.size(); ++i) {
      for (size_t j = ours_.size(); is_kept_[i] && !twins_[i] && j-- > 0;) {
        const Sighting &one = ours_[i], &other = ours_[j];
        if (j == i || !is_kept_[j] || one.identity != other.identity || !is_same_pokemon(one, other)) continue;
        if ((is_vouched_for(one) && is_vouched_for(other)) || !doubted.insert(one.identity).second) continue;
        rebuilt_.probability = std::min(rebuilt_.probability, 0.5);
        is_vouched_for(other) ? drop_echo(i, j) : drop_echo(j, i);
      }
    }
  }

  /// Two copies of one save should agree even in what no record's own checksum covers.
  bool is_disputed(const Sighting& one, const Sighting* twin) const {
    const Stretch slot = bytes_of_slot(copy_.save, *one.range, one.index);
    return one.is_sound && twin != nullptr && twin->where.area == one.where.area && twin->record != one.record &&
           !copy_.is_sure(slot) && writes_twice(copy_.save.generation());
  }

  /// Play never changes who a Pokémon is, so there the copy whose checksum holds is right.
  void take_identity_from(const Sighting& twin, const Sighting& one, Individual& individual) {
    if (one.identity == twin.identity || copy_.is_sure(record_in(copy_.save, *one.range, one.index)) ||
        !older_->is_sure(record_in(older_->save, *twin.range, twin.index)))
      return;
    AnyStored mended = individual.record;
    const auto take = [&](FieldName name) {
      const Stretch bytes = stretch_of(mended.layout().at(name));
      paste(mended.bytes(), bytes.at, twin.record.bytes().subspan(bytes.at, bytes.size));
    };
    if (mended.generation() == II) {
      std::ranges::for_each(FieldNames{"tid", "dvs.atk", "dvs.spe"}, take);
    } else {
      take("pid");
    }
    if (identity_of(decrypt(mended)) != twin.identity ||
        count_flips(mended.bytes(), individual.record.bytes()) > kFewFlips)
      return;
    individual.record = mended;
    individual.is_mended = true;
    rebuilt_.changes.push_back(to_string(one.where) +
                               ": flip back what tells it from others, as the older copy has it");
  }

  void place(const Sighting& one, const Sighting* twin) {
    Individual individual = {one.record, one.where, copy_.save.copy, Fate::placed};
    const bool is_filled = copy_.filled.overlaps(record_in(copy_.save, *one.range, one.index));
    if (is_filled && older_ != nullptr) individual.copy = older_->save.copy;
    individual.is_mended = std::ranges::count(copy_.mends, one.where, &Mend::where) != 0;
    if (twin != nullptr && !twin->is_sound) twin = nullptr;
    const std::optional<AnyStored> older =
        twin != nullptr ? in_size_of(one.record.layout(), twin->record) : std::nullopt;
    const auto experience = [](const AnyStored& record) { return decrypt(record).get("experience"); };
    if (one.is_sound && one.is_doubtful && older && experience(one.record) < experience(*older)) {
      individual.record = *older;  // It was of the save before that one.
    } else if (one.is_sound) {
      individual.record = with_its_own_trimmings(copy_, one, twin);
    } else if (one.record != older) {
      mend(one, older, individual);
    }
    if (one.is_sound && twin != nullptr) take_identity_from(*twin, one, individual);
    if (is_disputed(one, twin) && individual.record != twin->record) {
      individual.is_mended = true;
      rebuilt_.unrecovered.push_back(to_string(one.where) +
                                     " differs between the copies, and no checksum says which is right");
    }
    if (individual.record != one.record) slot(*one.range, one.index) = individual.record;
    rebuilt_.individuals.push_back(individual);
  }

  Diagnosis diagnosis_of(const AnyStored& record, const std::optional<AnyStored>& twin) {
    if (relatives_.empty()) relatives_ = relatives_among(ours_);
    return diagnose(record, {relatives_, twin});
  }

  void mend(const Sighting& one, const std::optional<AnyStored>& twin, Individual& individual) {
    if (!is_damaged(one.record) && copy_.is_sure(record_in(copy_.save, *one.range, one.index))) return;
    const std::string place = to_string(one.where);
    Diagnosis diagnosis = diagnosis_of(one.record, twin);
    if (diagnosis.findings.empty()) return;
    rebuilt_.certain = rebuilt_.certain && diagnosis.certain;
    if (diagnosis.is_sure()) {
      individual.record = diagnosis.candidates[0].record;
      individual.is_mended = true;
      rebuilt_.changes.push_back(place + ": " + diagnosis.candidates[0].why);
      rebuilt_.probability = std::min(rebuilt_.probability, diagnosis.candidates[0].probability);
      return;
    }
    if (!diagnosis.is_damage()) return;
    const bool is_destroyed = remains_of(one.record) == Remains::noise || !is_legible(decrypt(one.record));
    if (twin && (falls_back_ || is_destroyed)) {
      individual = {*twin, one.where, older_->save.copy, Fate::placed, true};
      rebuilt_.unrecovered.push_back(place + " is as it was one save earlier, since no repair of it is sure");
    }
    rebuilt_.doubts.push_back({one.where, one.record, std::move(diagnosis)});
  }

  bool is_placed(const Sighting& one) const {
    return std::ranges::any_of(rebuilt_.individuals, [&](const Individual& other) {
      const Sighting placed = sighting_of(*one.range, 0, other.record);
      return other.fate != Fate::released && (one.identity == placed.identity || is_same_pokemon(one, placed));
    });
  }

  /// Those that have gone away since the older save are not missing from this one.
  void take_lodgers() {
    const std::vector<LocatedRecord> before = older_ != nullptr ? lodgers_in(*older_) : std::vector<LocatedRecord>();
    for (const LocatedRecord& lodger : lodgers_in(copy_)) {
      const Sighting one = sighting_of(copy_.save.layout->slot_ranges[0], 0, lodger.record);
      const auto is_it = [&](const Sighting& other) { return other.identity == one.identity; };
      const bool is_new = std::ranges::count(before, lodger.record, &LocatedRecord::record) == 0;
      if (std::ranges::any_of(ours_, is_it) || (!is_new && std::ranges::any_of(theirs_, is_it))) continue;  // Stale.
      if (!is_placed(one)) rebuilt_.individuals.push_back({lodger.record, *lodger.where, copy_.save.copy, Fate::away});
      gone_away_.push_back(one);
    }
  }

  bool is_vacant(const SlotRange& range, size_t index) {
    const Slots& slots = slots_[&range];
    return index >= slots.size() || !slots[index] ||
           (!range.count && !is_damaged(*slots[index]) && !is_sound(*slots[index]));
  }

  /// Whether the last save may have had a Pokémon there that can no longer be seen.
  bool is_open(const SlotRange& range, size_t index) {
    if (!is_vacant(range, index)) return false;
    const bool is_counted = index < length_of(copy_.save, range) || copy_.doubtful.overlaps(stretch_of(*range.count));
    const Stretch bytes = record_in(copy_.save, range, index);
    // Zeros written over a slot of Generation III leave nothing to see but a checksum that fails.
    const auto hides_it = [&](const Part& part) {
      return part.overlaps(bytes) && !part.is_sure && !part.has_only_flips && !part.checksums.empty();
    };
    return is_counted && (copy_.doubtful.overlaps(bytes) || copy_.gaps.overlaps(bytes) ||
                          (copy_.save.generation() == III && !range.count &&
                           std::ranges::any_of(copy_.parts, hides_it) && is_unexplained(bytes)));
  }

  bool is_unexplained(const Stretch& bytes) const {
    const Part& part = *std::ranges::find_if(copy_.parts, [&](const Part& one) { return one.overlaps(bytes); });
    return std::ranges::none_of(ours_, [&](const Sighting& one) {
      return !one.is_sound && part.overlaps(record_in(copy_.save, *one.range, one.index));
    });
  }

  bool bring_back(const Individual& individual, const SlotRange& range, size_t index) {
    const std::optional<AnyStored> record = in_size_of(slot_layout(copy_.save, range.first), individual.record);
    if (!record || !is_vacant(range, index)) return false;
    slot(range, index) = record;
    rebuilt_.changes.push_back(to_string(slot_in(range, index)) + ": bring back " + mention_of(*record) + " from " +
                               to_string(individual.where) + " of " + copy_name(record->generation(), individual.copy));
    return true;
  }

  /// To its old slot if that is free and may have been its own. Else to a place that was destroyed, or to any box.
  bool bring_back(const Individual& individual, const Sighting& was) {
    if ((was.where.area == Area::box || is_open(*was.range, was.index)) &&
        bring_back(individual, *was.range, was.index))
      return true;
    for (const int choice : {0, 1, 2, 3}) {
      for (const SlotRange& range : copy_.save.layout->slot_ranges) {
        if (choice == 0 ? &range != was.range : range.first.area != (choice == 3 ? Area::party : Area::box)) continue;
        for (size_t index = 0; index < range.capacity; ++index) {
          if ((choice >= 2 || is_open(range, index)) && bring_back(individual, range, index)) return true;
        }
      }
    }
    return false;
  }

  void settle_the_departed() {
    for (const SlotRange& range : copy_.save.layout->slot_ranges) {
      const bool is_hurt = copy_.doubtful.overlaps(slots_in(copy_.save, range)) ||
                           copy_.gaps.overlaps(slots_in(copy_.save, range)) ||
                           !copy_.is_sure(slots_in(copy_.save, range));
      for (size_t index = 0; is_hurt && !has_room_ && index < range.capacity; ++index)
        has_room_ = is_open(range, index);
    }
    for (size_t j = 0; j < theirs_.size(); ++j) {
      const Sighting& was = theirs_[j];
      const auto is_it = [&](const Sighting& other) { return other.identity == was.identity; };
      if (std::ranges::count(twins_, j) != 0 || std::ranges::any_of(gone_away_, is_it)) continue;
      Individual individual = {was.record, was.where, older_->save.copy, has_room_ ? Fate::returned : Fate::released};
      if (!was.is_sound) {
        const Diagnosis diagnosis = diagnosis_of(was.record, std::nullopt);
        if (diagnosis.is_sure() && diagnosis.is_damage())
          individual = {diagnosis.candidates[0].record, was.where, individual.copy, individual.fate, true};
        if (remains_of(individual.record) != Remains::pokemon ||
            is_placed(sighting_of(*was.range, 0, individual.record)))
          continue;
      }
      if (was.is_doubtful && is_placed(was)) {
        leave_out(rebuilt_, was.where, was.record, "have moved, and not to be a clone");
        continue;
      }
      if (has_room_ && !bring_back(individual, was)) individual.fate = Fate::lost;
      if (individual.fate == Fate::returned && is_damaged(individual.record))
        rebuilt_.unrecovered.push_back(mention_of(was.record) + " from " + to_string(was.where) + " stays a Bad Egg");
      rebuilt_.individuals.push_back(individual);
    }
  }

  void write_back() {
    for (const SlotRange& range : copy_.save.layout->slot_ranges) {
      const bool is_hurt = copy_.save.generation() != II && range.first.area == Area::party &&
                           copy_.doubtful.overlaps(slots_in(copy_.save, range));
      // What lies past the end of a list could later be taken for a member.
      if (is_hurt) refill(copy_.save, range, Slots(range.capacity, empty_slot(slot_layout(copy_.save, range.first))));
      if (is_hurt || is_changed_.contains(&range)) refill(copy_.save, range, slots_[&range]);
    }
  }

  Rebuilt& rebuilt_;
  Copy& copy_;
  const Copy* older_;
  bool falls_back_;
  std::vector<Sighting> ours_, theirs_, gone_away_;
  Twins twins_;
  std::vector<bool> is_kept_;
  std::vector<AnyPlain> relatives_;
  std::map<const SlotRange*, Slots> slots_;
  std::set<const SlotRange*> is_changed_;
  bool has_room_ = false;  ///< Whether the last save has lost a place where any Pokémon may have been.
};

}  // namespace

Rebuilt rebuild(const Copy& newest, const Copy* older, bool falls_back) {
  Rebuilt rebuilt = {newest};
  std::optional<Copy> donor;
  if (older != nullptr) recount(donor.emplace(*older), newest);
  restock(rebuilt, donor ? &*donor : nullptr);
  Roll(rebuilt, donor ? &*donor : nullptr, falls_back).run();
  name_the_trainer(rebuilt);
  return rebuilt;
}

Rebuilt rebuild(const Recovery& recovery, const History& history) {
  const auto [newest, older] = unfold(recovery.survey, history);
  const bool is_loaded = recovery.loaded == history.newest && newest.mends.empty() && newest.is_whole();
  Rebuilt rebuilt =
      rebuild(newest, recovery.has_two_games || !is_same_game(newest, older) ? nullptr : &older, !is_loaded);
  const bool is_proven =
      newest.is_whole() && newest.doubtful.empty() && (older.is_whole() || recovery.histories.size() == 1);
  for (const Individual& one : rebuilt.individuals) {
    if (one.fate == Fate::released && !is_proven) leave_out(rebuilt, one.where, one.record, "have been released");
  }
  const bool is_first_save = history.counters[0] <= 2 && newest.save.chip.present == newest.save.chip.size;
  if (!writes_twice(newest.save.generation()) && !is_first_save && !trainer_of(older) &&
      older.parts[0].checksums.empty()) {
    rebuilt.unrecovered.push_back("whatever a later save changed at " +
                                  slots_text(newest.save, Stretch{0, newest.save.contents.size()}) +
                                  ", if the other copy was one: too little is left of it to tell");
  }
  return rebuilt;
}

bool lead_the_party(Rebuilt& rebuilt) {
  Save& save = rebuilt.copy.save;
  const std::vector<LocatedRecord> all = records_of(save);
  if (!all.empty() && all[0].where->area == Area::party) return true;
  const auto lead = std::ranges::find_if(all, [](const LocatedRecord& one) {
    return is_sound(one.record) && !is_egg(decrypt(one.record)) && species_of(decrypt(one.record)) != nullptr;
  });
  if (lead == all.end()) return false;
  apply_edits(save, {{SlotId{Area::party, 0, 1}, lead->record}, {*lead->where, std::nullopt}});
  rebuilt.unrecovered.push_back("party:1 is " + title_of(lead->record) + " from " + to_string(*lead->where) +
                                ", since the game cannot be played with an empty party");
  return true;
}

}  // namespace badegg
