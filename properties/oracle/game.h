#pragma once

#include <functional>

#include "properties/oracle/oracle.h"

namespace oracle {

/// What the fact tables say of a species.
struct Species {
  std::array<uint32_t, 6> base;
  std::string growth;
  uint32_t gender_ratio;
};

bool is_shiny(int generation, const Bytes& plain);
uint32_t gender(int generation, const Bytes& plain, uint32_t ratio);  ///< 0 male, 1 female, 2 none.
uint32_t unown_letter(int generation, const Bytes& plain);            ///< From 0.
uint32_t level(int generation, uint32_t experience, const std::string& growth);
std::array<uint32_t, 6> stats(int generation, const Bytes& plain, const Species& species);

/// A stored record of Generation III or IV, handled as the game does it: decrypted where it lies, never unshuffled.
struct Slot {
  int generation;
  Bytes bytes;

  /// `game` is a game's key. `ratio_of` gives a species' gender ratio, if it has one.
  uint32_t read(const Number& number, const std::string& game,
                const std::function<std::optional<uint32_t>(uint32_t)>& ratio_of);
  bool write(const Number& number, uint32_t value);
  bool open();
  bool close();
};

}  // namespace oracle
