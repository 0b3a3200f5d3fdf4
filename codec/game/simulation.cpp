#include "codec/game/simulation.h"

#include "codec/game/game_access.h"

namespace badegg {

std::string to_string(const Step& step) {
  if (step.action == Action::flip) return "flip:" + std::to_string(step.bit);
  if (step.action == Action::read) return "read:" + std::string(step.field->name);
  if (step.action != Action::write) return step.action == Action::open ? "open" : "close";
  const auto* text = std::get_if<std::string>(&step.value);
  return "write:" + std::string(step.field->name) + "=" +
         (text != nullptr ? *text : std::to_string(std::get<uint32_t>(step.value)));
}

GameAnswer Simulation::apply(const Step& step) {
  switch (step.action) {
    case Action::flip: flip_bit(record_.bytes(), step.bit); return {};
    case Action::read: {
      const Reading reading = game_read(record_, *step.field, game_);
      return {true, reading.value, reading.codes, reading.in_leafgreen};
    }
    case Action::write: return {game_write(record_, *step.field, step.value, game_)};
    case Action::open: opens_.push_back(game_open(record_)); return {opens_.back()};
    case Action::close: break;
  }
  // With no open of ours before it, a close stands for the one that a record caught open was waiting for.
  const bool is_due = opens_.empty() || opens_.back();
  if (!opens_.empty()) opens_.pop_back();
  return {is_due && game_close(record_)};
}

}  // namespace badegg
