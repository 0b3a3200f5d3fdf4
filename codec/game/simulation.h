#pragma once

#include <optional>

#include "codec/game/game.h"
#include "codec/game/record.h"

/// Sequences of faults and game operations on one record.
namespace badegg {

enum class Action : uint8_t { flip, read, write, open, close };

struct Step {
  Action action;
  size_t bit = 0;                   ///< Of a flip, through the stored bytes.
  const AnyField* field = nullptr;  ///< Of a read or a write.
  Value value{};                    ///< Of a write.
};

/// "flip:17", "write:species=151".
std::string to_string(const Step& step);

struct GameAnswer {
  bool done = true;  ///< False for a write that the game dropped, and for an open or a close that did nothing.
  std::optional<Value> value{};
  std::optional<Bytes> codes{};  ///< These two are a `Reading`'s.
  std::optional<uint32_t> in_leafgreen{};
};

class Simulation {
 public:
  Simulation(const AnyStored& record, Game game) : record_(record), game_(game) {}

  GameAnswer apply(const Step& step);
  const AnyStored& record() const { return record_; }

 private:
  AnyStored record_;
  Game game_;
  std::vector<bool> opens_;  ///< For each open that awaits its close, whether it did anything.
};

}  // namespace badegg
