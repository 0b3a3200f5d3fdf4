#include "tools/rescue/repair.h"

#include "codec/game/cipher.h"
#include "codec/game/derived.h"
#include "codec/game/plausibility.h"
#include "tools/diagnosis/remains.h"

namespace badegg {
namespace {

std::string losses_of(const LocatedRecord& before, const Candidate& candidate) {
  constexpr int kWreck = 3;  // Oddities. A good checksum over so many only hides that the Pokémon is gone.
  const std::string name = mention_of(before.record) + (before.where ? " at " + to_string(*before.where) : "");
  if (!is_damaged(before.record)) return "It changes " + name + ", whose checksum holds.";
  const AnyPlain after = decrypt(candidate.record);
  const bool is_wreck =
      candidate.effect == Effect::keeps_damage && (species_of(after) == nullptr || count_violations(after) >= kWreck);
  const bool is_kept = candidate.effect != Effect::empties && !is_wreck;
  return is_kept || remains_of(before.record) == Remains::nothing ? "" : "It loses " + name + ".";
}

}  // namespace

std::vector<RecordRepair> repairs_of(const DamagedRecord& damaged) {
  std::vector<RecordRepair> repairs, lossy;
  for (const Candidate& candidate : damaged.diagnosis.candidates) {
    const std::string loses = losses_of(damaged.located, candidate);
    (loses.empty() ? repairs : lossy).push_back({candidate, loses});
  }
  repairs.insert(repairs.end(), lossy.begin(), lossy.end());
  return repairs;
}

bool is_first_certain(const DamagedRecord& damaged, const std::vector<RecordRepair>& repairs) {
  return damaged.diagnosis.certain && repairs[0].loses.empty() &&
         repairs[0].candidate.record == damaged.diagnosis.candidates[0].record;
}

std::optional<AnyStored> tenant_after(const Candidate& candidate) {
  return candidate.effect == Effect::empties ? std::nullopt : std::optional(candidate.record);
}

Bytes with_edits(ByteView image, const Save& save, const Edits& edits) {
  Save edited = save;
  apply_edits(edited, edits);
  const SlotRange& party = save.layout->slot_ranges[0];
  if (length_of(save, party) != 0 && length_of(edited, party) == 0)
    throw Refusal("that would leave the party empty; repair the whole save, which takes a Pokémon from the boxes");
  return write_save(image, save, edited);
}

Input part_to_repair(Input input, const InputOptions& options) {
  if (!input.has_save_beside() || options.source || !damaged_records(input).empty()) return input;
  try {
    return input.save_beside(options);
  } catch (const RomHack&) {
    throw;
  } catch (const BadInput& refusal) {
    input.findings.push_back({"not-judged", "Its save: " + cause_of(refusal), false});
    return input;
  }
}

bool asks_for_a_repair(const Finding& finding) {
  return finding.is_damage || finding.cause == "two-games" || finding.cause == "unmarked-boxes";
}

std::vector<SaveRepair> repair_save(const Input& input) {
  input.refuse_hack();
  std::vector<SaveRepair> repairs;
  if (std::ranges::any_of(input.recovery->findings, asks_for_a_repair) || !damaged_records(input).empty()) {
    repairs = repairs_of(input.file.image, *input.recovery);
  } else if (std::ranges::any_of(input.file.findings, &Finding::is_damage)) {
    repairs.push_back({input.file.image, "keep the save, which is sound, and mend the file around it", {}, {}, "", 1});
  }
  return repairs;
}

}  // namespace badegg
