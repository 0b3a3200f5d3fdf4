#include "tools/lab/playable.h"

#include "codec/record/derived.h"
#include "codec/record/stats.h"
#include "tools/lab/words.h"

namespace badegg {
namespace {

size_t slot_of(const Field& field) { return field.name.back() - '0'; }

bool is_sound_move(const Plain& record, const Field& field, uint32_t move) {
  const size_t slot = slot_of(field);
  for (size_t other = 0; other < 4; ++other) {
    const uint32_t neighbour = load16(record.bytes(), field.byte() - 2 * slot + 2 * other);
    if (other != slot && (move != 0 ? neighbour == move : other > slot && neighbour != 0)) return false;
  }
  return move == 0 ? slot != 0 : base_pp(record.generation(), move).has_value();
}

/// The largest value up to `most` that keeps the field's pinned bits, if there is one.
void lower_to(Plain& record, const Field& field, const Plain& pinned, uint32_t most) {
  const uint32_t mask = get_number(pinned.bytes(), field);
  const uint32_t kept = get_number(record.bytes(), field) & mask;
  uint32_t value = std::max(most, kept);
  while ((value & mask) != kept) --value;
  set_number(record.bytes(), field, value);
}

void choose_known_id(Plain& record, const Field& field, Topic topic, const Plain& pinned) {
  const uint32_t mask = get_number(pinned.bytes(), field);
  const uint32_t old = get_number(record.bytes(), field);
  for (const auto& [id, name] : names(topic, record.generation())) {
    if (id > field.limit || ((id ^ old) & mask) != 0) continue;
    set_number(record.bytes(), field, id);
    if (can_hold(record, field)) return;
  }
  set_number(record.bytes(), field, old);
}

void refill_pp(Plain& record, const Plain& original, const Field& field, const Plain& pinned) {
  const std::string move = member("moves", slot_of(field));
  if (get(record, move) != get(original, move))
    lower_to(record, field, pinned, max_pp(record, slot_of(field)).value_or(0));
}

/// Takes the excess from the largest values first, so that the fewest change.
void shed_effort(Plain& record, std::vector<const Field*> effort, const Plain& pinned) {
  const auto value = [&](const Field* field) { return get_number(record.bytes(), *field); };
  std::ranges::sort(effort, std::greater(), [&](const Field* field) { return std::pair(value(field), field); });
  for (const Field* field : effort) {
    const uint32_t excess = std::max(total_effort(record), kMostEffort) - kMostEffort;
    lower_to(record, *field, pinned, value(field) - std::min(excess, value(field)));
  }
}

}  // namespace

uint32_t total_effort(const Plain& record) {
  uint32_t total = 0;
  for (const uint8_t value : record.bytes().subspan(record.layout().at("evs.hp").byte(), 6)) total += value;
  return total;
}

bool can_hold(const Plain& record, const Field& field) {
  if (field.type == Type::text) return get_text(record, field.name).find("\\x") == std::string::npos;
  const uint32_t value = get_number(record.bytes(), field);
  const int generation = record.generation();
  if (const std::optional<Topic> topic = topic_of(field)) {
    if (topic == Topic::move) return is_sound_move(record, field, value);
    return (topic == Topic::item && value == 0) || !name_of(*topic, generation, value).empty();
  }
  if (field.name.starts_with("pp.")) return value <= max_pp(record, slot_of(field)).value_or(0);
  if (field.name.starts_with("pp_ups.")) return value <= 3;
  if (field.name.starts_with("ribbons.")) return value <= 4;
  if (field.name == "met_level") return value <= 100;
  if (field.name == "experience") {
    const Species* species = species_of(record);
    return species != nullptr && value <= experience_for(generation, species->growth, 100);
  }
  return value == 0 || field.name.find("unused") == std::string::npos;
}

void bring_into_play(Plain& record, const Plain& original, const std::vector<const Field*>& varied,
                     const Plain& pinned) {
  std::vector<const Field*> effort;
  for (const Field* field : varied) {
    const std::optional<Topic> topic = topic_of(*field);
    if (topic && get_number(record.bytes(), *field) != get_number(original.bytes(), *field) &&
        !can_hold(record, *field)) {
      choose_known_id(record, *field, *topic, pinned);
    }
    if (field->name.starts_with("pp.")) refill_pp(record, original, *field, pinned);
    if (field->name.starts_with("evs.")) effort.push_back(field);
  }
  if (total_effort(record) > total_effort(original)) shed_effort(record, effort, pinned);
}

std::vector<std::string> obstacles_to(const Plain& record, const Plain& original) {
  std::vector<std::string> obstacles;
  for (const Field* field : changed_fields(original, record)) {
    if (!can_hold(record, *field)) obstacles.push_back(field->name + " cannot be " + value_text(record, *field));
  }
  if (total_effort(record) > std::max(kMostEffort, total_effort(original))) {
    obstacles.push_back("the EVs add up to " + std::to_string(total_effort(record)));
  }
  return obstacles;
}

}  // namespace badegg
