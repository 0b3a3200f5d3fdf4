#pragma once

#include <functional>

#include "properties/oracle/oracle.h"

namespace oracle {

/// What the fact tables say of a species.
struct Species {
  std::array<uint32_t, 6> base;
  std::string growth;
  uint32_t gender_ratio;
  bool has_two_abilities = false;
};

/// The fact tables, by stored index and form. They have only real species, and give form 0 for one that is unknown.
using Facts = std::function<std::optional<Species>(int generation, uint32_t index, uint32_t form)>;

/// The row of a game's own table, placeholders included. `game` is a game's key.
std::optional<Species> row_of(const std::string& game, uint32_t index, uint32_t form, const Facts& facts);

/// The row that a game takes a record's level and stats from.
std::optional<Species> row_for_stats(const std::string& game, const Bytes& plain, const Facts& facts);

bool is_shiny(int generation, const Bytes& plain);
uint32_t gender(int generation, const Bytes& plain, uint32_t ratio);  ///< 0 male, 1 female, 2 none.
uint32_t unown_letter(int generation, const Bytes& plain);            ///< From 0.
uint32_t level(int generation, uint32_t experience, const std::string& growth);
std::array<uint32_t, 6> stats(int generation, const Bytes& plain, const Species& species,
                              std::optional<uint32_t> given_level = std::nullopt);

/// A stored record of Generation III to V, handled as the game does it: decrypted where it lies, never unshuffled.
struct Slot {
  int generation;
  Bytes bytes;

  /// `game` is a game's key, or "leafgreen".
  uint32_t read(const Number& number, const std::string& game, const Facts& facts);
  bool write(const Number& number, uint32_t value, const std::string& game, const Facts& facts);

  /// A name is read without its terminator, and written as its whole field.
  Bytes read(const Name& name, const std::string& game);
  bool write(const Name& name, const Bytes& codes);

  bool open();
  bool close();
};

}  // namespace oracle
