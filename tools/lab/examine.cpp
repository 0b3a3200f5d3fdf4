#include "tools/lab/examine.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tools/lab/holdings.h"
#include "tools/lab/likelihood.h"
#include "tools/text/unicode.h"

namespace badegg::inline lab {
namespace {

std::vector<LocatedRecord> records_of_all_copies(const Input& input) {
  std::vector<LocatedRecord> records;
  for (const Holdings& copy :
       input.save ? holdings_of(copies_of(input.file.image, *input.save)) : std::vector<Holdings>()) {
    const std::vector<LocatedRecord> further = missing_from(records, sound_among(copy.pokemon));
    records.insert(records.end(), further.begin(), further.end());
  }
  return records;
}

std::vector<LocatedRecord> damaged_records(const Input& input) {
  if (input.hack) return {};
  if (input.save) return damaged_slots(*input.save);
  std::vector<LocatedRecord> records = input.loose_records;
  std::erase_if(records, [](const LocatedRecord& located) { return !is_damaged(located); });
  return records;
}

std::vector<DamagedRecord> examine_slots(const Input& input, const std::vector<LocatedRecord>& slots) {
  std::vector<DamagedRecord> damaged_records;
  if (slots.empty()) return damaged_records;
  Witnesses witnesses(input.records(), records_of_all_copies(input));
  damaged_records.reserve(slots.size());
  for (const LocatedRecord& located : slots) damaged_records.push_back(witnesses.examine(located));
  return damaged_records;
}

/// Bytes that add up as they stand are taken for a plain file, but so do those of a stored record that was encrypted
/// twice or not at all. The file's name or the likelier story tells them apart.
DamagedRecord examine_loose(const Input& input, const LocatedRecord& located, Form form, bool form_is_guessed) {
  DamagedRecord damaged = {located, diagnose(located.record), form};
  const AnyPlain plain = decrypt(located.record);
  if (form == Form::stored || !form_is_guessed || !checksum_ok(plain)) return damaged;
  const bool is_named_stored = extension_of(input.name).starts_with(".ek");
  if (!is_named_stored && (damaged.diagnosis.findings.empty() || has_bad_egg_flag(located.record))) return damaged;
  const AnyStored as_stored = AnyStored::from(plain.layout(), plain.bytes());
  DamagedRecord other = {
      {as_stored},
      diagnose(as_stored),
      input.name.ends_with(".pk" + std::to_string(number_of(plain.generation()))) ? form : Form::stored};
  if (!other.diagnosis.can_restore()) return damaged;
  if (is_named_stored || !damaged.diagnosis.can_restore()) return other;
  Likelihood likelihood;
  const auto cost_bits_of = [&](const DamagedRecord& p) {
    return likelihood.cost_bits_of(decrypt(p.diagnosis.candidates[0].record));
  };
  return cost_bits_of(other) <= cost_bits_of(damaged) ? other : damaged;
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

bool is_damaged(const LocatedRecord& located) {
  const AnyStored& record = located.record;
  if (record.generation() == II) return false;
  if (located.where && is_zero_until_used(located.where->area) && is_zero_filled(record)) return false;
  return has_bad_egg_flag(record) || !checksum_ok(decrypt(record)) || !diagnose(record).findings.empty();
}

Witnesses::Witnesses(const std::vector<LocatedRecord>& records, const std::vector<LocatedRecord>& other_copies) {
  std::vector<LocatedRecord> sound = sound_among(records);
  std::erase_if(sound, is_damaged);
  for (const LocatedRecord& located : sound) {
    if (located.record.generation() != II) relatives_.push_back(decrypt(located.record));
  }
  unclaimed_ = missing_from(sound, sound_among(other_copies));
}

std::optional<AnyStored> Witnesses::take_twin_of(const LocatedRecord& located) {
  const auto [known, is_new] = twins_.try_emplace(located.where.value_or(SlotId{}));
  if (!is_new || remains_of(located.record) == Remains::nothing) return known->second;
  const auto fit = [&](const LocatedRecord& other) {
    return other.record == located.record || !is_same_pokemon(other.record, located.record) ? 0
           : other.where == located.where                                                   ? 2
                                                                                            : 1;
  };
  const auto twin = std::ranges::max_element(unclaimed_, {}, fit);
  if (twin == unclaimed_.end() || fit(*twin) == 0) return std::nullopt;
  known->second = twin->record;
  unclaimed_.erase(twin);
  return known->second;
}

/// A record that is sound by itself is not doubted for differing from its twin.
DamagedRecord Witnesses::examine(const LocatedRecord& located, const std::function<bool(const AnyStored&)>& fits) {
  if (!is_damaged(located)) return {located, {}};
  const Diagnosis informed = diagnose(located.record, {relatives_, take_twin_of(located), fits});
  return {located, informed.findings.empty() ? diagnose(located.record) : informed};
}

std::vector<LocatedRecord> damaged_slots(const Save& save) {
  std::vector<LocatedRecord> damaged;
  for (const SlotRange& range : save.layout->slot_ranges) {
    const Slots slots = uncleared_slots_on(save, range);
    for (size_t index = 0; index < slots.size(); ++index) {
      if (!slots[index]) continue;
      if (const LocatedRecord located = {*slots[index], slot_in(range, index)}; is_damaged(located))
        damaged.push_back(located);
    }
  }
  return damaged;
}

std::vector<DamagedRecord> examine(const Input& input, const std::optional<std::string>& at, bool form_is_guessed) {
  if (input.kind == Kind::record) {
    const std::optional<LocatedRecord> picked = at ? std::optional(input.pick(at)) : std::nullopt;
    std::vector<DamagedRecord> damaged_records;
    for (size_t i = 0; i < input.loose_records.size(); ++i) {
      if (picked && (!damaged_records.empty() || picked->record != input.loose_records[i].record)) continue;
      DamagedRecord damaged = examine_loose(input, input.loose_records[i], input.forms[i], form_is_guessed);
      if (input.loose_records.size() > 1) damaged.number = i + 1;
      if (picked || !damaged.diagnosis.findings.empty()) damaged_records.push_back(damaged);
    }
    return damaged_records;
  }
  return examine_slots(input, at ? std::vector{input.pick(at)} : damaged_records(input));
}

std::vector<DamagedRecord> examine_unflagged(const Input& input) {
  std::vector<LocatedRecord> slots = damaged_records(input);
  std::erase_if(slots,
                [](const LocatedRecord& located) { return inspect(located.record).verdict == Verdict::bad_egg; });
  return examine_slots(input, slots);
}

bool needs_attention(const Finding& finding) {
  return finding.is_damage || finding.cause == "two-games" || finding.cause == "unmarked-boxes" ||
         finding.cause == "rom-hack" || finding.cause == "not-judged";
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
    findings.push_back(
        {"newer-copy",
         "The newer save is in " + all[0].copy + ", which the game does not load. " +
             (newer != 0 ? "It has " + std::to_string(newer) + " Pokémon that the loaded one lacks. " : "") +
             "Saving again overwrites it.",
         true});
  }
  return findings;
}

}  // namespace badegg::inline lab
