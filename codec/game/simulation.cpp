#include "codec/game/simulation.h"

namespace badegg {
namespace {

constexpr uint16_t games(std::same_as<Game> auto... some) { return ((1U << static_cast<int>(some)) | ...); }

constexpr uint16_t kAll = UINT16_MAX, kAfterRuby = games(Game::emerald, Game::frlg);
constexpr uint16_t kInGen3 = kAfterRuby | games(Game::rs), kInGen4 = games(Game::dp, Game::platinum, Game::hgss);

/// A step may have been made for the record in its other size.
const AnyField& field_of(const AnyStored& record, const Step& step) {
  const bool is_inside = step.field->byte() < record.bytes().size();
  return is_inside ? *step.field : record.layout().require(step.field->name);
}

void require_within(const AnyStored& record, size_t end) {
  if (end > record.bytes().size()) reject({.code = Reason::past_the_record, .limit = record.bytes().size()});
}

GameAnswer flip(AnyStored& record, const Step& step, const Setting& /*setting*/) {
  require_within(record, step.at / 8 + 1);
  flip_bit(record.bytes(), step.at);
  return {};
}

GameAnswer read(AnyStored& record, const Step& step, const Setting& setting) {
  const Reading reading = game_read(record, field_of(record, step), setting.game);
  return {true, reading.value, reading.codes, reading.in_leafgreen};
}

GameAnswer write(AnyStored& record, const Step& step, const Setting& setting) {
  return {game_write(record, field_of(record, step), step.value, setting.game)};
}

GameAnswer put_bytes(AnyStored& record, const Step& step, const Setting& /*setting*/) {
  require_within(record, step.at + step.bytes.size());
  paste(record.bytes(), step.at, step.bytes);
  return {};
}

GameAnswer post(AnyStored& record, const Step& step, const Setting& setting) {
  for (size_t at = mail_offset(setting); const std::optional<uint16_t>& word : step.letter) {
    if (word) store16(record.bytes(), at, *word);
    at += 2;
  }
  return {};
}

GameAnswer board(AnyStored& record, const Step& step, const Setting& setting) {
  return {leave_at_day_care(record, step.amount, setting)};
}

GameAnswer add(AnyStored& record, const Step& step, const Setting& setting) {
  return {add_to(record, field_of(record, step), step.amount, setting)};
}

template <bool (*kAction)(AnyStored&)>
GameAnswer simply(AnyStored& record, const Step& /*step*/, const Setting& /*setting*/) {
  return {kAction(record)};
}

template <bool (*kAction)(AnyStored&, const Setting&)>
GameAnswer simply(AnyStored& record, const Step& /*step*/, const Setting& setting) {
  return {kAction(record, setting)};
}

constexpr std::string_view kNewAtBirth =
    "tid sid nickname language flags unused ot_name ot_gender held_item experience pp pp_ups friendship evs contest "
    "met_level ball is_egg ability_slot ribbons fateful party";

constexpr StepKind kStepKinds[] = {
    {"flip", "BIT", kAll, Spot::anywhere, Spot::anywhere, "", flip},
    {"read", "KEY", kAll, Spot::anywhere, Spot::anywhere, "", read},
    {"write", "KEY=VALUE", kAll, Spot::party, Spot::party, "", write},
    {"open", "", kAll, Spot::anywhere, Spot::anywhere, "flags", simply<game_open>},
    {"close", "", kAll, Spot::anywhere, Spot::anywhere, "flags", simply<game_close>},
    {"bytes", "OFFSET=HEX", kAll, Spot::anywhere, Spot::anywhere, "", put_bytes},
    {"mail", "W,W,...", kAfterRuby, Spot::box, Spot::box, "", post},
    {"deposit", "", kInGen3 | kInGen4, Spot::anywhere, Spot::box, "pp form ability party", simply<deposit>},
    {"withdraw", "", kInGen3 | kInGen4, Spot::anywhere, Spot::party, "party", simply<take_out>},
    {"heal", "", kInGen3 | kInGen4, Spot::party, Spot::party, "pp party", simply<heal>},
    {"group-move", "", kAfterRuby, Spot::box, Spot::box, "", simply<move_in_group>},
    {"day-care", "STEPS", kInGen3, Spot::party, Spot::party, "experience moves pp pp_ups party", board},
    {"hatch", "", kInGen3, Spot::party, Spot::party, kNewAtBirth, simply<hatch>},
    {"view-box", "", kInGen3 | kInGen4, Spot::box, Spot::box, "", simply<view_in_box>},
    {"add", "KEY=N", kInGen4, Spot::party, Spot::party, "", add}};

std::string letter_text(const Letter& letter) {
  std::string text;
  for (const std::optional<uint16_t>& word : letter) text += (word ? hex_digits(*word, 4) : "-") + ",";
  return text.substr(0, std::max(text.find_last_not_of("-,") + 1, size_t{1}));
}

std::string argument_of(const Step& step) {
  std::string key(step.field != nullptr ? step.field->name : "");
  const auto* text = std::get_if<std::string>(&step.value);
  std::string hex;
  for (const uint8_t byte : step.bytes) hex += hex_digits(byte, 2);
  switch (step.action) {
    case Action::flip: return std::to_string(step.at);
    case Action::write: return key + "=" + (text != nullptr ? *text : std::to_string(std::get<uint32_t>(step.value)));
    case Action::bytes: return std::to_string(step.at) + "=" + hex;
    case Action::mail: return letter_text(step.letter);
    case Action::day_care: return std::to_string(step.amount);
    case Action::add: return key + "=" + std::to_string(step.amount);
    default: return key;
  }
}

/// A glitch move's PP are often written and then lost again, and only otherwise are they needed.
void require_known_pp(const AnyStored& before, const AnyStored& after, const Step& step, const Setting& setting) {
  for (const uint32_t move : moves_of_unknown_pp(before, setting)) {
    Setting trial = setting;
    for (const uint8_t pp : {255, 212, 182, 159}) {  // The most that 0 to 3 PP Ups leave within a byte.
      trial.glitch_pp[move] = pp;
      AnyStored other = before;
      kind_of(step.action).apply(other, step, trial);
      if (other != after) reject({.code = Reason::unknown_pp, .value = move});
    }
  }
}

}  // namespace

bool StepKind::may_change(const AnyField& field) const {
  return std::ranges::count(split(changes, ' '), field.name.substr(0, field.name.find('.'))) != 0;
}

std::span<const StepKind> step_kinds() { return kStepKinds; }

void require_in(Game game, Action action) {
  const StepKind& kind = kind_of(action);
  if (kind.is_in(game)) return;
  std::string others;
  for (const std::string_view key : kGameKeys) {
    if (kind.is_in(game_from_key(key))) others.append(others.empty() ? "" : ", ").append(key);
  }
  reject({.code = Reason::not_in_this_game, .field = kind.key, .text = std::string(game_title(game)), .other = others});
}

std::string to_string(const Step& step) {
  const StepKind& kind = kind_of(step.action);
  return std::string(kind.key) + (kind.argument.empty() ? "" : ":" + argument_of(step));
}

GameAnswer Simulation::apply(const Step& step) {
  require_in(setting_->game, step.action);
  if (step.action == Action::close && !opens_.empty()) {  // Without an open of ours, it is the one that was awaited.
    const bool is_due = opens_.back();
    opens_.pop_back();
    if (!is_due) return {false};
  }
  AnyStored next = record_;
  GameAnswer answer = kind_of(step.action).apply(next, step, *setting_);
  if (step.action >= Action::deposit) require_known_pp(record_, next, step, *setting_);
  if (step.action == Action::open) opens_.push_back(answer.done);
  record_ = next;
  return answer;
}

}  // namespace badegg
