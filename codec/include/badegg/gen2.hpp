// Generation II has neither cipher nor checksum. A record's names lie apart from it, in its list.
#pragma once

#include "badegg/field.hpp"

namespace badegg {

struct Gen2 {
  static constexpr size_t box_size = 32, party_size = 48;

  /// Name, byte, bit and width. Fuzz corpora pick rows by number, so the order is fixed.
  static constexpr Field<Gen2> fields[] = {
      {"species", 0x00, 0, 8, NameTable::species},
      {"held_item", 0x01, 0, 8, NameTable::item},
      {"moves.0", 0x02, 0, 8, NameTable::move},
      {"moves.1", 0x03, 0, 8, NameTable::move},
      {"moves.2", 0x04, 0, 8, NameTable::move},
      {"moves.3", 0x05, 0, 8, NameTable::move},
      {"tid", 0x06, 0, 16, Type::big_endian},
      {"experience", 0x08, 0, 24, Type::big_endian},
      {"stat_experience.hp", 0x0B, 0, 16, Type::big_endian},
      {"stat_experience.atk", 0x0D, 0, 16, Type::big_endian},
      {"stat_experience.def", 0x0F, 0, 16, Type::big_endian},
      {"stat_experience.spe", 0x11, 0, 16, Type::big_endian},
      {"stat_experience.spc", 0x13, 0, 16, Type::big_endian},
      {"dvs.atk", 0x15, 4, 4},
      {"dvs.def", 0x15, 0, 4},
      {"dvs.spe", 0x16, 4, 4},
      {"dvs.spc", 0x16, 0, 4},
      {"pp.0", 0x17, 0, 6},
      {"pp_ups.0", 0x17, 6, 2},
      {"pp.1", 0x18, 0, 6},
      {"pp_ups.1", 0x18, 6, 2},
      {"pp.2", 0x19, 0, 6},
      {"pp_ups.2", 0x19, 6, 2},
      {"pp.3", 0x1A, 0, 6},
      {"pp_ups.3", 0x1A, 6, 2},
      {"friendship", 0x1B, 0, 8},
      {"pokerus.days", 0x1C, 0, 4},
      {"pokerus.strain", 0x1C, 4, 4},
      {"met_level", 0x1D, 0, 6},
      {"met_time", 0x1D, 6, 2},
      {"met_location", 0x1E, 0, 7, NameTable::location},
      {"ot_gender", 0x1E, 7, 1},
      {"level", 0x1F, 0, 8},
  };

  static constexpr Field<Gen2, Party> party_fields[] = {
      {"party.status.sleep_turns", 0x20, 0, 3},           {"party.status.poison", 0x20, 3, 1, Type::flag},
      {"party.status.burn", 0x20, 4, 1, Type::flag},      {"party.status.freeze", 0x20, 5, 1, Type::flag},
      {"party.status.paralysis", 0x20, 6, 1, Type::flag}, {"party.status.unused", 0x20, 7, 9, Type::unused},
      {"party.hp", 0x22, 0, 16, Type::big_endian},        {"party.stats.hp", 0x24, 0, 16, Type::big_endian},
      {"party.stats.atk", 0x26, 0, 16, Type::big_endian}, {"party.stats.def", 0x28, 0, 16, Type::big_endian},
      {"party.stats.spe", 0x2A, 0, 16, Type::big_endian}, {"party.stats.spa", 0x2C, 0, 16, Type::big_endian},
      {"party.stats.spd", 0x2E, 0, 16, Type::big_endian},
  };
};

}  // namespace badegg
