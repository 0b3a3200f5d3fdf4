#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "corpus/records.h"
#include "properties/law.h"
#include "tools/lab/diagnosis.h"
#include "tools/lab/recipe.h"

namespace badegg {
namespace {

void the_original_is_among_the_candidates(Choices& input) {
  Plain plain = decrypt(take_encrypted_record(input));
  for (const char* flag : {"flags.bad_egg", "flags.party_open", "flags.box_open"}) {
    if (plain.layout().find(flag) != nullptr) set(plain, flag, 0U);
  }
  const Stored original = encrypt(sealed(plain));
  const Frame frame = frame_of(original.generation());
  const size_t bit = input.one_in(4) ? 8 * frame.checksum_at + input.below(16)
                                     : 8 * frame.data_at + input.below(8 * frame.data_size());
  const Stored damaged = flipped(original, {bit});
  if (checksum_ok(decrypt(damaged))) return;  // A new Generation IV key fits by luck once in 65,536 times.

  const Diagnosis diagnosis = diagnose(input.one_in(2) ? inspect(damaged).after : damaged);
  require(std::ranges::count(diagnosis.candidates, original, &Candidate::record) != 0, "the original is no candidate");
  require(!diagnosis.certain || diagnosis.candidates[0].record == original, "certain of the wrong record");
}

void every_candidate_is_sound(Choices& input) {
  const Stored record = take_encrypted_record(input);
  const Diagnosis diagnosis = diagnose(record);
  require(diagnosis.findings.empty() == diagnosis.candidates.empty(), "damage without a candidate, or the reverse");
  require(!has_bad_egg_flag(inspect(record).after) || !diagnosis.findings.empty(), "a Bad Egg went unexplained");
  for (const Candidate& candidate : diagnosis.candidates) {
    require(!has_bad_egg_flag(inspect(candidate.record).after), "a Bad Egg is offered: " + candidate.why);
    require(candidate.effect != Effect::keeps_damage || &candidate == &diagnosis.candidates.back(),
            "recomputing the checksum is not the last candidate");
  }
}

const Registration kRepair({.name = "repair",
                            .summary = "Candidates for what a damaged record was",
                            .shape = Shape::record,
                            .max_size = 280,
                            .cases = 300,
                            .draw = draw_encrypted_record,
                            .laws = {{"original-is-offered", the_original_is_among_the_candidates},
                                     {"candidates-are-sound", every_candidate_is_sound}}});

}  // namespace
}  // namespace badegg
