#include "tools/lab/recipes.h"

#include "codec/game/cipher.h"
#include "tools/text/field_words.h"

namespace badegg {
namespace {

std::optional<bool> survives_read(const AnyStored& before, const std::vector<Step>& steps) {
  if (steps.size() != 2 || steps[0].action != Action::flip || steps[1].action != Action::flip) return std::nullopt;
  return std::ranges::all_of(steps, [&](const Step& step) {
    AnyStored halfway = before;
    flip_bit(halfway.bytes(), step.at);
    return !has_bad_egg_flag(inspect(halfway).after);
  });
}

Value value_of(const AnyPlain& record, const AnyField& field) {
  return get_value(record.bytes(), field, charset_of(record));
}

}  // namespace

std::optional<Simulation> Recipes::after(Simulation simulation, std::span<const Step> steps) {
  try {
    for (const Step& step : steps) simulation.apply(step);
    return simulation;
  } catch (const Rejection& rejection) {
    const Reason* reason = std::get_if<Reason>(&rejection.error.code);
    has_met_the_unknown_ |= reason != nullptr && *reason != Reason::no_such_field && *reason != Reason::past_the_record;
    return std::nullopt;
  }
}

/// After other steps, the preparation is done at the start if that comes to the same, and else as writes in between.
Findings Recipes::judge(const Trail& trail, const AnyPlain& prepared, const std::vector<Step>& rest) {
  if (trail.steps.empty()) return judge(encrypt(prepared), rest);
  std::vector<Step> steps = trail.steps, with_training = trail.steps;
  AnyPlain early = decrypt(start_);
  const std::vector<const AnyField*> changed = changed_fields(decrypt(trail.simulation.record()), prepared);
  for (const AnyField* field : changed) {
    with_training.push_back({Action::write, 0, field, value_of(prepared, *field)});
    if (field->type != Type::text) write_bits(early.bytes(), *field, prepared.get(*field));
  }
  for (std::vector<Step>* some : {&steps, &with_training}) some->insert(some->end(), rest.begin(), rest.end());
  if (changed.empty()) return judge(start_, steps);
  Findings findings;
  if (inspect(start_).verdict == Verdict::ok) findings = judge(encrypt(sealed(early)), steps);
  return findings.has_recipe ? findings : findings |= judge(start_, with_training);
}

Findings Recipes::judge(const AnyStored& before, const std::vector<Step>& steps) {
  const std::optional<Simulation> end = after({before, query_.setting}, steps);
  if (!end || !moves_.goal.is_met_by(end->record())) return {.has_rejected = true};
  const auto same = std::ranges::find_if(
      best_, [&](const auto& known) { return known.second.before == before && known.second.after == end->record(); });
  const bool is_pomeg = std::ranges::any_of(moves_.faults, &Fault::is_pomeg);
  const Playability play = playability_of(start_, before, steps, moves_.goal, query_.setting, is_pomeg);
  const Recipe recipe = {before, steps, end->record(), play, survives_read(before, steps)};
  const Cost cost = cost_of(recipe);
  if (same == best_.end() || cost < same->first) {
    if (same != best_.end()) best_.erase(same);
    best_.emplace(cost, recipe);
    if (best_.size() > query_.most_recipes) best_.erase(std::prev(best_.end()));
  }
  return {.has_recipe = play.obstacles.empty(),
          .has_flawed = !play.obstacles.empty(),
          .is_enough = playable() == query_.most_recipes};
}

Recipes::Cost Recipes::cost_of(const Recipe& recipe) const {
  size_t steps = 0, stage = 0, chores = changed_fields(decrypt(start_), decrypt(recipe.before)).size();
  for (const Step& step : recipe.steps) {
    ++(step.action == Action::write ? chores : steps);
    for (const std::optional<uint16_t>& word : step.letter) {
      if (word) stage = std::max(stage, static_cast<size_t>(stage_of(*word, query_.setting.game)));
      chores += word ? 1 : 0;
    }
  }
  const AnyPlain from = resized(decrypt(recipe.before), Box), to = resized(decrypt(recipe.after), Box);
  return {recipe.play.obstacles.size(), steps, stage, chores, changed_fields(from, to).size()};
}

size_t Recipes::playable() const { return std::distance(best_.begin(), best_.lower_bound({1})); }

std::vector<Recipe> Recipes::best() const {
  std::vector<Recipe> recipes;
  for (const auto& [cost, recipe] : best_) {
    if (cost[0] == 0 || playable() == 0) recipes.push_back(recipe);
  }
  return recipes;
}

}  // namespace badegg
