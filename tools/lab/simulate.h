#pragma once

#include <optional>

#include "codec/game/game.h"
#include "codec/game/record.h"
#include "tools/formats/json.h"

/// Sequences of faults and game operations on one record.
namespace badegg::inline lab {

enum class Action : uint8_t { flip, read, write, open, close };

struct Step {
  Action action;
  size_t bit = 0;                   ///< Of a flip, through the stored bytes.
  const AnyField* field = nullptr;  ///< Of a read or a write.
  Value value{};                    ///< Of a write.
};

/// `flip:BIT`, `flip:KEY:BIT`, `read:KEY`, `write:KEY=VALUE`, `open` or `close`. A field's bit is found where it lies
/// in `record`.
Step parse_step(const AnyStored& record, std::string_view text);

/// The inverse of `parse_step`.
std::string to_string(const Step& step);

struct GameAnswer {
  bool done = true;  ///< False for a write that the game dropped, and for an open or a close that did nothing.
  std::optional<Value> value{};
  std::optional<Bytes> codes{};  ///< These two are a `Reading`'s.
  std::optional<uint32_t> in_leafgreen{};
};

/// `done` and `answer`, and where they apply `answer_bytes` and `answer_leafgreen`.
Json answer_json(const Step& step, const GameAnswer& answer);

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

/// What a player who looked at the slot now would see: "an Egg", `Slaking "SLAKING", level 100`. Safe to print.
std::string display_of(const AnyStored& record);

/// The header flags that are set, without "flags.".
std::vector<std::string> flags_of(const AnyStored& record);

}  // namespace badegg::inline lab
