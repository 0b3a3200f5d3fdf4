#include "properties/codec/atlas_classes.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "corpus/generators/records.h"
#include "properties/law.h"

namespace badegg {
namespace {

using Operation = Observations::Operation;
using Slot = Observations::Slot;
using Change = Observations::Change;

constexpr std::array kOperations = {"flip-pid", "flip-ot-id", "flip-flags",  "flip-checksum", "flip-data", "flip-other",
                                    "read",     "write-data", "write-other", "open",          "close"};
constexpr size_t kActions = static_cast<size_t>(Action::add) + 1, kAccesses = static_cast<size_t>(Action::close) + 1;
constexpr std::array kSlots = {"uniform", "no-species", "species"};
constexpr std::array kChanges = {"order", "egg", "data", "party", "header", "nothing"};
static_assert((kOperations.size() + kActions - kAccesses) * kSlots.size() * kChanges.size() * 32 * 3 <= kBehaviours);

bool in_data(const AnyStored& record, size_t byte) {
  const Frame frame = frame_of(record.generation());
  return byte >= frame.data_at && byte < frame.box_size();
}

Operation operation_of(const AnyStored& record, const Step& step) {
  if (step.action == Action::read) return Operation::read;
  if (step.action == Action::write)
    return in_data(record, step.field->byte()) ? Operation::write_data : Operation::write_other;
  if (step.action != Action::flip) return Operation(kOperations.size() + static_cast<size_t>(step.action) - kAccesses);
  if (in_data(record, step.at / 8)) return Operation::flip_data;
  const AnyField& field = record.layout().owner_of(step.at);
  if (is_named(field, "pid")) return Operation::flip_pid;
  if (is_named(field, "tid") || is_named(field, "sid")) return Operation::flip_ot_id;
  if (is_named(field, "checksum")) return Operation::flip_checksum;
  return in_group(field, "flags") ? Operation::flip_flags : Operation::flip_other;
}

Change change_between(const AnyPlain& before, const AnyPlain& after) {
  const Generation generation = before.generation();
  const Frame frame = frame_of(generation);
  const auto differs = [&](size_t from, size_t to) {
    return !same_bytes(before.bytes().subspan(from, to - from), after.bytes().subspan(from, to - from));
  };
  if (order_number(generation, before.get("pid")) != order_number(generation, after.get("pid"))) return Change::order;
  if (is_egg(after) && !is_egg(before)) return Change::egg;
  if (differs(frame.data_at, frame.box_size())) return Change::data;
  if (&before.layout() != &after.layout() || differs(frame.box_size(), before.bytes().size())) return Change::party;
  return differs(0, frame.data_at) ? Change::header : Change::nothing;
}

/// Nothing for a blank step, and for one that the game does not have.
std::optional<Step> take_step(Choices& input, const Layout& layout) {
  const size_t kind = input.byte() % (kActions + 1);
  const size_t low = input.byte();
  const size_t place = low + size_t{256} * input.byte();
  const uint32_t value = input.byte();
  const AnyField& field = layout.fields()[place % layout.fields().size()];
  if (kind == 0) return std::nullopt;
  const auto action = static_cast<Action>(kind - 1);
  if (action == Action::flip) return Step{action, place % (8 * layout.bytes())};
  if (action == Action::read) return Step{action, 0, &field};
  if (!kind_of(action).is_in(default_game(layout.generation()))) return std::nullopt;
  if (action == Action::open || action == Action::close)
    return layout.generation() >= IV ? std::optional(Step{action}) : std::nullopt;
  if (action == Action::bytes) return Step{.action = action, .at = place % layout.bytes(), .bytes = Bytes(1, value)};
  if (action == Action::day_care) return Step{.action = action, .amount = static_cast<int32_t>(place)};
  if (action == Action::add)
    return can_add_to(field) ? std::optional(Step{action, 0, &field, {}, static_cast<int32_t>(value)}) : std::nullopt;
  Step step = {action};
  if (action == Action::mail) step.letter[value % kMailWords] = place;
  if (action != Action::write) return step;
  const bool has_no_setter = layout.generation() >= IV && field.byte() >= 4 && field.byte() < frame_of(IV).data_at;
  if (has_no_setter || field.type == Type::text) return std::nullopt;
  return Step{action, 0, &field, value & field.mask()};
}

}  // namespace

size_t Observations::number() const {
  size_t number = (static_cast<size_t>(operation) * kSlots.size() + static_cast<size_t>(slot)) * kChanges.size() +
                  static_cast<size_t>(change);
  for (const bool bit : {good_before, good_after, flag_before, flag_after, open_after}) {
    number = 2 * number + (bit ? 1 : 0);
  }
  return 3 * number + index_of(generation) - index_of(III);
}

std::vector<std::string> Observations::words() const {
  const auto pair = [](bool before, bool after, const std::string& yes, const std::string& no) {
    return (before ? yes : no) + "-" + (after ? yes : no);
  };
  const auto number = static_cast<size_t>(operation);
  return {generation == III  ? "iii"
          : generation == IV ? "iv"
                             : "v",
          std::string(number < kOperations.size() ? kOperations[number]
                                                  : step_kinds()[number - kOperations.size() + kAccesses].key),
          kSlots[static_cast<size_t>(slot)],
          pair(good_before, good_after, "good", "bad"),
          pair(flag_before, flag_after, "set", "clear"),
          open_after ? "open" : "closed",
          kChanges[static_cast<size_t>(change)]};
}

std::string Observations::name() const {
  std::string name;
  for (const std::string& word : words()) name.append(name.empty() ? "" : ".").append(word);
  return name;
}

Observations observations_of(const AnyStored& before, const Step& step, const AnyStored& after) {
  const AnyPlain from = decrypt(before);
  const AnyPlain to = decrypt(after);
  // An action may read a party record by its box flag, which can say otherwise about its being open.
  const bool is_good_boxed = static_cast<size_t>(step.action) < kAccesses ||
                             checksum_ok(decrypt(AnyStored::within(before.layout().resized(Box), before.bytes(), 0)));
  return {before.generation(),
          operation_of(before, step),
          filled_with(before.bytes(), before.bytes()[0]) ? Slot::uniform
          : from.get("species") == 0                     ? Slot::no_species
                                                         : Slot::species,
          checksum_ok(from) && is_good_boxed,
          checksum_ok(to),
          has_bad_egg_flag(before),
          has_bad_egg_flag(after),
          is_open(after.layout(), after.bytes()),
          change_between(from, to)};
}

const Setting& atlas_setting(Generation generation) {
  const auto of = [](Generation own) { return Setting{.game = default_game(own), .glitch_pp = {{0, 0}}}; };
  static const std::array settings = {of(III), of(IV), of(V)};
  return settings[index_of(generation) - index_of(III)];
}

std::vector<Observations> observations_of(const Experiment& experiment) {
  Simulation simulation(experiment.start, atlas_setting(experiment.start.generation()));
  std::vector<Observations> seen;
  seen.reserve(kMostSteps);
  for (const Step& step : experiment.steps) {
    const AnyStored before = simulation.record();
    try {
      simulation.apply(step);
    } catch (const Rejection&) {
      break;
    }
    seen.push_back(observations_of(before, step, simulation.record()));
  }
  return seen;
}

Experiment take_experiment(Choices& input) {
  Experiment experiment = {AnyStored(*input.pick(encrypted_layouts())), {}};
  experiment.steps.reserve(kMostSteps);
  for (size_t i = 0; i < kMostSteps; ++i) {
    if (const std::optional<Step> step = take_step(input, experiment.start.layout())) experiment.steps.push_back(*step);
  }
  input.fill(experiment.start.bytes());
  return experiment;
}

Bytes experiment_input(const Experiment& experiment) {
  const Layout& layout = experiment.start.layout();
  Bytes input(1 + 4 * kMostSteps);
  input[0] = std::ranges::find(encrypted_layouts(), &layout) - encrypted_layouts().begin();
  for (size_t i = 0; i < experiment.steps.size(); ++i) {
    const Step& step = experiment.steps[i];
    input[1 + 4 * i] = 1 + static_cast<size_t>(step.action);
    const auto* word = std::ranges::find_if(step.letter, [](const auto& one) { return one.has_value(); });
    const bool is_mail = word != step.letter.end();
    store16(input, 2 + 4 * i,
            is_mail                 ? word->value_or(0)
            : step.field != nullptr ? step.field - layout.fields().data()
                                    : step.at + step.amount);
    input[4 + 4 * i] = is_mail               ? word - step.letter.begin()
                       : !step.bytes.empty() ? step.bytes[0]
                                             : std::get<uint32_t>(step.value) + step.amount;
  }
  append(input, experiment.start.bytes());
  while (input.size() > 1 && input.back() == 0) input.pop_back();
  return input;
}

}  // namespace badegg
