#pragma once

#include "tools/lab/examine.h"

/// The repairs on offer for a record or a whole save. Those that lose nothing come first, and then the likeliest.
namespace badegg::inline lab {

struct RecordRepair {
  Candidate candidate;
  std::string loses;  ///< A sentence, if it drops a Pokémon.
};

std::vector<RecordRepair> repairs_of(const DamagedRecord& damaged);

bool is_first_certain(const DamagedRecord& damaged, const std::vector<RecordRepair>& repairs);

/// What a slot holds once it has taken the candidate.
std::optional<AnyStored> tenant_after(const Candidate& candidate);

/// The image with one slot rewritten, and checksums to match.
Bytes with_candidate(ByteView image, const Save& save, const SlotId& where, const Candidate& candidate);

struct SaveRepair {
  Bytes image;  ///< Longer than the input, if that had no room for both copies.
  std::string why;
  std::vector<std::string> changes;
  std::vector<std::string> unrecovered;
  std::string loses;  ///< A sentence, if it drops a Pokémon or a game that can still be read.
  bool certain = false;
};

/// Of a save state, its memory if a record there is damaged, and else its save. Any other input as it is.
Input part_to_repair(Input input, const InputOptions& options);

/// Each is a save that the game loads without a warning. Empty for a sound save, and for one that is past help.
std::vector<SaveRepair> repair_save(const Input& input);

}  // namespace badegg::inline lab
