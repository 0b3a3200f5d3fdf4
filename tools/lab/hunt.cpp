// A recipe is a trail of steps that are tried one by one, then a last fault that is solved for, then some actions.
// Shorter ones come first. Each problem gets a small allowance of work, and a larger one while nothing has been found.
#include "tools/lab/hunt.h"

#include <deque>
#include <set>

#include "codec/game/cipher.h"
#include "tools/formats/field_text.h"
#include "tools/lab/recipes.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

constexpr uint64_t kFirstAllowance = 1 << 14, kGrowth = 16, kAmpleAllowance = 1 << 22;
constexpr size_t kMostTrails = 50000, kMostFlawed = 5000;

std::bitset<Gen4::party_size> bytes_that_matter(const std::vector<Target>& targets) {
  std::bitset<Gen4::party_size> matters;
  for (const Target& target : targets) {
    for (const Pins* pins : {&target.plain, &target.stored}) {
      for (const Pin& pin : *pins) matters.set(pin.at);
    }
    for (size_t at = 0; at < target.tested.bytes().size(); ++at)
      matters[at] = matters[at] || target.tested.bytes()[at] != 0;
  }
  return matters;
}

class Search {
 public:
  Search(const AnyStored& start, const Query& query)
      : start_(start), query_(query), moves_(start, query), recipes_(start, query, moves_) {
    tally_.has_time = [this] { return has_time(); };
  }

  Hunt run() {
    if (query_.setting.game == Game::rs && query_.fault == "mail")
      return {{}, true, "in Ruby and Sapphire the mail glitch writes to the map, and to no record"};
    for (tally_.allowance = kFirstAllowance;; tally_.allowance *= kGrowth) {
      is_finished_ = true;
      flawed_ = 0;
      for (length_ = 0; length_ <= query_.depth && recipes_.playable() == 0 && !is_stopped_; ++length_) try_length();
      const bool has_some = recipes_.playable() != 0 || (recipes_.size() != 0 && tally_.allowance >= kAmpleAllowance);
      if (has_some || is_finished_ || is_stopped_) break;
    }
    if (recipes_.size() != 0) return {recipes_.best()};
    const std::string gap = what_was_left_out();
    return {{}, gap.empty(), gap.empty() ? proof() : "none among " + counted(tried(), "case") + ", but " + gap};
  }

 private:
  uint64_t tried() const { return tally_.work / 16 + 1; }

  bool has_time() {
    if (tally_.work < next_report_ || is_stopped_) return !is_stopped_;
    next_report_ = tally_.work + 4096;
    is_stopped_ = !query_.goes_on(tried());
    return !is_stopped_;
  }

  bool goes_on() { return has_time() && recipes_.playable() < query_.most_recipes && flawed_ < kMostFlawed; }

  void try_length() {
    const Fault none;
    if (!moves_.needs_fault && (length_ == 0 || !moves_.varied.empty())) try_endings(trails(0)[0], none, length_);
    for (size_t first = 0; first < length_; ++first) {
      if (moves_.faults.empty() && first + 1 < length_) continue;
      for (const Trail& trail : trails(first)) {
        if (!moves_.needs_fault && first + 1 == length_) try_endings(trail, none, 1);
        for (const Fault& fault : moves_.faults) try_endings(trail, fault, length_ - first - 1);
      }
    }
  }

  void try_endings(const Trail& trail, const Fault& fault, size_t length) {
    if (!goes_on()) return;
    if (length == 0) return try_fault(trail, fault);
    for (const Step& action : moves_.actions) {
      ending_.push_back(action);
      try_endings(trail, fault, length - 1);
      ending_.pop_back();
    }
  }

  /// Easiest patches first, and for each group of them the fewest changes first.
  void try_fault(const Trail& trail, const Fault& fault) {
    const AnyStored& record = trail.simulation.record();
    const Layout& layout = record.layout();
    const std::vector<Target> targets = moves_.goal.targets(layout, ending_);
    const Freedom none(layout, {}), all(layout, moves_.varied);
    const bool stays_sound = moves_.goal.wants_sound() && ending_.empty() && checksum_ok(decrypt(record)) &&
                             !is_open(layout, record.bytes());
    // What play does not allow is worth finding only as a last resort.
    const bool can_prepare = !all.fields.empty() && (query_.depth == 1 || inspect(record).verdict == Verdict::ok);
    const Stage latest = trail.steps.empty() ? query_.progress : std::min(query_.progress, Stage::dex);
    const std::vector<size_t> passes = !can_prepare ? std::vector<size_t>{0} : std::vector<size_t>{0, 1, 2, SIZE_MAX};
    for (const PatchGroup& group :
         fault.patches(layout, query_.setting, latest, bytes_that_matter(targets), stays_sound)) {
      if (group.stage == Stage::never && (recipes_.playable() != 0 || recipes_.size() == query_.most_recipes)) return;
      std::vector<bool> is_settled;
      for (const size_t changes : passes) {
        size_t number = 0;
        group.each([&](const Patch& patch) {
          if (number == is_settled.size()) is_settled.push_back(false);
          if (!is_settled[number]) {
            const Findings findings = try_patch(trail, patch, targets, changes == 0 ? none : all, changes);
            is_settled[number] = findings.has_recipe || (changes != 0 && !findings.is_cut && !findings.is_unfinished);
            is_finished_ = is_finished_ && (!findings.is_unfinished || changes != passes.back());
          }
          return ++number, goes_on();
        });
      }
    }
  }

  Findings try_patch(const Trail& trail, const Patch& patch, const std::vector<Target>& targets, const Freedom& freedom,
                     size_t most_changes) {
    const AnyStored& record = trail.simulation.record();
    const auto judge = [&](const AnyPlain& prepared, const AnyStored& after) {
      std::vector<Step> rest = patch.steps(after);
      rest.insert(rest.end(), ending_.begin(), ending_.end());
      tally_.work += 16;
      Findings findings = recipes_.judge(trail, prepared, rest);
      flawed_ += findings.has_flawed ? 1 : 0;
      return findings |= {.is_enough = !goes_on()};
    };
    if (freedom.fields.empty() && !patch.has_choices()) {
      tally_.work += 16;
      if (patch.is_watched) return {};
      if (!ending_.empty() || moves_.goal.is_met_by(patch.flipped(record))) return judge(decrypt(record), record);
      if (patch.flips == 0 || tally_.obstruction || tally_.has_failed_a_sum) return {};  // Else go on, to learn why.
    }
    const AnyPlain original = decrypt(record);
    const std::function<Findings(const Solution&)> take = [&](const Solution& solution) {
      AnyPlain prepared = solution.before;
      if (prepared == original) return judge(prepared, solution.after);
      bring_into_play(prepared, original, freedom.fields, solution.pinned);
      const Generation generation = record.generation();
      const uint16_t moved = data_sum(generation, prepared.bytes()) - data_sum(generation, solution.before.bytes());
      prepared.set("checksum", (prepared.get("checksum") + moved) % 0x10000);
      return judge(prepared, solution.after);
    };
    Findings findings;
    for (const Target& target : targets) {
      if (goes_on())
        findings |= solve({record, patch, target, freedom, most_changes, query_.most_recipes, take, tally_});
    }
    return findings;
  }

  /// Each record that so many moves can make, and fewer cannot.
  const std::vector<Trail>& trails(size_t length) {
    if (trails_.empty()) trails_.push_back({{{start_, query_.setting}}});
    seen_.insert(to_bytes(start_.bytes()));
    while (trails_.size() <= length) {
      std::vector<Trail> longer;
      for (const Trail& trail : trails_.back()) {
        for (const Step& action : moves_.actions) extend(longer, trail, {action});
        for (const Fault& fault : moves_.faults) extend(longer, trail, fault);
      }
      std::multimap<uint64_t, const Trail*> by_training;
      for (const Trail& trail : longer) by_training.emplace(training_of(trail.simulation.record()), &trail);
      std::vector<Trail>& sorted = trails_.emplace_back();
      for (const auto& [training, trail] : by_training) sorted.push_back(*trail);
    }
    return trails_[length];
  }

  bool extend(std::vector<Trail>& longer, const Trail& trail, const std::vector<Step>& steps) {
    tally_.work += 16;
    has_every_trail_ = has_every_trail_ && longer.size() < kMostTrails;
    if (longer.size() == kMostTrails || !goes_on()) return false;
    const std::optional<Simulation> next = recipes_.after(trail.simulation, steps);
    if (!next || !seen_.insert(to_bytes(next->record().bytes())).second) return true;
    std::vector<Step>& all = longer.emplace_back(Trail{*next, trail.steps}).steps;
    all.insert(all.end(), steps.begin(), steps.end());
    return true;
  }

  /// Training mostly adds, so the less the varied fields hold, the more can still be made of a record.
  uint64_t training_of(const AnyStored& record) const {
    const AnyPlain plain = decrypt(record);
    uint64_t sum = 0;
    for (const AnyField* field : moves_.varied) sum += field->type == Type::text ? 0 : plain.get(*field);
    return sum;
  }

  /// Of all that a letter or a write can make, this takes the least trained Pokémon for each patch and block order.
  void extend(std::vector<Trail>& longer, const Trail& trail, const Fault& fault) {
    const AnyStored& record = trail.simulation.record();
    const Goal any(record.layout(), {"verdict=ok", "is_egg=false"});
    const Target target = any.targets(record.layout())[0];
    const Freedom none(record.layout(), {});
    const Stage latest = std::min(query_.progress, Stage::dex);
    for (const PatchGroup& group : fault.patches(record.layout(), query_.setting, latest, {}, false)) {
      group.each([&](const Patch& patch) {
        if (!patch.has_choices()) return extend(longer, trail, patch.steps(record));
        has_every_trail_ = false;
        std::map<size_t, AnyStored> least;
        const std::function<Findings(const Solution&)> take = [&](const Solution& solution) {
          const AnyStored& after = solution.after;
          AnyStored& best =
              least.emplace(order_number(record.generation(), load32(after.bytes(), 0)), after).first->second;
          if (training_of(after) < training_of(best)) best = after;
          return Findings{.has_recipe = training_of(best) == 0};
        };
        solve({record, patch, target, none, 0, 1, take, tally_});
        return std::ranges::all_of(least,
                                   [&](const auto& one) { return extend(longer, trail, patch.steps(one.second)); });
      });
    }
  }

  /// Empty if the hunt was exhaustive.
  std::string what_was_left_out() const {
    const bool has_sequences = query_.depth > 1 || !moves_.actions.empty();
    const auto is_mail = [](const Fault& fault) { return fault.kind == Fault::Kind::mail; };
    if (is_stopped_) return "time ran out at depth " + std::to_string(length_ - 1) + "; --seconds gives it more";
    if (recipes_.has_met_the_unknown()) return "some steps turn on what lies past the game's tables; see --glitch-pp";
    if (!has_every_trail_) return "only some of what a fault can make was followed by another";
    if (!moves_.has_every_action) return "only some amounts were tried for day-care and add";
    if (has_sequences && !moves_.varied.empty()) return "among several steps not every preparation was tried";
    if (query_.setting.language != kEnglish && query_.progress != Stage::never &&
        std::ranges::any_of(moves_.faults, is_mail))
      return "only the English game's words are known here";
    return "";
  }

  std::string proof() const {
    const std::string however = moves_.varied.empty() ? "" : ", whatever the varied fields hold";
    if (query_.depth > 1 || !query_.actions.empty())
      return "no sequence of up to " + counted(query_.depth, "step") + " meets the goal";
    const Fault::Kind kind = moves_.needs_fault ? moves_.faults[0].kind : Fault::Kind::none;
    if (kind == Fault::Kind::none) return "the record does not meet the goal" + however;
    if (moves_.faults[0].is_pomeg() && tally_.has_failed_a_sum)
      return "the flip keeps the checksum only if bit 30 is set in an even number of the 12 data words, and no varied "
             "field can make it so; try --vary evs";
    if (moves_.faults[0].is_pomeg() && tally_.obstruction) return words_for(*tally_.obstruction);
    const std::string what = kind == Fault::Kind::mail ? "letter" : kind == Fault::Kind::write ? "write" : "flip";
    return "no " + what + " gives these values" + (moves_.goal.wants_sound() ? " and keeps the checksum" : "") +
           however;
  }

  std::string words_for(const Obstruction& obstruction) const {
    const Layout& layout = start_.layout();
    const std::string wanted(layout.owner_of(obstruction.wanted).name),
        needed(layout.owner_of(obstruction.source).name);
    if (std::ranges::count(moves_.varied, &layout.at("pid")) != 0)
      return "with no PID is " + wanted + " read from a field that is varied or already fits";
    if (obstruction.wanted == obstruction.source)
      return "the fault does not give " + wanted + " that value, and it is not varied";
    const size_t block = (obstruction.source / 8 - Gen3::frame.data_at) / Gen3::frame.block_size;
    return "with this PID the " + wanted + " is read from " + block_text(III, block) + ", where " + needed +
           " would have to change; vary that, or the PID";
  }

  const AnyStored& start_;
  const Query& query_;
  Moves moves_;
  Recipes recipes_;
  Tally tally_;
  std::deque<std::vector<Trail>> trails_;  ///< By length.
  std::set<Bytes> seen_;
  std::vector<Step> ending_;
  size_t length_ = 0, flawed_ = 0;
  uint64_t next_report_ = 0;
  bool is_finished_ = true, is_stopped_ = false, has_every_trail_ = true;
};

}  // namespace

Hunt hunt(const AnyStored& record, const Query& query) {
  require_checksum(record);
  return Search(record, query).run();
}

}  // namespace badegg
