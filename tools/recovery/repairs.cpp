#include "tools/recovery/repairs.h"

#include "codec/save/formats.h"
#include "codec/save/gen2_layouts.h"
#include "codec/save/gen3_sectors.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/layout_choice.h"
#include "tools/recovery/oddities.h"
#include "tools/recovery/sightings.h"
#include "tools/recovery/words.h"
#include "tools/text/field_words.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// The image with room for both copies. A file that is cut short or from a 64 KiB chip grows.
Bytes full_image(ByteView image, const Save& save) {
  const size_t needed = save.generation() == II ? kGen2Size : save.chip.size;
  if (save.chip.present >= needed && save.chip.period == save.chip.size) return to_bytes(image);
  Bytes scratch;
  Bytes full = to_bytes(whole_chip(image, save.chip, scratch).first(needed));
  // The end of a mirrored chip only repeats the save, where the game expects its Hall of Fame.
  if (save.chip.period < save.chip.size) std::fill(full.begin() + 2 * kSlotSize, full.end(), 0xFF);
  std::ranges::copy(image.subspan(save.chip.present), std::back_inserter(full));
  return full;
}

/// What `kept` lacks of `whole`.
std::vector<std::string> losses_between(const Copy& whole, const Copy& kept) {
  const std::vector<Sighting> before = sightings_in(whole), after = sightings_in(kept);
  const Twins twins = pair_up(before, after);
  std::vector<std::string> lost;
  for (size_t i = 0; i < before.size(); ++i) {
    const Sighting& one = before[i];
    const auto is_set_back = [&](const Sighting& twin) {
      return one.is_sound && !same_bytes(one.record.bytes().first(32), twin.record.bytes().first(32));
    };
    if (twins[i] && !is_set_back(after[*twins[i]])) continue;
    lost.push_back((twins[i] ? "the latest of " : "") + mention_of(one.record) + " at " + to_string(one.where));
  }
  const uint32_t seconds = seconds_in(whole.save) - std::min(seconds_in(whole.save), seconds_in(kept.save));
  if (seconds != 0)
    lost.push_back("the last " + (seconds < 120 ? counted(seconds, "second") : counted(seconds / 60, "minute")) +
                   " of play");
  return lost;
}

class Offers {
 public:
  Offers(ByteView image, const Recovery& recovery)
      : image_(image), recovery_(recovery), generation_(recovery.survey.sides[0].save.generation()) {}

  std::vector<SaveRepair> run() {
    if (recovery_.survey.has_rival) return {};  // One game would not load what is written for another.
    std::vector<Plan> plans = plans_by_history();
    if (plans.empty()) return {};
    const Plan& first = plans[0];
    offer(first, why(first));
    if (!first.rebuilt.doubted.empty()) offer_without_the_doubted(first.history);
    offer_guesses(first);
    for (Plan& rival : std::span(plans).subspan(1)) {
      if (!recovery_.has_two_games) rival.losses = losses_between(first.rebuilt.copy, rival.rebuilt.copy);
      offer(rival, why(rival));
    }
    if (std::ranges::none_of(plans,
                             [&](const Plan& plan) { return plan.history.newest.side != first.history.newest.side; }))
      offer_the_other_copy(first);
    return std::move(repairs_);
  }

 private:
  struct Plan {
    History history;
    Rebuilt rebuilt;
    std::vector<std::string> losses{};
  };

  std::string name_of(CopyId copy) const { return copy_name(generation_, copy); }

  /// More than boxes must be left. A party that was empty by its checksum may stay so; no
  /// other does.
  std::optional<Plan> plan_for(const History& history, Rebuilt rebuilt) const {
    const Copy& copy = rebuilt.copy;
    const SlotRange& party = copy.save.layout->slot_ranges[0];
    const bool has_trainer =
        std::ranges::any_of(recovery_.survey.sides, [](const Copy& side) { return trainer_of(side).has_value(); });
    const bool is_empty = length_of(copy.save, party) == 0;
    const bool was_empty =
        !copy.doubtful.overlaps(slots_in(copy.save, party)) &&
        ((copy.is_sure(stretch_of(*party.count)) && copy.filled.empty()) || rebuilt.individuals.empty());
    if (is_empty && (!has_trainer || (!was_empty && !lead_the_party(rebuilt)))) return std::nullopt;
    Plan plan = {history, std::move(rebuilt)};
    for (const Individual& one : plan.rebuilt.individuals) {
      if (one.fate == Fate::lost) plan.losses.push_back(mention_of(one.record) + " at " + one.source());
    }
    if (plan.rebuilt.may_go_back && !recovery_.has_two_games)
      plan.losses.push_back("the save in " + name_of(history.newest.other()) + ", if that is the later one");
    return plan;
  }

  /// Histories that come to the same save are one plan.
  std::vector<Plan> plans_by_history() const {
    std::vector<Plan> plans;
    for (const History& history : recovery_.histories) {
      std::optional<Plan> plan = plan_for(history, rebuild(recovery_, history));
      if (!plan) continue;
      const auto same = std::ranges::find_if(plans, [&](const Plan& known) {
        return known.rebuilt.copy.save.contents == plan->rebuilt.copy.save.contents;
      });
      if (same == plans.end()) {
        plans.push_back(std::move(*plan));
      } else {
        same->history.probability += history.probability;
        std::vector<std::string>& said = same->rebuilt.unrecovered;
        for (const std::string& line : plan->rebuilt.unrecovered) {
          if (line.starts_with(kLastSitting) && std::ranges::count(said, line) == 0) said.push_back(line);
        }
      }
    }
    sort_stably(plans, [](const Plan& plan) { return -plan.history.probability; });
    return plans;
  }

  std::string why(const Plan& plan) const {
    const Copy& copy = plan.rebuilt.copy;
    const std::string name = name_of(plan.history.newest);
    if (recovery_.has_two_games) return "keep " + game_text(recovery_.survey.copy(plan.history.newest)) + " in " + name;
    if (!copy.is_whole() || !copy.doubtful.empty()) return "rebuild the newest save from what is left in " + name;
    if (recovery_.loaded != plan.history.newest || !copy.mends.empty()) return "restore the newest save, in " + name;
    const bool has_records = !plan.rebuilt.changes.empty() || !plan.rebuilt.doubts.empty();
    return has_records && recovery_.survey.copy(plan.history.newest.other()).is_whole()
               ? "mend the damaged records"
               : "keep " + name + ", and mend the rest";
  }

  void offer_without_the_doubted(const History& history) {
    std::optional<Plan> plan = plan_for(history, rebuild(recovery_, history, InDoubt::leave_out));
    if (!plan) return;
    plan->losses.push_back(listed(plan->rebuilt.doubted) + ", if that guess is wrong");
    offer(*plan, why(*plan) + "; leave out the Pokémon that may be one too many");
  }

  /// The same plan with the likeliest original of each Bad Egg that it leaves, and then without those that have none.
  void offer_guesses(Plan plan) {
    Rebuilt& rebuilt = plan.rebuilt;
    const std::vector<Doubt> doubts = rebuilt.doubts;
    for (const bool empties : {false, true}) {
      Edits edits;
      for (const auto& [where, found, diagnosis] : doubts) {
        if (diagnosis.can_restore() == empties || (empties && record_at(rebuilt.copy.save, where) != found)) continue;
        edits[where] = empties ? std::nullopt : std::optional(diagnosis.candidates[0].record);
        rebuilt.changes.push_back(to_string(where) + ": " + (empties ? "empty the slot" : diagnosis.candidates[0].why));
        std::erase_if(rebuilt.unrecovered, [&, slot = to_string(where)](const std::string& line) {
          return line.starts_with(slot + " is as");
        });
        if (empties) plan.losses.push_back(mention_of(found) + " at " + to_string(where));
        rebuilt.probability = std::min(rebuilt.probability, empties ? 0 : diagnosis.candidates[0].probability);
      }
      if (edits.empty()) continue;
      apply_edits(rebuilt.copy.save, edits);
      const bool has_emptied_the_party = empties && edits.begin()->first.area == Area::party;
      if (has_emptied_the_party && !lead_the_party(rebuilt)) continue;
      offer(plan, why(plan) + (empties ? "; empty the slots that cannot be mended"
                                       : "; take the likeliest original of each Bad Egg"));
    }
  }

  /// For those who distrust the newer save, or want the other game.
  void offer_the_other_copy(const Plan& first) {
    const History& history = first.history;
    auto [newest, older] = unfold(recovery_.survey, history);
    if (generation_ == II) older = recovery_.survey.copy(history.newest.other());
    if (!recovery_.has_two_games && (!older.is_whole() || (newest.is_whole() && newest.doubtful.empty()))) return;
    History back = {history.newest.other(), 0, history.counters};
    back.probability = 0;
    for (uint32_t& counter : back.counters) ++counter;
    const bool shares_boxes = generation_ == IV && history.keeps_counter;
    if (shares_boxes) back.newest.storage_side = history.newest.storage_side;
    std::optional<Plan> plan =
        plan_for(back, rebuild(shares_boxes ? recovery_.survey.copy(back.newest) : older, nullptr, false));
    if (!plan || plan->rebuilt.copy.save.contents == first.rebuilt.copy.save.contents) return;
    if (recovery_.has_two_games) return offer(*plan, why(*plan));
    plan->losses = losses_between(first.rebuilt.copy, plan->rebuilt.copy);
    if (plan->losses.empty()) plan->losses = {"whatever the last sitting changed"};
    offer(*plan, "go back to the older save in " + name_of(back.newest));
  }

  /// The other copy stays as it is if it is blank, or whole and no cause for a warning. Another game's is mended.
  /// Any other becomes the same as the repaired one.
  std::optional<Bytes> written(const Plan& plan, std::vector<std::string>& changes) const {
    const Copy& newest = plan.rebuilt.copy;
    Copy spare = recovery_.survey.copy(plan.history.newest.other());
    const std::string name = name_of(spare.save.copy);
    const auto with_spare = [&](const Copy* other) -> std::optional<Bytes> {
      Bytes image = full_image(image_, newest.save);
      format_of(*newest.save.layout).write(image, plan.history, newest, other);
      const std::optional<SaveReading> again = read_save(image, options_for(*newest.save.layout));
      if (!again || !again->save.loads || again->recovery.finds_damage()) return {};
      const bool loads_it =
          again->save.copy == plan.history.newest || other == nullptr || other->save.contents == newest.save.contents;
      return loads_it || generation_ == II ? std::optional(std::move(image)) : std::nullopt;
    };
    const bool was_the_same =
        writes_twice(generation_) && spare.save.contents == recovery_.survey.copy(plan.history.newest).save.contents;
    std::optional<Bytes> image;
    if (!spare.is_there() && newest.save.chip.period == newest.save.chip.size) {
      image = with_spare(nullptr);
    } else if (recovery_.has_two_games && !spare.is_whole()) {
      spare = rebuild(spare, nullptr, false).copy;
      image = with_spare(&spare);
    } else if (spare.is_whole() && !was_the_same) {
      image = with_spare(&spare);
      if (image && !spare.mends.empty())
        changes.push_back(name + ": take back its damage, which its checksums bear out");
    }
    if (image) return image;
    if (!was_the_same) changes.push_back(name + ": overwrite it with this save");
    spare.save.contents = newest.save.contents;
    return with_spare(&spare);
  }

  void offer(const Plan& plan, const std::string& why) {
    const Rebuilt& rebuilt = plan.rebuilt;
    SaveRepair repair = {{},
                         why,
                         rebuilt.changes,
                         rebuilt.unrecovered,
                         "",
                         std::min(std::min(plan.history.probability, 1.0), rebuilt.probability)};
    repair.unrecovered.insert(repair.unrecovered.end(), rebuilt.guesses.begin(), rebuilt.guesses.end());
    std::optional<Bytes> image = written(plan, repair.changes);
    if (!image || same_bytes(*image, image_) || std::ranges::count(repairs_, *image, &SaveRepair::image) != 0) return;
    repair.image = std::move(*image);
    const Chip& chip = rebuilt.copy.save.chip;
    if (repair.image.size() != image_.size() || chip.period < chip.size)
      repair.changes.emplace_back("the file: lay it out for a whole chip, so that both copies have room");
    if (repair.changes.empty()) repair.changes.emplace_back("the footers: write them again");
    for (const Sighting& one : sightings_in(Copy{rebuilt.copy.save})) {
      if (!is_damaged(one.record)) continue;
      const auto doubt = std::ranges::find(rebuilt.doubts, one.record, &Doubt::found);
      const bool has_guess = doubt != rebuilt.doubts.end() && doubt->diagnosis.can_restore();
      repair.unrecovered.push_back(to_string(one.where) + " stays a Bad Egg, since " +
                                   (has_guess ? "its likeliest original is only " +
                                                    percent(doubt->diagnosis.candidates[0].probability) + " likely"
                                              : "nothing restores it"));
      repair.leaves_damage = true;
    }
    for (const Finding& oddity : oddities_of(rebuilt.copy.save)) {  // Damage that no checksum shows would look so.
      if (oddity.cause == "hybrid")
        repair.unrecovered.push_back(oddity.text.substr(0, oddity.text.size() - 1) + ", stays so");
    }
    std::vector<std::string> losses = plan.losses;
    if (recovery_.has_two_games && recovery_.loaded != plan.history.newest) {
      const Copy other = recovery_.survey.copy(plan.history.newest.other());
      losses.insert(losses.begin(),
                    game_text(other) + " in " + name_of(other.save.copy) + " (once the game saves again)");
    }
    if (!losses.empty()) repair.loses = "It loses " + listed(losses) + ".";
    repair.certain = rebuilt.certain && repair.probability == 1 && losses.empty() && repair.unrecovered.empty() &&
                     !rebuilt.changes.empty();
    repairs_.push_back(std::move(repair));
  }

  ByteView image_;
  const Recovery& recovery_;
  Generation generation_;
  std::vector<SaveRepair> repairs_;
};

}  // namespace

std::vector<SaveRepair> repairs_of(ByteView image, const Recovery& recovery) { return Offers(image, recovery).run(); }

}  // namespace badegg
