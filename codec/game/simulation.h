#pragma once

#include "codec/game/actions.h"

/// Sequences of faults and of the game's operations on one record.
namespace badegg {

enum class Action : uint8_t {
  flip,
  read,
  write,
  open,
  close,
  bytes,
  mail,
  deposit,
  withdraw,
  heal,
  group_move,
  day_care,
  hatch,
  view_box,
  add,
};

/// Nothing for a word that is left alone.
using Letter = std::array<std::optional<uint16_t>, kMailWords>;

struct Step {
  Action action;
  size_t at = 0;                    ///< The stored bit of a flip, or the first stored byte of `bytes`.
  const AnyField* field = nullptr;  ///< Of a read, a write or an addition.
  Value value{};                    ///< Of a write.
  int32_t amount = 0;               ///< Of an addition, or the steps at the day care.
  Bytes bytes{};
  Letter letter{};
};

struct GameAnswer {
  bool done = true;  ///< False where the game drops a write or a record, or has nothing to do.
  std::optional<Value> value{};
  std::optional<Bytes> codes{};  ///< These two are a `Reading`'s.
  std::optional<uint32_t> in_leafgreen{};
};

/// Where a record has to be for a step, or is left by it.
enum class Spot : uint8_t { anywhere, box, party };

/// One row of the table of steps.
struct StepKind {
  std::string_view key;
  std::string_view argument;  ///< As a usage line has it.
  uint16_t games;             ///< A bit for each that has it.
  Spot from, to;
  std::string_view changes;  ///< Of an action: the fields and groups that it may change in a sound Pokémon.
  GameAnswer (*apply)(AnyStored& record, const Step& step, const Setting& setting);

  bool is_in(Game game) const { return (games >> static_cast<int>(game) & 1) != 0; }
  bool may_change(const AnyField& field) const;
};

/// In the order of `Action`.
std::span<const StepKind> step_kinds();
inline const StepKind& kind_of(Action action) { return step_kinds()[static_cast<size_t>(action)]; }

/// Rejects an action that the game lacks, naming those that have it.
void require_in(Game game, Action action);

/// "flip:17", "write:species=151", "mail:-,2000".
std::string to_string(const Step& step);

class Simulation {
 public:
  /// The setting must outlive it.
  Simulation(const AnyStored& record, const Setting& setting) : record_(record), setting_(&setting) {}
  Simulation(const AnyStored& record, Setting&& setting) = delete;

  /// Rejects a step that the game or the record lacks, and one whose result turns on what lies past the game's tables.
  GameAnswer apply(const Step& step);
  const AnyStored& record() const { return record_; }

 private:
  AnyStored record_;
  const Setting* setting_;
  std::vector<bool> opens_;  ///< For each open that awaits its close, whether it did anything.
};

}  // namespace badegg
