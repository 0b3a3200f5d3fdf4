#pragma once

#include "tools/recovery/repairs.h"
#include "tools/rescue/examine.h"

/// The repairs on offer for a record or a whole save.
namespace badegg {

struct RecordRepair {
  Candidate candidate;
  std::string loses;  ///< A sentence, if it drops a Pokémon or changes a sound one.
};

/// Those that lose nothing come first, and then the likeliest.
std::vector<RecordRepair> repairs_of(const DamagedRecord& damaged);
bool is_first_certain(const DamagedRecord& damaged, const std::vector<RecordRepair>& repairs);

/// What a slot holds once it has taken the candidate.
std::optional<AnyStored> tenant_after(const Candidate& candidate);

/// The image with those slots rewritten, and checksums to match. Refuses to empty the party.
Bytes with_edits(ByteView image, const Save& save, const Edits& edits);

/// Of a save state, its memory if a record there is damaged or its save cannot be read, and else its save. Any other
/// input as it is.
Input part_to_repair(Input input, const InputOptions& options);

bool asks_for_a_repair(const Finding& finding);

/// Empty for a sound save, and for one that is past help.
std::vector<SaveRepair> repair_save(const Input& input);

/// The rule for the first candidate: it loses nothing, and is sure.
inline bool is_written_unasked(const SaveRepair& repair) { return repair.loses.empty() && repair.probability >= kSure; }
inline bool is_written_unasked(const RecordRepair& repair) {
  return repair.loses.empty() && repair.candidate.probability >= kSure;
}

}  // namespace badegg
