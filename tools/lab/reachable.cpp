#include "tools/lab/reachable.h"

#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "tools/formats/field_text.h"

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

void refill_pp(AnyPlain& record, const AnyPlain& original, const AnyField& field, const AnyPlain& pinned) {
  const size_t slot = index_in("pp", field);
  const FieldName move = member("moves", slot);
  if (record.get(move) != original.get(move)) lower_to(record, field, pinned, max_pp(record, slot).value_or(0));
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

}  // namespace

bool can_hold(const AnyPlain& record, const AnyField& field) {
  if (field.type == Type::text) return record.get_text(field).find("\\x") == std::string::npos;
  if (field.type == Type::unused) return record.get(field) == 0;
  if (field.names != NameTable::none && !has_known_id(record, field)) return false;
  if (field.names == NameTable::move && spoils_a_later_move(record, field)) return false;
  return in_group(field, "evs") || violations_in(record, &field).empty();  // The EVs are judged together.
}

void bring_into_play(AnyPlain& record, const AnyPlain& original, const std::vector<const AnyField*>& varied,
                     const AnyPlain& pinned) {
  std::vector<const AnyField*> effort;
  for (const AnyField* field : varied) {
    if (field->names != NameTable::none && get_number(record.bytes(), *field) != get_number(original.bytes(), *field) &&
        !can_hold(record, *field)) {
      choose_known_id(record, *field, pinned);
    }
    if (in_group(*field, "pp")) refill_pp(record, original, *field, pinned);
    if (in_group(*field, "evs")) effort.push_back(field);
  }
  if (total_effort(record) > total_effort(original)) shed_effort(record, effort, pinned);
}

std::vector<std::string> obstacles_to(const AnyPlain& record, const AnyPlain& original) {
  std::vector<std::string> obstacles;
  for (const AnyField* field : changed_fields(original, record)) {
    if (!can_hold(record, *field))
      obstacles.push_back(std::string(field->name) + " cannot be " + value_text(record, *field));
  }
  if (total_effort(record) > std::max(kMostEffort, total_effort(original))) {
    obstacles.push_back("the EVs add up to " + std::to_string(total_effort(record)));
  }
  return obstacles;
}

}  // namespace badegg
