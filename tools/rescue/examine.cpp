#include "tools/rescue/examine.h"

#include "codec/game/cipher.h"
#include "codec/game/game_access.h"
#include "tools/diagnosis/likelihood.h"
#include "tools/diagnosis/remains.h"
#include "tools/recovery/sightings.h"
#include "tools/text/unicode.h"

namespace badegg {
namespace {

/// Empty slots too, which may be damaged.
std::vector<LocatedRecord> slots_where(const Input& input, bool (*is_wanted)(const AnyStored&)) {
  std::vector<LocatedRecord> wanted;
  const auto consider = [&](const LocatedRecord& located) {
    const bool is_unused = located.where && is_zero_until_used(located.where->area) && is_zero_filled(located.record);
    if (!is_unused && is_wanted(located.record)) wanted.push_back(located);
  };
  if (input.hack || input.generation == II) return wanted;
  std::ranges::for_each(input.loose_records, consider);
  for (const SlotRange& range : input.save ? input.save->layout->slot_ranges : std::span<const SlotRange>()) {
    const Slots slots = uncleared_slots_on(*input.save, range);
    for (size_t index = 0; index < slots.size(); ++index) {
      if (slots[index]) consider({*slots[index], slot_in(range, index)});
    }
  }
  return wanted;
}

bool is_damaged_or_odd(const AnyStored& record) { return is_damaged(record) || !diagnose(record).findings.empty(); }

/// The same Pokémon, sound, in the save's other copy. Each is one slot's, so that none is cloned.
std::map<SlotId, AnyStored> twins_in(const Input& input) {
  std::map<SlotId, AnyStored> twins;
  if (!input.save || input.recovery->has_two_games) return twins;
  const std::vector<Sighting> ours = sightings_in(Copy{*input.save});
  const std::vector<Sighting> theirs = sightings_in(input.recovery->survey.copy(input.save->copy.other()));
  for (size_t i = 0; const std::optional<size_t>& twin : pair_up(ours, theirs)) {
    if (twin && theirs[*twin].is_sound) twins.emplace(ours[i].where, theirs[*twin].record);
    ++i;
  }
  return twins;
}

std::vector<DamagedRecord> examine_slots(const Input& input, const std::vector<LocatedRecord>& slots) {
  std::vector<DamagedRecord> examined;
  if (slots.empty()) return examined;
  std::vector<AnyPlain> relatives;
  for (const LocatedRecord& located : input.records()) {
    if (is_sound(located.record)) relatives.push_back(decrypt(located.record));
  }
  const std::map<SlotId, AnyStored> twins = twins_in(input);
  for (const LocatedRecord& located : slots) {
    // A record that is sound by itself is not doubted for differing from the others.
    const auto twin = twins.find(located.where.value_or(SlotId{}));
    const Witnesses witnesses = {relatives, twin != twins.end() ? std::optional(twin->second) : std::nullopt};
    examined.push_back({located, diagnose(located.record, is_damaged(located.record) ? witnesses : Witnesses())});
  }
  return examined;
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

}  // namespace

std::vector<LocatedRecord> damaged_records(const Input& input) { return slots_where(input, badegg::is_damaged); }

bool has_damage(const Input& input) {
  return std::ranges::any_of(input.findings, &Finding::is_damage) || !damaged_records(input).empty();
}

std::vector<DamagedRecord> examine(const Input& input, const std::optional<std::string>& at, bool form_is_guessed) {
  if (input.kind == Kind::record) {
    const std::optional<LocatedRecord> picked = at ? std::optional(input.pick(at)) : std::nullopt;
    std::vector<DamagedRecord> examined;
    for (size_t i = 0; i < input.loose_records.size(); ++i) {
      if (picked && (!examined.empty() || picked->record != input.loose_records[i].record)) continue;
      DamagedRecord damaged = examine_loose(input, input.loose_records[i], input.forms[i], form_is_guessed);
      if (input.loose_records.size() > 1) damaged.number = i + 1;
      if (picked || !damaged.diagnosis.findings.empty()) examined.push_back(damaged);
    }
    return examined;
  }
  return examine_slots(input, at ? std::vector{input.pick(at)} : slots_where(input, is_damaged_or_odd));
}

std::vector<DamagedRecord> examine_unflagged(const Input& input) {
  std::vector<LocatedRecord> slots = slots_where(input, is_damaged_or_odd);
  std::erase_if(slots,
                [](const LocatedRecord& located) { return inspect(located.record).verdict == Verdict::bad_egg; });
  return examine_slots(input, slots);
}

bool needs_attention(const Finding& finding) {
  constexpr std::string_view kCauses[] = {"two-games",   "unmarked-boxes", "rom-hack",         "not-judged",
                                          "empty-party", "locked-box",     "overloaded-party", "bad-clone",
                                          "hybrid",      "odd-member",     "unterminated-name"};
  return finding.is_damage || std::ranges::count(kCauses, finding.cause) != 0;
}

}  // namespace badegg
