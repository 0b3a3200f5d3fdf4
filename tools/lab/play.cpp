#include "tools/lab/play.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "tools/formats/field_text.h"
#include "tools/lab/easy_chat.h"

namespace badegg {
namespace {

/// The rules blame the later of two moves, but either can be changed.
bool spoils_a_later_move(const AnyPlain& record, const AnyField& field) {
  const uint32_t move = record.get(field);
  for (size_t later = index_in("moves", field) + 1; later < 4; ++later) {
    const uint32_t other = record.get(member("moves", later));
    if (other != 0 && (move == 0 || move == other)) return true;
  }
  return false;
}

/// Whether play can give the field its present value.
bool can_hold(const AnyPlain& record, const AnyField& field) {
  if (field.type == Type::text) return record.get_text(field).find("\\x") == std::string::npos;
  if (field.type == Type::unused) return record.get(field) == 0;
  if (field.names != NameTable::none && !has_known_id(record, field)) return false;
  if (field.names == NameTable::move && spoils_a_later_move(record, field)) return false;
  return in_group(field, "evs") || violations_in(record, &field).empty();  // The EVs are judged together.
}

/// The largest value up to `most` that keeps the field's pinned bits, if there is one.
void lower_to(AnyPlain& record, const AnyField& field, const AnyPlain& pinned, uint32_t most) {
  const uint32_t mask = get_number(pinned.bytes(), field);
  const uint32_t kept = get_number(record.bytes(), field) & mask;
  uint32_t value = std::max(most, kept);
  while ((value & mask) != kept) --value;
  set_number(record.bytes(), field, value);
}

void choose_known_id(AnyPlain& record, const AnyField& field, const AnyPlain& pinned) {
  const uint32_t mask = get_number(pinned.bytes(), field);
  const uint32_t old = get_number(record.bytes(), field);
  for (const auto& [id, name] : names(field.names, record.generation())) {
    if (id > field.limit || ((id ^ old) & mask) != 0) continue;
    set_number(record.bytes(), field, id);
    if (can_hold(record, field)) return;
  }
  set_number(record.bytes(), field, old);
}

/// Takes the excess from the largest values first, so that the fewest change.
void shed_effort(AnyPlain& record, std::vector<const AnyField*> effort, const AnyPlain& pinned) {
  const auto value = [&](const AnyField* field) { return get_number(record.bytes(), *field); };
  std::ranges::sort(effort, std::greater(), [&](const AnyField* field) { return std::pair(value(field), field); });
  for (const AnyField* field : effort) {
    const uint32_t excess = std::max(total_effort(record), kMostEffort) - kMostEffort;
    lower_to(record, *field, pinned, value(field) - std::min(excess, value(field)));
  }
}

void note(std::vector<std::string>& notes, const std::string& text) {
  if (std::ranges::count(notes, text) == 0) notes.push_back(text);
}

void note_preparation(Playability& play, const AnyStored& original, const AnyStored& prepared) {
  const AnyPlain from = decrypt(original), to = decrypt(prepared);
  if (prepared != original && inspect(original).verdict != Verdict::ok)
    note(play.obstacles, "an empty slot or a Bad Egg cannot be trained");
  if (prepared != original && inspect(original).verdict == Verdict::ok && species_of(from) == nullptr)
    note(play.doubts, "glitch species " + std::to_string(from.get("species")) + " does not crash the game in training");
  for (const AnyField* field : changed_fields(from, to)) {
    if (!can_hold(to, *field)) note(play.obstacles, std::string(field->name) + " cannot be " + value_text(to, *field));
  }
  if (total_effort(to) > std::max(kMostEffort, total_effort(from)))
    note(play.obstacles, "the EVs add up to " + std::to_string(total_effort(to)));
}

/// Beforehand another Pokémon can be raised, but between two steps it has to be this one.
void note_training(Playability& play, const AnyStored& earlier, const AnyStored& later, const AnyField& field,
                   Game game) {
  const AnyPlain from = decrypt(earlier), to = decrypt(later);
  note_preparation(play, earlier, later);
  if (is_egg(from)) note(play.obstacles, "an Egg cannot be trained");
  const bool only_grows = is_named(field, "experience") || in_group(field, "contest") || in_group(field, "pp_ups") ||
                          (in_group(field, "evs") && (game == Game::rs || game == Game::frlg));
  const bool is_free = in_group(field, "evs") || in_group(field, "moves") || in_group(field, "pp") ||
                       in_group(field, "markings") || is_named(field, "held_item") || is_named(field, "friendship") ||
                       is_named(field, "nickname");
  if (only_grows ? to.get(field) < from.get(field) : !is_free)
    note(play.obstacles, "play does not take " + change_text(from, to, field));
}

void note_words(Playability& play, const Letter& letter, const Setting& setting) {
  for (const std::optional<uint16_t>& word : letter) {
    if (!word || word == kDeletedWord) continue;
    const std::string value = "0x" + hex_digits(*word, 4);
    if (setting.language != kEnglish) {
      note(play.doubts, "this language's menu offers " + value + ", since only the English words are known here");
    } else if (stage_of(*word, setting.game) == Stage::never) {
      note(play.obstacles, "phrase " + value + " is no Easy Chat word that can be picked");
    }
  }
}

/// A Pokémon is trained in the party and has to be deposited afterwards, and is seen before it is taken out.
std::vector<Step> as_played(const AnyStored& before, bool is_prepared, std::span<const Step> steps,
                            bool flips_are_pomeg) {
  const bool is_boxed = !before.layout().is_party();
  std::vector<Step> played(is_boxed && is_prepared ? 1 : 0, {Action::deposit});
  for (Spot spot = is_boxed ? Spot::box : Spot::party; const Step& step : steps) {
    const StepKind& kind = kind_of(step.action);
    const Spot needed = step.action == Action::flip && flips_are_pomeg ? Spot::box : kind.from;
    if (needed != Spot::anywhere && needed != spot)
      played.push_back({needed == Spot::box ? Action::deposit : Action::view_box});
    played.push_back(step);
    spot = kind.to != Spot::anywhere ? kind.to : needed != Spot::anywhere ? needed : spot;
  }
  return played;
}

void note_forced_actions(Playability& play, const AnyStored& before, const std::vector<Step>& played, const Goal& goal,
                         const Setting& setting) {
  const auto survives = [&](const Setting& assumed) -> std::optional<bool> {
    try {
      Simulation simulation(before, assumed);
      for (const Step& step : played) simulation.apply(step);
      return goal.is_met_by(simulation.record());
    } catch (const Rejection& rejection) {
      return rejection.error.code == decltype(CodecError::code)(Reason::unknown_pp) ? std::nullopt
                                                                                    : std::optional(false);
    }
  };
  if (const std::optional<bool> known = survives(setting)) {
    if (!*known) note(play.obstacles, "the way into or out of a box undoes it, since a deposit refills PP");
    return;
  }
  Setting assumed = setting;
  for (unsigned pp = 0; pp < 256 && play.obstacles.empty(); ++pp) {
    assumed.glitch_pp[0] = pp;
    if (survives(assumed) != true)
      note(play.obstacles, "a deposit may undo it, by the PP of its glitch moves; see --glitch-pp");
  }
}

}  // namespace

void bring_into_play(AnyPlain& record, const AnyPlain& original, const std::vector<const AnyField*>& varied,
                     const AnyPlain& pinned) {
  std::vector<const AnyField*> effort;
  for (const AnyField* field : varied) {
    if (field->names != NameTable::none && get_number(record.bytes(), *field) != get_number(original.bytes(), *field) &&
        !can_hold(record, *field)) {
      choose_known_id(record, *field, pinned);
    }
    if (const std::optional<uint32_t> full =
            in_group(*field, "pp") ? max_pp(record, index_in("pp", *field)) : std::nullopt)
      lower_to(record, *field, pinned, *full);
    if (in_group(*field, "evs")) effort.push_back(field);
  }
  if (total_effort(record) > total_effort(original)) shed_effort(record, effort, pinned);
}

Playability playability_of(const AnyStored& original, const AnyStored& before, std::span<const Step> steps,
                           const Goal& goal, const Setting& setting, bool flips_are_pomeg) {
  Playability play;
  note_preparation(play, original, before);
  Simulation simulation(before, setting);
  for (const Step& step : steps) {
    const AnyStored earlier = simulation.record();
    simulation.apply(step);
    if (step.action == Action::write) note_training(play, earlier, simulation.record(), *step.field, setting.game);
    if (step.action == Action::mail) note_words(play, step.letter, setting);
    if (step.action == Action::flip && flips_are_pomeg && setting.game == Game::rs)
      note(play.obstacles, "Ruby and Sapphire have no Glitzer Popping");
  }
  if (!kind_of(Action::deposit).is_in(setting.game)) return play;
  const std::vector<Step> played = as_played(before, before != original, steps, flips_are_pomeg);
  if (played.size() != steps.size()) note_forced_actions(play, before, played, goal, setting);
  return play;
}

}  // namespace badegg
