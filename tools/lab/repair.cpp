#include "tools/lab/repair.h"

#include "codec/save/mend.h"

namespace badegg {
namespace {

Save reloaded(ByteView image, const Save& like) {
  SaveOptions options = {.game = like.layout->game};
  if (like.generation() == 2) options.layout = std::string(like.layout->key);
  return load_save(image, options).value_or(like);
}

bool has_damage(const Save& save) { return std::ranges::any_of(save.findings, &Finding::is_damage); }

Save with_slot(Save save, const Where& where, const Candidate& candidate) {
  apply_edits(save, {{where, candidate.effect == Effect::empties ? std::nullopt : std::optional(candidate.record)}});
  return save;
}

/// Puts back each record that is the very reason why its section or block fails. `newest` is the save that would load
/// if every checksum held.
void restore_failed_records(SaveCandidate& mended, const Save& newest) {
  const Bytes resealed = with_sums_recomputed(mended.image, newest);
  for (const Patient& patient : examine(resealed, newest)) {
    const size_t failed = count_failed_parts(mended.image, newest);
    for (const Candidate& candidate : patient.diagnosis.candidates) {
      if (failed == 0 || candidate.effect != Effect::restores || !patient.placed.where) break;
      const Where where = *patient.placed.where;
      Bytes trial = with_raw_edit(mended.image, newest, with_slot(newest, where, candidate));
      if (count_failed_parts(trial, newest) >= failed) continue;
      mended.image = std::move(trial);
      mended.changes.push_back(to_string(where) + ": " + candidate.why);
      mended.certain = false;
      break;
    }
  }
}

/// Gives each damaged record its likeliest original, or empties those that have none.
SaveCandidate with_records_mended(SaveCandidate mended, const Save& like, bool empties) {
  const Save save = reloaded(mended.image, like);
  if (!save.loads) return mended;
  Edits edits;
  for (const Patient& patient : examine(mended.image, save)) {
    const Diagnosis& diagnosis = patient.diagnosis;
    const Where where = patient.placed.where.value_or(Where{});
    mended.certain = mended.certain && diagnosis.certain;
    if (diagnosis.can_restore()) edits[where] = diagnosis.candidates[0].record;
    if (!diagnosis.can_restore() && empties) edits[where] = std::nullopt;
    mended.changes.push_back(to_string(where) + ": " +
                             (diagnosis.can_restore() ? diagnosis.candidates[0].why
                              : empties               ? "empty the slot, giving up what was in it"
                                                      : "left as it is, since nothing restores it"));
  }
  Save edited = save;
  apply_edits(edited, edits);
  mended.image = write_save(mended.image, save, edited);
  return mended;
}

SaveCandidate with_sound_spare(SaveCandidate mended, const Save& like) {
  const Save save = reloaded(mended.image, like);
  if (!has_damage(save)) return mended;
  Bytes image = with_spare_rewritten(mended.image, save);
  const Save after = reloaded(image, like);
  if (after.findings.size() >= save.findings.size() || !after.loads) return mended;
  mended.image = std::move(image);
  mended.why +=
      (mended.why.empty() ? "keep " + save.copy + ", which the game loads, and write it" : ", and write that") +
      " over the damaged copy, losing anything newer in that one";
  mended.certain = false;
  return mended;
}

/// The ways to make the checksums of the save itself hold, best first.
std::vector<SaveCandidate> starting_points(ByteView image, const Save& save) {
  const SaveCandidate untouched = {to_bytes(image), "", {}, !has_damage(save)};
  if (const Bytes footed = with_footers_restored(image, save); !same_bytes(footed, image)) {
    std::vector<SaveCandidate> points = starting_points(footed, reloaded(footed, save));
    for (SaveCandidate& point : points) {
      point.why = "restore the footers of the parts that are otherwise intact" +
                  (point.why.empty() ? "" : ", and " + point.why);
      point.certain = false;
    }
    points.push_back(untouched);
    return points;
  }
  if (count_failed_parts(image, save) == 0) return {untouched};
  SaveCandidate restored = {
      with_parts_restored(image, save), "restore the failed parts until their own checksums hold again", {}};
  restore_failed_records(restored, reloaded(with_sums_recomputed(restored.image, save), save));
  if (count_failed_parts(restored.image, save) == 0) return {restored, untouched};
  const Bytes recomputed = with_sums_recomputed(restored.image, save);
  const Save newest = reloaded(recomputed, save);
  if (save.loads && newest.contents == save.contents) return {untouched};
  return {untouched,
          {recomputed, "recompute the failed checksums so that " + newest.copy + " loads, keeping the damage",
           restored.changes}};
}

}  // namespace

std::vector<SaveCandidate> repair_save(ByteView image, const Save& save) {
  std::vector<SaveCandidate> candidates;
  for (const SaveCandidate& start : starting_points(image, save)) {
    for (const bool empties : {false, true}) {
      SaveCandidate mended = with_sound_spare(with_records_mended(start, save, empties), save);
      const bool is_new = std::ranges::count(candidates, mended.image, &SaveCandidate::image) == 0;
      if (!is_new || same_bytes(mended.image, image) || !reloaded(mended.image, save).loads) continue;
      if (mended.why.empty()) mended.why = "mend the damaged records";
      if (empties) mended.why += "; empty the slots that cannot be mended";
      candidates.push_back(std::move(mended));
    }
  }
  return candidates;
}

Bytes with_candidate(ByteView image, const Save& save, const Where& where, const Candidate& candidate) {
  return write_save(image, save, with_slot(save, where, candidate));
}

}  // namespace badegg
