#include "tools/lab/restore.h"

#include "codec/save/formats.h"
#include "tools/lab/examine.h"
#include "tools/lab/holdings.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
namespace {

using Changes = std::vector<std::string>;

/// Of thousands of guesses, one may fit a 16-bit checksum by luck. So a fit makes up for only so many bits of cost.
constexpr double kWorthOfAFit = 24;

/// More damaged records than this are the mark of an overwritten part, and no Bad Eggs that the game saved.
constexpr size_t kMostRecords = 6;

/// A damaged record, which may be why the checksum of its part fails.
struct Suspect {
  LocatedRecord slot;
  size_t number;
  double most_cost;
};

ByteView bytes_in(const Save& save, const Extent& extent) {
  return ByteView(save.contents).subspan(extent.at, extent.size);
}

/// The stretches in which two copies of a part differ. Those that lie close together are one.
std::vector<Extent> differences(const Save& a, const Save& b, const Extent& part) {
  constexpr size_t kClose = 8, kStride = 128;
  std::vector<Extent> runs;
  for (size_t at = part.at; at < part.at + part.size; ++at) {
    while (at % kStride == 0 && at + kStride < part.at + part.size && !differs(a, b, at, kStride)) at += kStride;
    if (a.contents[at] == b.contents[at]) continue;
    if (runs.empty() || at - runs.back().at - runs.back().size >= kClose) runs.push_back({at, 0, 0});
    runs.back().size = at + 1 - runs.back().at;
  }
  // A flipped bit may lie close to what play has changed.
  for (const Extent& run : std::vector(runs)) {
    for (size_t at = run.at; run.size > 1 && run.size <= 2 * kClose && at < run.at + run.size; ++at) {
      if (std::has_single_bit<uint8_t>(a.contents[at] ^ b.contents[at])) runs.push_back({at, 0, 1});
    }
  }
  return runs;
}

/// The search for what one part was. Each way either makes the checksum hold, or leaves the copy as it is.
class Restoration {
 public:
  Restoration(Copy& copy, Part& part, const std::vector<Copy>& others) : copy_(copy), part_(part), others_(others) {}

  Changes run() {
    for (const Copy& other : others_) {
      if (by_checksum(other)) return changes_;
    }
    if (!part_.checksum || by_counts() || by_records()) return changes_;
    for (const Copy& other : others_) {
      if (other.save.covers(part_.place.at, part_.place.size) && by_other_copy(other)) return changes_;
    }
    by_play_time();
    return changes_;
  }

 private:
  bool accept(const Copy& trial, Changes changes) {
    if (!trial.holds(part_)) return false;
    copy_.save.contents = trial.save.contents;
    changes_ = std::move(changes);
    return true;
  }

  std::string name() const { return part_.name + " of " + copy_.save.copy; }

  /// Where the data are those of a sound part, it was the footer that was damaged.
  bool by_checksum(const Copy& other) {
    const auto twin = std::ranges::find(other.parts, part_.name, &Part::name);
    if (twin == other.parts.end() || !other.holds(*twin) ||
        !same_bytes(bytes_in(copy_.save, part_.place), bytes_in(other.save, part_.place)))
      return false;
    part_.checksum = twin->checksum;
    changes_ = {name() + ": restore its checksum, since the data are those of " + other.save.copy};
    return true;
  }

  bool by_counts() {
    Copy trial = copy_;
    recount(trial.save, trial.save.layout->slot_ranges[0]);
    return accept(trial, {"the party: count it again"});
  }

  /// The other copy cannot vouch for it, yet it helps to decide which is the newer. Only a CRC tells one bit from
  /// another.
  void by_play_time() {
    if (copy_.save.generation() < IV) return;
    const Extent time = {data_field(*copy_.save.layout, "play_time.hours").byte(), 0, 4};
    Copy trial = copy_;
    for (size_t bit = 8 * time.at; time.overlaps(part_.place) && bit < 8 * (time.at + time.size); ++bit) {
      flip_bit(trial.save.contents, bit);
      if (accept(trial, {name() + ": flip a bit of the play time back, which makes its checksum hold"})) return;
      flip_bit(trial.save.contents, bit);
    }
  }

  void put(Copy& trial, const LocatedRecord& slot, const AnyStored& record) const {
    paste(trial.save.contents, bytes_of_slot(copy_.save, *slot.where).at, record.bytes());
  }

  std::vector<LocatedRecord> damaged_in_part(const Copy& copy) const {
    std::vector<LocatedRecord> slots = damaged_slots(copy.save);
    std::erase_if(
        slots, [&](const LocatedRecord& slot) { return !bytes_of_slot(copy.save, *slot.where).overlaps(part_.place); });
    return slots;
  }

  /// The likeliest original of each damaged record; failing that, the likeliest of one that the part's checksum bears
  /// out. The others may have been Bad Eggs before.
  bool by_records() {
    const std::vector<LocatedRecord> slots = damaged_in_part(copy_);
    if (slots.empty() || slots.size() > kMostRecords) return false;
    Witnesses witnesses(records_of(copy_.save),
                        others_.empty() ? std::vector<LocatedRecord>() : records_of(others_[0].save));
    Copy guessed = copy_;
    Changes guesses(slots.size());
    std::vector<Suspect> suspects;
    for (size_t i = 0; i < slots.size(); ++i) {
      const Diagnosis diagnosis = witnesses.examine(slots[i]).diagnosis;
      suspects.push_back({slots[i], i, diagnosis.least_cost + kWorthOfAFit});
      if (!diagnosis.can_restore()) continue;
      put(guessed, slots[i], diagnosis.candidates[0].record);
      guesses[i] = to_string(*slots[i].where) + ": " + diagnosis.candidates[0].why;
    }
    if (accept(guessed, guesses)) return true;
    return std::ranges::any_of(suspects, [&](const Suspect& suspect) {
      return by_record(witnesses, suspect, copy_, Changes(slots.size())) ||
             (slots.size() > 1 && by_record(witnesses, suspect, guessed, guesses));
    });
  }

  bool by_record(Witnesses& witnesses, const Suspect& suspect, Copy trial, Changes changes) {
    const LocatedRecord& slot = suspect.slot;
    const auto fits = [&](const AnyStored& record) { return put(trial, slot, record), trial.holds(part_); };
    for (const Candidate& candidate : witnesses.examine(slot, fits).diagnosis.candidates) {
      if (candidate.effect != Effect::restores || candidate.cost > suspect.most_cost) continue;
      changes[suspect.number] = to_string(*slot.where) + ": " + candidate.why;
      if (fits(candidate.record)) return accept(trial, changes);
    }
    return false;
  }

  /// One stretch of the other copy, or all of it. A sum can fit by luck, so no Pokémon may go that way.
  bool by_other_copy(const Copy& other) {
    constexpr size_t kMostTrials = 256;  // A CRC fits one in 65,536 by luck.
    std::vector<Extent> runs = differences(copy_.save, other.save, part_.place);
    // Play changes many bytes together, and decay few.
    std::ranges::sort(runs, {}, [](const Extent& run) { return std::pair(run.size, run.at); });
    runs.resize(std::min(runs.size(), kMostTrials));
    runs.push_back(part_.place);
    Copy trial = copy_;
    for (const Extent& run : runs) {
      paste(trial.save.contents, run.at, bytes_in(other.save, run));
      if (trial.holds(part_) && keeps_every_pokemon(trial) && leaves_little_damage(trial, other)) {
        const std::string what = &run == &runs.back() ? "it" : counted(run.size, "byte");
        return accept(trial,
                      {name() + ": take " + what + " from " + other.save.copy + ", which makes its checksum hold"});
      }
      paste(trial.save.contents, run.at, bytes_in(copy_.save, run));
    }
    return false;
  }

  bool keeps_every_pokemon(const Copy& trial) const {
    std::vector<LocatedRecord> before = holdings_of(copy_).pokemon;
    std::erase_if(before, [](const LocatedRecord& located) { return remains_of(located.record) != Remains::pokemon; });
    return missing_from(holdings_of(trial).pokemon, before).empty();
  }

  bool leaves_little_damage(const Copy& trial, const Copy& other) const {
    const size_t saved_by_the_game = other.is_whole() ? damaged_in_part(other).size() : 0;
    return damaged_in_part(trial).size() <= std::min(damaged_in_part(copy_).size(), kMostRecords + saved_by_the_game);
  }

  Copy& copy_;
  Part& part_;
  const std::vector<Copy>& others_;
  Changes changes_;
};

}  // namespace

std::vector<Changes> restore_parts(std::vector<Copy>& copies) {
  std::vector<Changes> changes(copies.size());
  for (size_t i = 0; i < copies.size(); ++i) {
    Copy& copy = copies[i];
    if (copy.is_whole()) continue;
    std::vector<Copy> others = copies;
    others.erase(others.begin() + static_cast<ptrdiff_t>(i));
    for (Part& part : copy.parts) {
      if (!copy.has(part) || copy.holds(part)) continue;
      for (std::string& change : Restoration(copy, part, others).run()) {
        if (!change.empty()) changes[i].push_back(std::move(change));
      }
    }
  }
  return changes;
}

}  // namespace badegg::inline lab
