#include "tools/lab/moves.h"

#include <set>

#include "codec/game/cipher.h"
#include "codec/game/stats.h"
#include "tools/formats/field_text.h"
#include "tools/formats/step_text.h"
#include "tools/text/refusal.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

std::vector<const AnyField*> varied_fields(const Layout& layout, const std::vector<std::string>& names) {
  std::set<const AnyField*> fields;
  for (const std::string& list : names) {
    for (const std::string_view name : split(list, ',')) {
      for (const AnyField* field : fields_named(layout, name)) {
        if (field->type == Type::computed || in_group(*field, "flags"))
          throw Refusal(std::string(field->name) + " cannot be varied");
        fields.insert(field);
        if (in_group(*field, "moves")) fields.insert(&layout.at(member("pp", index_in("moves", *field))));
      }
    }
  }
  return {fields.begin(), fields.end()};
}

/// Commas part the actions, but also the words of one letter.
std::vector<std::string> actions_in(const std::vector<std::string>& lists, const Layout& layout) {
  std::vector<std::string> all;
  for (const std::string& list : lists) {
    for (bool is_letter = false; const std::string_view part : split(list, ',')) {
      is_letter = is_letter && !action_of(part) && !Fault::parse(part, layout);
      is_letter ? all.back().append(",").append(part) : all.emplace_back(part);
      is_letter = is_letter || part.starts_with("mail:");
    }
  }
  return all;
}

/// A few steps, those that reach each level, and those that the goal suggests.
std::vector<Step> stays_at_day_care(const AnyPlain& record, const Goal& goal) {
  const int64_t experience = record.get("experience");
  std::set<int64_t> stays = {0, 1, 2, 3, goal.least_of(record.layout().at("experience")).value_or(0) - experience};
  const Species* species = species_in(default_game(III), record.get("species"));
  for (uint32_t level = 1; level <= 100; ++level) {
    const int64_t needed = experience_for(III, species != nullptr ? species->growth : Growth::medium_fast, level);
    stays.insert({needed - experience, needed + 1 - experience});
  }
  std::vector<Step> steps;
  for (const int64_t stay : stays) {
    if (stay >= 0 && stay <= INT32_MAX)
      steps.push_back({.action = Action::day_care, .amount = static_cast<int32_t>(stay)});
  }
  return steps;
}

/// One to each field, and what the goal suggests.
std::vector<Step> additions(const AnyPlain& record, const Goal& goal) {
  std::vector<Step> steps;
  for (const AnyField& field : record.layout().fields()) {
    if (!can_add_to(field)) continue;
    const uint32_t amount = goal.least_of(field).value_or(record.get(field) + 1) - record.get(field);
    steps.push_back({.action = Action::add, .field = &field, .amount = static_cast<int32_t>(amount)});
  }
  return steps;
}

std::vector<Step> steps_for(const std::string& text, const AnyStored& record, const Goal& goal) {
  if (text == "day-care") return stays_at_day_care(decrypt(record), goal);
  if (text == "add") return additions(decrypt(record), goal);
  return {parse_step(record, text == "read" ? "read:species" : text)};
}

}  // namespace

Moves::Moves(const AnyStored& record, const Query& query)
    : goal(query.actions.empty() ? record.layout() : record.layout().resized(Party), query.wants),
      varied(varied_fields(record.layout(), query.vary)) {
  const std::optional<Fault> fault = Fault::parse(query.fault, record.layout());
  if (!fault)
    throw Refusal("the fault must be none, double, pid, ot-id, mail, flip1, flip2 or write:OFFSET:LENGTH, not " +
                  in_quotes(query.fault));
  needs_fault = fault->kind != Fault::Kind::none;
  if (needs_fault) faults.push_back(*fault);
  for (const std::string& text : actions_in(query.actions, record.layout())) {
    if (text == query.fault) continue;
    try {
      if (const std::optional<Action> action = action_of(text)) require_in(query.setting.game, *action);
      if (const std::optional<Fault> more = Fault::parse(text, record.layout())) {
        if (more->kind != Fault::Kind::none) faults.push_back(*more);
        continue;
      }
      std::ranges::copy(steps_for(text, record, goal), std::back_inserter(actions));
      has_every_action = has_every_action && text != "day-care" && text != "add";
      if (record.generation() == III && (text == "open" || text == "close")) reject({Reason::never_open});
    } catch (const BadInput& refusal) {
      throw Refusal("the action " + in_quotes(text) + ": " + cause_of(refusal));
    }
  }
}

}  // namespace badegg
