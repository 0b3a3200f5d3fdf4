// Generation III.
#pragma once

#include "badegg/cipher.hpp"
#include "badegg/field.hpp"

namespace badegg {

struct Gen3 : XorCipher {
  static constexpr size_t box_size = frame.box_size(), party_size = 100;

  /// Name, byte, bit and width in the plain form.
  static constexpr Field<Gen3> fields[] = {
      // Header
      {"pid", 0x00, 0, 32},
      {"tid", 0x04, 0, 16},
      {"sid", 0x06, 0, 16},
      {"nickname", 0x08, 0, 80, Type::text, 10},
      {"language", 0x12, 0, 8, NameTable::language},
      {"flags.bad_egg", 0x13, 0, 1, Type::flag},
      {"flags.has_species", 0x13, 1, 1, Type::flag},
      {"flags.egg", 0x13, 2, 1, Type::flag},
      {"flags.refused_by_box", 0x13, 3, 1, Type::flag},
      {"unused.flags", 0x13, 4, 4, Type::unused},
      {"ot_name", 0x14, 0, 56, Type::text, 7},
      {"markings.circle", 0x1B, 0, 1, Type::flag},
      {"markings.square", 0x1B, 1, 1, Type::flag},
      {"markings.triangle", 0x1B, 2, 1, Type::flag},
      {"markings.heart", 0x1B, 3, 1, Type::flag},
      {"unused.markings", 0x1B, 4, 4, Type::unused},
      {"checksum", 0x1C, 0, 16, Type::computed},
      {"unused.header", 0x1E, 0, 16, Type::unused},
      // Growth
      {"species", 0x20, 0, 16, NameTable::species},
      {"held_item", 0x22, 0, 16, NameTable::item},
      {"experience", 0x24, 0, 32},
      {"pp_ups.0", 0x28, 0, 2},
      {"pp_ups.1", 0x28, 2, 2},
      {"pp_ups.2", 0x28, 4, 2},
      {"pp_ups.3", 0x28, 6, 2},
      {"friendship", 0x29, 0, 8},
      {"unused.growth", 0x2A, 0, 16, Type::unused},
      // Attacks
      {"moves.0", 0x2C, 0, 16, NameTable::move},
      {"moves.1", 0x2E, 0, 16, NameTable::move},
      {"moves.2", 0x30, 0, 16, NameTable::move},
      {"moves.3", 0x32, 0, 16, NameTable::move},
      {"pp.0", 0x34, 0, 8},
      {"pp.1", 0x35, 0, 8},
      {"pp.2", 0x36, 0, 8},
      {"pp.3", 0x37, 0, 8},
      // Effort
      {"evs.hp", 0x38, 0, 8},
      {"evs.atk", 0x39, 0, 8},
      {"evs.def", 0x3A, 0, 8},
      {"evs.spe", 0x3B, 0, 8},
      {"evs.spa", 0x3C, 0, 8},
      {"evs.spd", 0x3D, 0, 8},
      {"contest.cool", 0x3E, 0, 8},
      {"contest.beauty", 0x3F, 0, 8},
      {"contest.cute", 0x40, 0, 8},
      {"contest.smart", 0x41, 0, 8},
      {"contest.tough", 0x42, 0, 8},
      {"contest.sheen", 0x43, 0, 8},
      // Misc
      {"pokerus.days", 0x44, 0, 4},
      {"pokerus.strain", 0x44, 4, 4},
      {"met_location", 0x45, 0, 8, NameTable::location},
      {"met_level", 0x46, 0, 7},
      {"origin_game", 0x46, 7, 4, NameTable::origin_game},
      {"ball", 0x46, 11, 4, NameTable::ball},
      {"ot_gender", 0x46, 15, 1},
      {"ivs.hp", 0x48, 0, 5},
      {"ivs.atk", 0x48, 5, 5},
      {"ivs.def", 0x48, 10, 5},
      {"ivs.spe", 0x48, 15, 5},
      {"ivs.spa", 0x48, 20, 5},
      {"ivs.spd", 0x48, 25, 5},
      {"is_egg", 0x48, 30, 1, Type::flag},
      {"ability_slot", 0x48, 31, 1},
      {"ribbons.cool", 0x4C, 0, 3},
      {"ribbons.beauty", 0x4C, 3, 3},
      {"ribbons.cute", 0x4C, 6, 3},
      {"ribbons.smart", 0x4C, 9, 3},
      {"ribbons.tough", 0x4C, 12, 3},
      {"ribbons.champion", 0x4C, 15, 1, Type::flag},
      {"ribbons.winning", 0x4C, 16, 1, Type::flag},
      {"ribbons.victory", 0x4C, 17, 1, Type::flag},
      {"ribbons.artist", 0x4C, 18, 1, Type::flag},
      {"ribbons.effort", 0x4C, 19, 1, Type::flag},
      {"ribbons.marine", 0x4C, 20, 1, Type::flag},
      {"ribbons.land", 0x4C, 21, 1, Type::flag},
      {"ribbons.sky", 0x4C, 22, 1, Type::flag},
      {"ribbons.country", 0x4C, 23, 1, Type::flag},
      {"ribbons.national", 0x4C, 24, 1, Type::flag},
      {"ribbons.earth", 0x4C, 25, 1, Type::flag},
      {"ribbons.world", 0x4C, 26, 1, Type::flag},
      {"unused.ribbons", 0x4C, 27, 4, Type::unused},
      {"fateful", 0x4C, 31, 1, Type::flag},
  };

  static constexpr Field<Gen3, Party> party_fields[] = {
      {"party.status.sleep_turns", 0x50, 0, 3},
      {"party.status.poison", 0x50, 3, 1, Type::flag},
      {"party.status.burn", 0x50, 4, 1, Type::flag},
      {"party.status.freeze", 0x50, 5, 1, Type::flag},
      {"party.status.paralysis", 0x50, 6, 1, Type::flag},
      {"party.status.bad_poison", 0x50, 7, 1, Type::flag},
      {"party.status.bad_poison_turns", 0x50, 8, 4},
      {"party.status.unused", 0x50, 12, 20, Type::unused},
      {"party.level", 0x54, 0, 8},
      {"party.mail_index", 0x55, 0, 8},
      {"party.hp", 0x56, 0, 16},
      {"party.stats.hp", 0x58, 0, 16},
      {"party.stats.atk", 0x5A, 0, 16},
      {"party.stats.def", 0x5C, 0, 16},
      {"party.stats.spe", 0x5E, 0, 16},
      {"party.stats.spa", 0x60, 0, 16},
      {"party.stats.spd", 0x62, 0, 16},
  };
};

}  // namespace badegg
