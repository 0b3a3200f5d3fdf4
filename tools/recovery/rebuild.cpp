#include "tools/recovery/rebuild.h"

#include <fmt/format.h>

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/game_access.h"
#include "codec/game/plausibility.h"
#include "codec/save/formats.h"
#include "tools/diagnosis/bit_flips.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/doubles.h"
#include "tools/recovery/lists.h"
#include "tools/recovery/places.h"
#include "tools/recovery/play.h"
#include "tools/recovery/prices.h"
#include "tools/recovery/restock.h"
#include "tools/recovery/sightings.h"
#include "tools/recovery/words.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

void leave_out(Rebuilt& rebuilt, const Individual& one, const std::string& why) {
  rebuilt.guesses.push_back(one.source() + ": leave out " + mention_of(one.record) + ", which is taken to " + why);
}

class Roll {
 public:
  Roll(Rebuilt& rebuilt, const Copy& found, const Copy* older, bool falls_back, InDoubt in_doubt)
      : rebuilt_(rebuilt),
        copy_(rebuilt.copy),
        older_(older),
        falls_back_(falls_back),
        in_doubt_(in_doubt),
        ours_(sightings_in(copy_)),
        theirs_(older != nullptr ? sightings_in(*older) : std::vector<Sighting>()),
        places_(copy_, found, ours_) {}

  void run() {
    drop_debris();
    twins_ = pair_up(ours_, theirs_);
    const std::vector<Double> doubles = doubles_in(copy_, ours_, older_, theirs_, twins_);
    for (size_t i = 0; i < ours_.size(); ++i) {
      const Sighting& one = ours_[i];
      const auto pair = std::ranges::find(doubles, i, &Double::stale);
      const bool is_double = pair != doubles.end();
      const Individual seen = {one.record, one.where, copy_.save.copy,
                               is_double && pair->is_sure ? Fate::moved : Fate::doubled};
      if (!is_double ||
          keeps(seen, pair->is_sure ? 1 : kTossUp, "have moved to " + to_string(ours_[pair->fresh].where))) {
        place(one, twins_[i] ? &theirs_[*twins_[i]] : nullptr);
      } else {
        places_.at(*one.range, one.index).reset();
        rebuilt_.individuals.push_back(seen);
      }
      if (is_double) rebuilt_.individuals.back().fate = seen.fate;
    }
    take_lodgers();
    if (older_ != nullptr) {
      const Room unseen = has_lost_a_pokemon_ ? Room::surely : copy_.may_be_torn ? Room::perhaps : Room::none;
      const Room room = std::max(unseen, places_.room());
      settle_the_departed(room);
      settle_the_strays(room);
    }
    places_.write_back();
  }

 private:
  /// What is left of a destroyed slot, and of an empty one, is no Pokémon.
  void drop_debris() {
    std::erase_if(ours_, [&](const Sighting& one) {
      const bool is_filled = copy_.filled.overlaps(one.bytes);
      const auto is_it = [&](const Sighting& other) { return other.where == one.where && other.record == one.record; };
      const bool is_empty = is_damaged(one.record) && remains_of(one.record) == Remains::nothing;
      if (!is_empty && (one.is_sound || !is_filled || std::ranges::any_of(theirs_, is_it))) return false;
      places_.at(*one.range, one.index).reset();
      if (!is_filled) rebuilt_.changes.push_back(to_string(one.where) + ": write the game's empty slot");
      // A checksum may hold by luck over an erased slot.
      const bool is_erased =
          filled_with(one.record.bytes(), 0xFF) && std::ranges::count(theirs_, one.where, &Sighting::where) != 0;
      has_lost_a_pokemon_ = has_lost_a_pokemon_ || !is_empty || is_erased;
      return true;
    });
  }

  /// For a Pokémon that is one too many if it `did` that, which is so `likely`. Only what is sure is decided unasked.
  bool keeps(const Individual& one, double likely, const std::string& did) {
    const bool is_kept = likely < 1 && in_doubt_ == InDoubt::keep;
    if (likely < 1) rebuilt_.doubted.push_back(mention_of(one.record) + " at " + one.source());
    rebuilt_.probability = std::min(rebuilt_.probability, is_kept ? 1 - likely : likely);
    if (!is_kept) return leave_out(rebuilt_, one, did), false;
    rebuilt_.guesses.push_back(one.source() + ": keep " + mention_of(one.record) + ", though it may " + did);
    return true;
  }

  /// Two copies of one save should agree even in what no record's own checksum covers.
  bool is_disputed(const Sighting& one, const Sighting* twin) const {
    const Stretch slot = bytes_of_slot(copy_.save, *one.range, one.index);
    if (!one.is_sound || twin == nullptr || twin->where.area != one.where.area || twin->record == one.record)
      return false;
    // Another flip may cancel this one in the sum, and a failing backup cannot show that.
    const bool may_have_cancelled = copy_.save.generation() == II && !older_->is_sure(twin->bytes) &&
                                    count_flips(one.record.bytes(), twin->record.bytes()) == 1;
    return writes_twice(copy_.save.generation()) && (!copy_.is_sure(slot) || may_have_cancelled);
  }

  /// Play never changes who a Pokémon is, so there the copy whose checksum holds is right.
  void take_identity_from(const Sighting& twin, const Sighting& one, Individual& individual) {
    if (one.identity == twin.identity || copy_.is_sure(one.bytes) || !older_->is_sure(twin.bytes)) return;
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
    const bool is_near = count_flips(mended.bytes(), individual.record.bytes()) <= kFewFlips ||
                         same_bytes(mended.bytes().first(one.bytes.size), twin.record.bytes().first(one.bytes.size));
    if (identity_of(decrypt(mended)) != twin.identity || !is_near || mended == individual.record) return;
    individual.record = mended;
    individual.is_mended = true;
    rebuilt_.changes.push_back(to_string(one.where) +
                               ": flip back what tells it from others, as the older copy has it");
  }

  void place(const Sighting& one, const Sighting* twin) {
    Individual individual = {one.record, one.where, copy_.save.copy, Fate::placed};
    const bool is_filled = copy_.filled.overlaps(one.bytes);
    if (is_filled && older_ != nullptr) individual.copy = older_->save.copy;
    individual.is_mended = std::ranges::count(copy_.mends, one.where, &Mend::where) != 0;
    if (twin == nullptr && !copy_.is_sure(one.bytes) && remains_of(one.record) == Remains::noise)
      has_lost_a_pokemon_ = true;
    if (twin != nullptr && !twin->is_sound) twin = nullptr;
    const std::optional<AnyStored> older =
        twin != nullptr ? in_size_of(one.record.layout(), twin->record) : std::nullopt;
    const auto experience = [](const AnyStored& record) { return decrypt(record).get("experience"); };
    if (one.is_sound && one.is_doubtful && older && older->generation() != II &&
        experience(one.record) < experience(*older)) {
      individual.record = *older;  // It was of the save before that one.
    } else if (one.is_sound) {
      individual.record = with_its_own_trimmings(copy_, one, twin);
    } else if (one.record != older) {
      mend(one, older, individual);
    }
    if (twin != nullptr && (one.is_sound || !is_damaged(individual.record))) take_identity_from(*twin, one, individual);
    if (is_disputed(one, twin) && individual.record != twin->record) {
      individual.is_mended = true;
      rebuilt_.unrecovered.push_back(to_string(one.where) +
                                     " differs between the copies, and no checksum proves which is right");
    }
    if (individual.record != one.record) places_.at(*one.range, one.index) = individual.record;
    rebuilt_.individuals.push_back(individual);
  }

  Diagnosis diagnosis_of(const AnyStored& record, const std::optional<AnyStored>& twin) {
    if (relatives_.empty()) relatives_ = relatives_among(ours_);
    return diagnose(record, {relatives_, twin});
  }

  void mend(const Sighting& one, const std::optional<AnyStored>& twin, Individual& individual) {
    if (!is_damaged(one.record) && copy_.is_sure(one.bytes)) return;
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

  bool has_fate(const Sighting& one, std::optional<Fate> but = {}) const {
    return std::ranges::any_of(rebuilt_.individuals, [&](const Individual& individual) {
      const Sighting other = sighting_of(*one.range, 0, individual.record);
      return individual.fate != but && (one.identity == other.identity || likeness(one, other, {}) != 0);
    });
  }
  bool is_placed(const Sighting& one) const { return has_fate(one, Fate::released); }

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

  bool bring_back(const Individual& individual, const Sighting& was) {
    const std::optional<SlotId> where = places_.bring_back(individual.record, was);
    if (where)
      rebuilt_.changes.push_back(to_string(*where) + ": bring back " + mention_of(individual.record) + " from " +
                                 individual.source());
    return where.has_value();
  }

  /// Whether the older copy may show it twice.
  bool may_be_a_double(const Sighting& was) const {
    const auto is_doubtful_twin = [&](const Sighting& other) {
      return other.is_doubtful && likeness(was, other, theirs_) != 0;
    };
    return std::ranges::any_of(theirs_, is_doubtful_twin) && has_fate(was);
  }

  void settle_the_departed(Room for_any) {
    for (size_t j = 0; j < theirs_.size(); ++j) {
      const Sighting& was = theirs_[j];
      const auto is_it = [&](const Sighting& other) { return other.identity == was.identity; };
      if (std::ranges::count(twins_, j) != 0 || std::ranges::any_of(gone_away_, is_it)) continue;
      Individual individual = {was.record, was.where, older_->save.copy, Fate::returned};
      if (!was.is_sound) {
        const Diagnosis diagnosis = diagnosis_of(was.record, std::nullopt);
        individual.is_mended = diagnosis.is_sure() && diagnosis.is_damage();
        if (individual.is_mended) individual.record = diagnosis.candidates[0].record;
        if (remains_of(individual.record) != Remains::pokemon) continue;
      }
      const bool may_be_new = older_->may_be_later && (!older_->is_sure(was.bytes) || was.where.area == Area::party);
      const Room room = std::max(for_any, may_be_new ? Room::perhaps : Room::none);
      // A member of the party is seldom released.
      const bool is_due =
          room == Room::surely || (was.where.area == Area::party && (room == Room::perhaps || !copy_.doubtful.empty()));
      bool returns = is_due;
      if (may_be_a_double(was)) {
        individual.fate = is_due || room == Room::perhaps ? Fate::doubled : Fate::moved;
        returns = keeps(individual, individual.fate == Fate::moved ? 1 : kTossUp, "have moved, and not be a clone");
      } else if (!is_due) {
        returns =
            room == Room::perhaps && keeps(individual, 1 - price::weight(price::kHiddenMove), "have been released");
        individual.fate = returns ? Fate::unsettled : Fate::released;
      }
      if (returns && !bring_back(individual, was)) individual.fate = Fate::lost;
      if (returns && individual.fate != Fate::lost && is_damaged(individual.record))
        rebuilt_.unrecovered.push_back(mention_of(was.record) + " from " + to_string(was.where) + " stays a Bad Egg");
      rebuilt_.individuals.push_back(individual);
    }
  }

  /// Nothing says which save a stray is of, so none is left out or brought back unasked. But in Generation II it is
  /// of a box that the last save has replaced.
  void settle_the_strays(Room room) {
    for (const LocatedRecord& stray : older_->strays) {
      const AnyStored& record = stray.record;
      const Sighting was = sighting_of(copy_.save.layout->slot_ranges[1], 0, record);
      Individual individual = {record, was.where, older_->save.copy, Fate::released, false, stray.offset};
      if (has_fate(was)) {
        const auto is_it = [&](const Individual& other) {
          return same_bytes(other.record.bytes().first(record.bytes().size()), record.bytes());
        };
        if ((room == Room::none && !older_->may_be_later) || std::ranges::none_of(rebuilt_.individuals, is_it))
          continue;  // Or it is as it was earlier.
        individual.fate = Fate::doubled;
        rebuilt_.probability = std::min(rebuilt_.probability, kTossUp);
      } else if (record.generation() == III && keeps(individual, kTossUp, "have been released")) {
        individual.fate = bring_back(individual, was) ? Fate::unsettled : Fate::lost;
      }
      rebuilt_.individuals.push_back(individual);
    }
  }

  Rebuilt& rebuilt_;
  Copy& copy_;
  const Copy* older_;
  bool falls_back_;
  InDoubt in_doubt_;
  std::vector<Sighting> ours_, theirs_, gone_away_;
  Places places_;
  Twins twins_;
  std::vector<AnyPlain> relatives_;
  bool has_lost_a_pokemon_ = false;  ///< Debris shows that a slot was taken, but not by whom.
};

}  // namespace

std::string Individual::source() const {
  return stray_at ? fmt::format("offset 0x{:X}", *stray_at)
                  : to_string(where) + " of " + copy_name(record.generation(), copy);
}

Rebuilt rebuild(const Copy& newest, const Copy* older, bool falls_back, InDoubt in_doubt) {
  Rebuilt rebuilt = {newest};
  std::optional<Copy> donor;
  if (older != nullptr) recount(donor.emplace(*older), newest);
  restock(rebuilt, donor ? &*donor : nullptr);
  Roll(rebuilt, newest, donor ? &*donor : nullptr, falls_back, in_doubt).run();
  name_the_trainer(rebuilt);
  return rebuilt;
}

Rebuilt rebuild(const Recovery& recovery, const History& history, InDoubt in_doubt) {
  const auto [newest, older] = unfold(recovery.survey, history);
  const bool is_loaded = recovery.loaded == history.newest && newest.mends.empty() && newest.is_whole();
  // The backup of Generation II has no boxes to know its game by.
  const bool is_one_game = !recovery.has_two_games && (newest.save.generation() == II || is_same_game(newest, older));
  Rebuilt rebuilt = rebuild(newest, is_one_game ? &older : nullptr, !is_loaded, in_doubt);
  const bool is_proven =
      newest.is_whole() && newest.doubtful.empty() && (older.is_whole() || recovery.histories.size() == 1);
  for (const Individual& one : rebuilt.individuals) {
    if (one.fate == Fate::released && !is_proven && in_doubt == InDoubt::keep)
      leave_out(rebuilt, one, "have been released");
  }
  const bool is_time_in_doubt =
      !writes_twice(newest.save.generation()) && newest.parts[0].checksums.empty() && time_bits(newest, older) != 0;
  rebuilt.may_go_back = trainer_of(older) && (is_time_in_doubt || (older.may_be_later && !older.parts[0].is_sure));
  if (older.may_be_later) {
    rebuilt.unrecovered.push_back("whatever a later save changed in the play time, the money and the story, and at " +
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
