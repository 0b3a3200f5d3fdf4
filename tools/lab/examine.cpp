#include "tools/lab/examine.h"

#include "codec/record/cipher.h"
#include "codec/record/model.h"
#include "tools/io/unicode.h"
#include "tools/lab/holdings.h"
#include "tools/lab/likelihood.h"

namespace badegg {
namespace {

bool is_damaged(const Stored& record) {
  if (record.generation() == 2) return false;
  return has_bad_egg_flag(record) || !checksum_ok(decrypt(record)) || !diagnose(record).findings.empty();
}

std::vector<Placed> records_of_all_copies(const Input& input) {
  std::vector<Placed> records;
  for (const Holdings& copy :
       input.save ? holdings_of(copies_of(input.file.image, *input.save)) : std::vector<Holdings>()) {
    const std::vector<Placed> further = missing_from(records, sound_among(copy.pokemon));
    records.insert(records.end(), further.begin(), further.end());
  }
  return records;
}

std::vector<Placed> damaged_records(const Input& input) {
  if (input.hack) return {};
  if (input.save) return damaged_slots(*input.save);
  std::vector<Placed> records = input.loose_records;
  std::erase_if(records, [](const Placed& placed) { return !is_damaged(placed.record); });
  return records;
}

std::vector<Patient> examine_slots(const Input& input, const std::vector<Placed>& slots) {
  std::vector<Patient> patients;
  if (slots.empty()) return patients;
  Witnesses witnesses(input.records(), records_of_all_copies(input));
  patients.reserve(slots.size());
  for (const Placed& placed : slots) patients.push_back(witnesses.examine(placed));
  return patients;
}

/// Bytes that add up as they stand are taken for a plain file, but so do those of a stored record that was encrypted
/// twice or not at all. The file's name or the likelier story tells them apart.
Patient examine_loose(const Input& input, const Placed& placed, Form form, bool form_is_guessed) {
  Patient patient = {placed, diagnose(placed.record), form};
  const Plain plain = decrypt(placed.record);
  if (form == Form::stored || !form_is_guessed || !checksum_ok(plain)) return patient;
  const bool is_named_stored = input.name.ends_with(".ek3") || input.name.ends_with(".ek4");
  if (!is_named_stored && (patient.diagnosis.findings.empty() || has_bad_egg_flag(placed.record))) return patient;
  const Stored as_stored(plain.layout(), plain.bytes());
  Patient other = {{as_stored},
                   diagnose(as_stored),
                   input.name.ends_with(".pk" + std::to_string(plain.generation())) ? form : Form::stored};
  if (!other.diagnosis.can_restore()) return patient;
  if (is_named_stored || !patient.diagnosis.can_restore()) return other;
  Likelihood likelihood;
  const auto surprise_of = [&](const Patient& p) {
    return likelihood.surprise_of(decrypt(p.diagnosis.candidates[0].record));
  };
  return surprise_of(other) <= surprise_of(patient) ? other : patient;
}

/// Most saves end here, with one look at each trainer.
bool is_one_game_as_loaded(const Save& save, const std::vector<Copy>& copies) {
  const std::optional<Trainer> loaded = trainer_of(save);
  return save.loads && loaded && copies[0].save.copy == save.copy && std::ranges::all_of(copies, [&](const Copy& copy) {
           const std::optional<Trainer> trainer = trainer_of(copy.save);
           return !trainer || is_same_game({"", trainer, {}}, {"", loaded, {}});
         });
}

}  // namespace

Witnesses::Witnesses(const std::vector<Placed>& records, const std::vector<Placed>& other_copies) {
  std::vector<Placed> sound = sound_among(records);
  std::erase_if(sound, [](const Placed& placed) { return is_damaged(placed.record); });
  for (const Placed& placed : sound) {
    if (placed.record.generation() != 2) relatives_.push_back(decrypt(placed.record));
  }
  unclaimed_ = missing_from(sound, sound_among(other_copies));
}

std::optional<Stored> Witnesses::take_twin_of(const Placed& placed) {
  const auto [known, is_new] = twins_.try_emplace(placed.where.value_or(Where{}));
  if (!is_new || remains_of(placed.record) == Remains::nothing) return known->second;
  const auto fit = [&](const Placed& other) {
    return other.record == placed.record || !is_same_pokemon(other.record, placed.record) ? 0
           : other.where == placed.where                                                  ? 2
                                                                                          : 1;
  };
  const auto twin = std::ranges::max_element(unclaimed_, {}, fit);
  if (twin == unclaimed_.end() || fit(*twin) == 0) return std::nullopt;
  known->second = twin->record;
  unclaimed_.erase(twin);
  return known->second;
}

/// A record that is sound by itself is not doubted for differing from its twin.
Patient Witnesses::examine(const Placed& placed, const std::function<bool(const Stored&)>& fits) {
  if (!is_damaged(placed.record)) return {placed, {}};
  const Diagnosis informed = diagnose(placed.record, {relatives_, take_twin_of(placed), fits});
  return {placed, informed.findings.empty() ? diagnose(placed.record) : informed};
}

std::vector<Placed> damaged_slots(const Save& save) {
  std::vector<Placed> damaged;
  for (const Shelf& shelf : save.layout->shelves) {
    const Slots slots = slots_on(save, shelf);
    const Stored cleared = empty_slot(slot_layout(save, shelf.first));  // Most slots are, and need no closer look.
    for (size_t index = 0; index < slots.size(); ++index) {
      const std::optional<Stored>& record = slots[index];
      if (record && *record != cleared && is_damaged(*record)) damaged.push_back({*record, where_on(shelf, index)});
    }
  }
  return damaged;
}

std::vector<Patient> examine(const Input& input, const std::optional<std::string>& at, bool form_is_guessed) {
  if (input.kind == Kind::record) {
    const std::optional<Placed> picked = at ? std::optional(input.pick(at)) : std::nullopt;
    std::vector<Patient> patients;
    for (size_t i = 0; i < input.loose_records.size(); ++i) {
      if (picked && (!patients.empty() || picked->record != input.loose_records[i].record)) continue;
      Patient patient = examine_loose(input, input.loose_records[i], input.forms[i], form_is_guessed);
      if (input.loose_records.size() > 1) patient.number = i + 1;
      if (picked || !patient.diagnosis.findings.empty()) patients.push_back(patient);
    }
    return patients;
  }
  return examine_slots(input, at ? std::vector{input.pick(at)} : damaged_records(input));
}

std::vector<Patient> examine_unflagged(const Input& input) {
  std::vector<Placed> slots = damaged_records(input);
  std::erase_if(slots, [](const Placed& placed) { return inspect(placed.record).verdict == Verdict::bad_egg; });
  return examine_slots(input, slots);
}

bool needs_attention(const Finding& finding) {
  return finding.is_damage || finding.cause == "two-games" || finding.cause == "unmarked-boxes" ||
         finding.cause == "rom-hack";
}

std::vector<Finding> findings_of(const Input& input) {
  std::vector<Finding> findings = input.findings;
  const std::vector<Copy> copies = input.save ? copies_of(input.file.image, *input.save) : std::vector<Copy>();
  if (copies.empty() || is_one_game_as_loaded(*input.save, copies)) return findings;
  const Save& save = *input.save;
  const std::vector<Holdings> all = holdings_of(copies);
  for (size_t i = 1; i < all.size(); ++i) {
    if (!was_played(all[0]) || !was_played(all[i]) || is_same_game(all[0], all[i])) continue;
    findings.push_back({"two-games",
                        "The file holds two games: " + game_text(all[0]) + " in " + all[0].copy + ", and " +
                            game_text(all[i]) + " in " + all[i].copy +
                            ". Saving again overwrites the one that is not loaded; badegg repair brings back either.",
                        false});
    return findings;
  }
  const Holdings loaded = holdings_of(Copy{save, {}});
  const size_t newer = missing_from(loaded.pokemon, all[0].pokemon).size();
  const bool is_later =
      all[0].trainer && loaded.trainer && all[0].trainer->seconds_played > loaded.trainer->seconds_played;
  if (save.loads && all[0].copy != save.copy && (newer != 0 || is_later)) {
    findings.push_back({"newer-copy",
                        "The newer save is in " + all[0].copy + ", which the game does not load. It has " +
                            std::to_string(newer) + " Pokémon that the loaded one lacks. Saving again overwrites it.",
                        true});
  }
  return findings;
}

}  // namespace badegg
