#pragma once

#include <map>

#include "codec/save/slots.h"
#include "corpus/generators/choices.h"
#include "properties/oracle/save.h"

/// A game that is played forward and saved. The oracle takes the game's part, so what happened is known.
namespace badegg {

/// What the game held when it saved.
struct Moment {
  std::map<SlotId, AnyStored> pokemon;
  uint32_t money = 0, minutes = 0;
};

/// The game's memory, and the chip that it saves to.
class Console {
 public:
  /// Some hundred hours into a game with clones in it, saved several times. Each variant has other counters.
  static Console after_years(const std::string& key, unsigned variant);

  void begin_a_new_game();
  /// Pokémon may be trained, given items, moved, deposited, withdrawn, caught and released.
  void play(Choices& choices);
  /// The same every time: the lead fights, and 1 is released, 1 moved, 1 deposited and 3 caught, in an hour.
  void play_for_an_hour();

  /// What a save would write, in order. `variant` picks among the ways in which the game may do that.
  std::vector<oracle::Write> writes(bool variant = false);
  const Bytes& save(bool variant = false);

  Moment moment() const;
  const Bytes& chip() const { return chip_; }
  /// For damage that strikes in memory, before the game saves.
  AnyStored& record_at(const SlotId& where);

 private:
  using Row = std::vector<std::optional<AnyStored>>;

  Console(const std::string& key, uint64_t seed);
  uint32_t number(const std::string& name) const;
  void set_number(const std::string& name, uint32_t value);
  void pass_time(uint32_t minutes);
  void change_key(uint32_t key);
  void catch_one(size_t row);
  void put(size_t row, const AnyStored& record);
  AnyStored take(size_t row, size_t index);
  void write_row(size_t row);
  void mark_changed_boxes();

  std::string key_;
  const oracle::Map* map_;
  Bytes chip_, memory_, saved_memory_;
  std::vector<const Layout*> layouts_;
  std::vector<Row> rows_;
  Choices choices_;
  bool changes_keys_ = false;  ///< As Emerald and FireRed do. A save that was only made keeps the key 0.
};

/// The chip before and after `play_for_an_hour`. The last variant begins a new game instead.
struct PlayedSave {
  Bytes older, newer;
};
inline constexpr unsigned kVariants = 4;
const PlayedSave& played_save(const std::string& key, unsigned variant);

std::vector<oracle::Range> ranges_of_loaded_copy(const std::string& key, const Bytes& chip);

}  // namespace badegg
