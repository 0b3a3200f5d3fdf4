// Generation V: what differs from IV.
#pragma once

#include "badegg/gen4.hpp"

namespace badegg {

struct Gen5 : StreamCipher {
  static constexpr size_t box_size = frame.box_size(), party_size = 220;

  /// A party record's data also obey the flag of a box record.
  static constexpr auto open_flag(const auto& record) { return tail_open_flag(record) | (word_at(record, 4) >> 1 & 1); }

  static constexpr Field<Gen5> changed_fields[] = {
      {"stored_nature", 0x41, 0, 8, NameTable::nature},
      {"hidden_ability", 0x42, 0, 1, Type::flag},
      {"n_pokemon", 0x42, 1, 1, Type::flag},
      {"unused.block_b", 0x42, 2, 14, Type::unused},
      {"unused.block_b_end", 0x44, 0, 32, Type::unused},
      {"unused.block_d", 0x86, 0, 8, Type::unused},
      {"pokestar_fame", 0x87, 0, 8},
  };

  static constexpr Field<Gen5, Party> changed_party_fields[] = {
      {"party.status.condition", 0x88, 0, 32},       {"party.mail.spare.0", 0xB4, 0, 16},
      {"party.mail.spare.1", 0xB6, 0, 16},           {"party.mail.spare.2", 0xB8, 0, 16},
      {"party.mail.ending_word", 0xBA, 0, 16},       {"party.unused.0", 0xD4, 0, 32, Type::unused},
      {"party.unused.1", 0xD8, 0, 32, Type::unused},
  };

  static constexpr auto fields = revised<Gen4::fields, changed_fields, box_size>();
  static constexpr auto party_fields = revised<Gen4::party_fields, changed_party_fields, party_size>();
};

}  // namespace badegg
